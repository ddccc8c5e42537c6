/* The life of a survey, and the setters of its options. */
#include "base/float_scope.h"
#include "base/memory.h"
#include "base/text/parse.h"
#include "base/text/phrase.h"
#include "survey/options/table.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static void *place_of(dgpml_survey *survey, const option_entry *e) {
    return (char *)survey + e->offset;
}

static void store_scalar(dgpml_survey *survey, const option_entry *e, double value) {
    if (e->kind == SWITCH)
        *(bool *)place_of(survey, e) = value != 0;
    else if (e->kind == NUMBER)
        *(double *)place_of(survey, e) = value;
    else
        *(int *)place_of(survey, e) = (int)value;
}

static dgpml_status store_list(number_list *list, size_t count, const double *values) {
    double *copy = count ? dgpml_allocate(count, sizeof *copy) : NULL;
    if (count && !copy)
        return DGPML_ERR_MEMORY;
    if (count)
        memcpy(copy, values, count * sizeof *copy);
    free(list->at);
    *list = (number_list){.count = (int)count, .at = copy};
    return DGPML_OK;
}

dgpml_status dgpml_survey_create(dgpml_survey **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    if (!(*out = dgpml_allocate(1, sizeof **out)))
        return DGPML_ERR_MEMORY;
    for (const option_entry *e = dgpml_options; e->name; e++)
        if (!is_list(e))
            store_scalar(*out, e, e->initial);
    return DGPML_OK;
}

void dgpml_survey_destroy(dgpml_survey *survey) {
    for (const option_entry *e = dgpml_options; survey && e->name; e++)
        if (is_list(e))
            free(((number_list *)place_of(survey, e))->at);
    free(survey);
}

dgpml_status dgpml_survey_copy(const dgpml_survey *survey, dgpml_survey **out) {
    if (!(*out = dgpml_allocate(1, sizeof **out)))
        return DGPML_ERR_MEMORY;
    **out = *survey;
    dgpml_status status = DGPML_OK;
    for (const option_entry *e = dgpml_options; e->name; e++) {
        if (!is_list(e))
            continue;
        number_list *list = place_of(*out, e), original = *list;
        list->at = NULL;
        if (status == DGPML_OK)
            status = store_list(list, (size_t)original.count, original.at);
        list->line_size = original.line_size;
        list->word = original.word;
    }
    if (status != DGPML_OK) {
        dgpml_survey_destroy(*out);
        *out = NULL;
    }
    return status;
}

static int count_words(const char *const *words) {
    int count = 0;
    while (words[count])
        count++;
    return count;
}

static bool is_valid(const option_entry *e, double value) {
    if (!isfinite(value))
        return false;
    if (e->kind == SWITCH)
        return is_whole(value, 0, 1);
    if (e->kind == WHOLE)
        return is_whole(value, 1, e->most);
    if (e->kind == CHOICE)
        return is_whole(value, 0, count_words(e->words) - 1);
    if (e->range == COUNTING)
        return is_whole(value, 1, 1e15);
    if (e->range == ANY || e->range == NOT_NEGATIVE)
        return e->range == ANY || value >= 0;
    return value > 0 && (e->range != FRACTION || value < 1);
}

static phrase what_it_takes(const option_entry *e) {
    static const char *const ranges[] = {[ANY] = "a finite number",
                                         [POSITIVE] = "a positive number",
                                         [FRACTION] = "a positive number below 1",
                                         [NOT_NEGATIVE] = "a number of at least 0",
                                         [COUNTING] = "a whole number of at least 1",
                                         [BYTES] = "a positive number of bytes, as in 500M or 8G"};
    if (e->kind == WHOLE)
        return dgpml_phrase("a whole number from 1 to %d", e->most);
    if (e->kind == CHOICE)
        return dgpml_phrase("one of %s", e->value);
    return dgpml_phrase("%s", e->kind == SWITCH ? "0 or 1" : ranges[e->range]);
}

static dgpml_status refuse_item(const option_entry *e, size_t index, const char *item) {
    if (!is_list(e))
        return FAIL(DGPML_ERR_ARGUMENT, "`%s`: '%s' is not %s", e->name, item,
                    what_it_takes(e).text);
    return FAIL(DGPML_ERR_ARGUMENT, "`%s`: item %zu of %s, '%s', is not %s", e->name, index + 1,
                e->value, item, what_it_takes(e).text);
}

static dgpml_status check_count(const option_entry *e, size_t count) {
    const size_t least = e->kind == TUPLE ? 2 : 1;
    const size_t most = !is_list(e) ? 1 : e->kind == TUPLE || e->kind == SIZES ? 3 : INT_MAX;
    if (count == 0 || (count >= least && count <= most))
        return DGPML_OK;
    return FAIL(most == INT_MAX ? DGPML_ERR_LIMIT : DGPML_ERR_ARGUMENT,
                "`%s`: it takes %s number%s, not %zu", e->name,
                most == 1 ? "one" : dgpml_phrase("%zu to %zu", least, most).text,
                most == 1 ? "" : "s", count);
}

