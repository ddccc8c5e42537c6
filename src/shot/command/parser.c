/* The parser of the command line. */
#include "shot/command/builtin.h"
#include "shot/command/flags.h"
#include "shot/console/message.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool store_own(const flag *f, const char *text, void *member) {
    char *end;
    switch (f->option.kind) {
    case DGPML_OPTION_SWITCH:
        *(bool *)member = true;
        return true;
    case DGPML_OPTION_CHOICE: /* of two words, of which the member tells the second */
        *(bool *)member = strcasecmp(text, strchr(f->option.value, '|') + 1) == 0;
        return *(bool *)member ||
               (strlen(text) == strcspn(f->option.value, "|") &&
                strncasecmp(text, f->option.value, strlen(text)) == 0) ||
               fail("%s: '%s' is not one of %s", f->name, text, f->option.value);
    case DGPML_OPTION_NUMBER:
        *(double *)member = strtod(text, &end);
        return (!*end && isfinite(*(double *)member) && *(double *)member > 0) ||
               fail("%s: '%s' is not a positive number", f->name, text);
    default:
        *(const char **)member = text;
        return true;
    }
}

/* `text` is NULL if the flag came without a value. */
static bool store(const flag *f, const char *text, options *opt) {
    if (f->option.kind == DGPML_OPTION_SWITCH && text)
        return fail("%s: takes no value, but got '%s'", f->name, text);
    if (f->option.kind != DGPML_OPTION_SWITCH && (!text || !*text))
        return fail("%s: needs a value, %s", f->name, f->option.value);
    text = opt->given[f - all_flags()] = text ? text : "";
    if (f->owner == OF_PROGRAM)
        return store_own(f, text, (char *)opt + f->offset);
    return passed(f->owner == OF_INPUTS ? dgpml_inputs_set_text(opt->inputs, f->option.name, text)
                                        : dgpml_survey_set_text(opt->survey, f->option.name, text));
}

const char *given_text(const options *opt, const char *flag_name) {
    return opt->given[flag_named(flag_name, strlen(flag_name)) - all_flags()];
}

bool is_given(const options *opt, const char *flag_name) {
    return given_text(opt, flag_name);
}

/* The libraries check their own options. */
static bool check_together(const options *opt) {
    static const char *const needs[][2] = {{"--shape", "--speed"},
                                           {"--spacing", "--speed"},
                                           {"--origin", "--speed"},
                                           {"--gradient", "--observed"},
                                           {"--snapshot-format", "--snapshot-interval"},
                                           {"--snapshot-spacing", "--snapshot-interval"}};
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++)
        if (is_given(opt, needs[i][0]) && !is_given(opt, needs[i][1]))
            return fail("%s: missing, though %s needs it", needs[i][1], needs[i][0]);
    static const char *const rivals_of_gradient[] = {"--snapshot-interval", "--snapshot-time",
                                                     "--verify"};
    for (size_t i = 0; i < sizeof rivals_of_gradient / sizeof *rivals_of_gradient; i++)
        if (opt->gradient && is_given(opt, rivals_of_gradient[i]))
            return fail("--gradient does not combine with %s; give that in a run of its own",
                        rivals_of_gradient[i]);
    return opt->out || !is_given(opt, "--speed") || fail("--out: missing; give --out DIR");
}

bool options_parse(int argc, char **argv, options *opt) {
    *opt = (options){.checkpoint_interval = 600};
    if (!passed(dgpml_survey_create(&opt->survey)) || !passed(dgpml_inputs_create(&opt->inputs)))
        return false;
    for (int i = 1; i < argc && !opt->help; i++) {
        const char *word = strcmp(argv[i], "-h") == 0 ? "--help" : argv[i];
        const size_t length = strcspn(word, "=");
        const flag *f = flag_named(word, length);
        if (!f)
            return fail("%s: no such flag; --help lists them", word);
        const char *text = word[length] ? word + length + 1 : NULL;
        if (!text && f->option.kind != DGPML_OPTION_SWITCH && i + 1 < argc &&
            strncmp(argv[i + 1], "--", 2) != 0)
            text = argv[++i];
        if (!store(f, text, opt))
            return false;
    }
    opt->gradient = is_given(opt, "--gradient");
    return opt->help ||
           (check_together(opt) &&
            passed(dgpml_survey_set_number(opt->survey, "round_interval", opt->segy)) &&
            (is_given(opt, "--speed") || builtin_complete_options(opt)));
}

void options_free(options *opt) {
    dgpml_survey_destroy(opt->survey);
    dgpml_inputs_destroy(opt->inputs);
}
