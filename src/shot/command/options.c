/* The parser of the command line. */
#include "shot/command/builtin.h"
#include "shot/command/flags.h"
#include "shot/command/parse.h"
#include "shot/console/message.h"

#include <stdlib.h>
#include <string.h>

/* The gather's float32 rounds by a tenth of this. */
static const double FINEST_ACCURACY = 1e-6;

static bool store_number(const flag *f, const char *text, void *member) {
    double number;
    const bool valid = parse_number(text, &number);
    if (f->kind == WHOLE) {
        if (!valid || !is_whole(number, 1, f->most))
            return fail("%s: '%s' is not a whole number from 1 to %d", f->name, text, f->most);
        *(int *)member = (int)number;
        return true;
    }
    if (!valid || number <= 0)
        return fail("%s: '%s' is not a positive number", f->name, text);
    if (f->kind == FRACTION && number >= 1)
        return fail("%s: '%s' is not below 1", f->name, text);
    *(double *)member = number;
    return true;
}

static bool check_comma(const flag *f, const char *text, const double *at) {
    return !may_have_decimal_comma(text) ||
           fail("%s: '%s' may be one number or two; write %.0f.%s or %.1f,%.1f", f->name, text,
                at[0], strchr(text, ',') + 1, at[0], at[1]);
}

static bool store_sizes(const flag *f, const char *text, tuple *sizes) {
    if (!parse_positives(text, 3, &sizes->count, sizes->at))
        return fail("%s: '%s' is not %s: up to 3 positive numbers", f->name, text, f->value);
    return check_comma(f, text, sizes->at);
}

static bool store_list(const flag *f, const char *text, number_list *list) {
    int items = 1;
    for (const char *c = text; *c; c++)
        items += *c == ',';
    free(list->at);
    if (!(list->at = allocate((size_t)items, sizeof *list->at, f->name)))
        return false;
    if (parse_positives(text, items, &list->count, list->at))
        return check_comma(f, text, list->at);
    for (int commas = 0; commas < list->count; text++)
        commas += *text == ',';
    const size_t length = strcspn(text, ",");
    return fail("%s: item %d of %s, '%.*s%s', is not a positive number", f->name, list->count + 1,
                f->value, length < 40 ? (int)length : 40, text, length > 40 ? "..." : "");
}

/* `text` is NULL if the flag came without a value. */
static bool store(const flag *f, const char *text, options *opt) {
    void *member = (char *)opt + f->offset;
    if (f->kind == SWITCH) {
        *(bool *)member = true;
        return !text || fail("%s: takes no value, but got '%s'", f->name, text);
    }
    if (!text || !*text)
        return fail("%s: needs a value, %s", f->name, f->value);
    switch (f->kind) {
    case TEXT:
        *(const char **)member = text;
        return true;
    case CHOICE:
        return parse_choice(text, f->words, member) ||
               fail("%s: '%s' is not one of %s", f->name, text, f->value);
    case TUPLE:
        return parse_tuple(text, member) ||
               fail("%s: '%s' is not %s: two finite numbers, or three in 3D", f->name, text,
                    f->value);
    case SIZES:
        return store_sizes(f, text, member);
    case LIST:
        return store_list(f, text, member);
    default:
        return store_number(f, text, member);
    }
}

static const flag *find_flag(const char *name, size_t length) {
    for (const flag *f = FLAGS; f->name; f++)
        if (strlen(f->name) == length && strncmp(f->name, name, length) == 0)
            return f;
    return NULL;
}

static bool is_given(const options *opt, const char *name) {
    return name && opt->given[find_flag(name, strlen(name)) - FLAGS];
}

static bool check_together(const options *opt) {
    for (const flag *f = FLAGS; f->name; f++) {
        const bool given = opt->given[f - FLAGS], rival = is_given(opt, f->rival);
        if (given && rival)
            return fail("%s: give either this or %s", f->name, f->rival);
        if (given && f->needs && !is_given(opt, f->needs))
            return fail("%s: missing, though %s needs it", f->needs, f->name);
        if (!given && !rival && f->required && opt->speed)
            return fail("%s: missing; give %s %s%s%s", f->name, f->name, f->value,
                        f->rival ? ", or " : "", f->rival ? f->rival : "");
    }
    return opt->accuracy >= FINEST_ACCURACY ||
           fail("--accuracy: %g is beyond the limit, %g", opt->accuracy, FINEST_ACCURACY);
}

bool options_parse(int argc, char **argv, options *opt) {
    *opt = (options){.resolution = 1,
                     .family = DGPML_GL,
                     .sampling = DGPML_SAMPLE_PROJECTION,
                     .accuracy = 0.01,
                     .checkpoint_interval = 600,
                     .precision = -1};
    for (int i = 1; i < argc && !opt->help; i++) {
        const char *word = strcmp(argv[i], "-h") == 0 ? "--help" : argv[i];
        const size_t length = strcspn(word, "=");
        const flag *f = find_flag(word, length);
        if (!f)
            return fail("%s: no such flag; --help lists them", word);
        const char *text = word[length] ? word + length + 1 : NULL;
        if (!text && f->kind != SWITCH && i + 1 < argc && strncmp(argv[i + 1], "--", 2) != 0)
            text = argv[++i];
        if (!store(f, text, opt))
            return false;
        opt->given[f - FLAGS] = text ? text : "";
    }
    if (opt->help)
        return true;
    if (!check_together(opt))
        return false;
    if (!opt->speed)
        builtin_complete_options(opt);
    return true;
}

void options_free(options *opt) {
    free(opt->interfaces.at);
}