static dgpml_status store(dgpml_survey *survey, const option_entry *e, size_t count,
                          const double *values) {
    TRY(check_count(e, count));
    for (size_t i = 0; i < count; i++)
        if (!is_valid(e, values[i]))
            return refuse_item(e, i, dgpml_phrase("%.12g", values[i]).text);
    if (is_list(e))
        TRY(store_list(place_of(survey, e), count, values));
    else
        store_scalar(survey, e, count ? values[0] : e->initial);
    survey->given[e - dgpml_options] = count && (e->kind != SWITCH || values[0] != 0);
    return DGPML_OK;
}

dgpml_status dgpml_survey_set_numbers(dgpml_survey *survey, const char *name, size_t count,
                                      const double *values) {
    OWN_FLOAT_MODE;
    const option_entry *e;
    REQUIRE(survey);
    TRY(dgpml_option_find(name, &e));
    if (count)
        REQUIRE(values);
    return store(survey, e, count, values);
}

dgpml_status dgpml_survey_set_number(dgpml_survey *survey, const char *name, double value) {
    return dgpml_survey_set_numbers(survey, name, 1, &value);
}

/* K, M, G and T are powers of 1024, in either case, and may be followed by B or iB. */
static bool parse_bytes(const char *text, double *bytes) {
    static const char *const units[] = {"K",  "KB",  "KiB", "M",  "MB",  "MiB", "G",
                                        "GB", "GiB", "T",   "TB", "TiB", NULL};
    const size_t digits = strcspn(text, "kKmMgGtT");
    int unit;
    if (!text[digits])
        return dgpml_parse_number(text, bytes);
    if (digits > 40 || !dgpml_parse_choice(text + digits, units, &unit) ||
        !dgpml_parse_number(dgpml_phrase("%.*s", (int)digits, text).text, bytes))
        return false;
    *bytes = ldexp(*bytes, 10 * (unit / 3 + 1));
    return true;
}

static dgpml_status read_scalar(dgpml_survey *survey, const option_entry *e, const char *text) {
    static const char *const truths[] = {"false", "true", "0", "1", NULL};
    double value = 1;
    int word = 1;
    bool valid;
    if (e->kind == SWITCH || e->kind == CHOICE) {
        valid = (e->kind == SWITCH && !*text) ||
                dgpml_parse_choice(text, e->kind == SWITCH ? truths : e->words, &word);
        value = e->kind == SWITCH ? word % 2 : word;
    } else {
        valid = (e->range == BYTES ? parse_bytes : dgpml_parse_number)(text, &value) &&
                is_valid(e, value);
    }
    return valid ? store(survey, e, 1, &value) : refuse_item(e, 0, dgpml_abridged(text).text);
}

static dgpml_status read_line(dgpml_survey *survey, const option_entry *e, const char *text) {
    point_line line;
    if (!dgpml_parse_line(text, &line))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`%s`: '%s' is not X0,Z0:X1,Z1:COUNT, with two points and a whole count of at "
                    "least 1",
                    e->name, dgpml_abridged(text).text);
    TRY(store(survey, e, 2 * (size_t)line.dim, line.ends));
    ((number_list *)place_of(survey, e))->line_size = line.count;
    return DGPML_OK;
}

static dgpml_status parse_list(const option_entry *e, const char *text, size_t items,
                               double *values) {
    size_t count;
    if (!dgpml_parse_numbers(text, items, &count, values)) {
        for (size_t commas = 0; commas < count; text++)
            commas += *text == ',';
        const size_t length = strcspn(text, ",");
        return refuse_item(
            e, count,
            dgpml_phrase("%.*s%s", length < 40 ? (int)length : 40, text, length > 40 ? "..." : "")
                .text);
    }
    const bool may_be_one = e->kind == SIZES || strcmp(e->name, "interfaces") == 0;
    if (may_be_one && items == 2 && dgpml_may_have_decimal_comma(text))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`%s`: '%s' may be one number or two; write %.0f.%s or %.1f,%.1f", e->name,
                    text, values[0], strchr(text, ',') + 1, values[0], values[1]);
    return DGPML_OK;
}

static dgpml_status read_list(dgpml_survey *survey, const option_entry *e, const char *text) {
    size_t items = 1;
    for (const char *c = text; *c; c++)
        items += *c == ',';
    double *values = dgpml_allocate(items, sizeof *values);
    dgpml_status status = values ? parse_list(e, text, items, values) : DGPML_ERR_MEMORY;
    if (status == DGPML_OK)
        status = store(survey, e, items, values);
    free(values);
    return status;
}

static dgpml_status store_word(dgpml_survey *survey, const option_entry *e, int word) {
    TRY(store(survey, e, 0, NULL));
    ((number_list *)place_of(survey, e))->word = word + 1;
    survey->given[e - dgpml_options] = true;
    return DGPML_OK;
}

dgpml_status dgpml_survey_set_text(dgpml_survey *survey, const char *name, const char *text) {
    OWN_FLOAT_MODE;
    const option_entry *e;
    REQUIRE(survey);
    TRY(dgpml_option_find(name, &e));
    REQUIRE(text);
    if (!is_list(e))
        return read_scalar(survey, e, text);
    int word;
    if (e->words && dgpml_parse_choice(text, e->words, &word))
        return store_word(survey, e, word);
    return e->kind == POINTS && strchr(text, ':') ? read_line(survey, e, text)
                                                  : read_list(survey, e, text);
}
