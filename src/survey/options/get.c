/* Reads the options of a survey back, and checks them together. */
#include "base/float_scope.h"
#include "survey/options/table.h"

static void put_list(const number_list *list, answer *a) {
    if (!list->line_size)
        dgpml_put_all(a, (size_t)list->count, list->at);
    const int dim = list->count / 2;
    for (size_t i = 0; i < list->line_size && a->status == DGPML_OK; i++)
        for (int axis = 0; axis < dim; axis++)
            dgpml_put(a, along_line(list->at[axis], list->at[dim + axis], i, list->line_size));
}

void dgpml_option_put(const dgpml_survey *survey, const option_entry *e, bool defaults, answer *a) {
    const void *member = member_of(survey, e);
    const bool has_default = e->kind == SWITCH || e->kind == CHOICE || e->initial != 0;
    if (!survey->given[e - dgpml_options] && !(defaults && has_default))
        return;
    if (is_list(e))
        put_list(member, a);
    else if (e->kind == NUMBER)
        dgpml_put(a, *(const double *)member);
    else
        dgpml_put(a, e->kind == SWITCH ? *(const bool *)member : *(const int *)member);
}

void dgpml_option_say(const dgpml_survey *survey, const option_entry *e, answer *a) {
    const number_list *list = is_list(e) ? member_of(survey, e) : NULL;
    if (e->kind == CHOICE && a->count)
        dgpml_say(a, "%s", e->words[(int)a->numbers[0]]);
    if (list && list->word)
        dgpml_say(a, "%s", e->words[list->word - 1]);
    if (!list || !list->line_size)
        return;
    const size_t dim = (size_t)list->count / 2;
    for (size_t end = 0; end < 2; end++) {
        dgpml_say_exactly(a, dim, list->at + end * dim);
        dgpml_say(a, ":");
    }
    dgpml_say(a, "%zu", list->line_size);
}

dgpml_status dgpml_survey_get_numbers(const dgpml_survey *survey, const char *name, size_t capacity,
                                      double *values, size_t *count) {
    OWN_FLOAT_MODE;
    const option_entry *e;
    REQUIRE(survey);
    REQUIRE(count);
    TRY(dgpml_option_find(name, &e));
    answer a = {0};
    dgpml_option_put(survey, e, false, &a);
    return dgpml_answer_numbers(&a, capacity, values, count);
}

dgpml_status dgpml_survey_get_text(const dgpml_survey *survey, const char *name, size_t capacity,
                                   char *text, size_t *length) {
    OWN_FLOAT_MODE;
    const option_entry *e;
    REQUIRE(survey);
    REQUIRE(length);
    TRY(dgpml_option_find(name, &e));
    answer a = {0};
    dgpml_option_put(survey, e, false, &a);
    dgpml_option_say(survey, e, &a);
    return dgpml_answer_text(&a, capacity, text, length);
}

static bool is_given(const dgpml_survey *survey, const char *name) {
    return name && survey->given[dgpml_option_named(name) - dgpml_options];
}

/* An initial pressure needs no source, and so no wavelet. */
static bool does_without(const dgpml_survey *survey, const option_entry *e) {
    return survey->initial_pressure.count && !has_sources(survey) &&
           (e->offset == offsetof(dgpml_survey, source) ||
            e->offset == offsetof(dgpml_survey, frequency));
}

dgpml_status dgpml_survey_check(const dgpml_survey *survey) {
    for (const option_entry *e = dgpml_options; e->name; e++) {
        const bool given = survey->given[e - dgpml_options], rival = is_given(survey, e->rival);
        if (given && rival)
            return FAIL(DGPML_ERR_ARGUMENT, "`%s`: give either this or `%s`", e->name, e->rival);
        if (given && e->needs && !is_given(survey, e->needs))
            return FAIL(DGPML_ERR_ARGUMENT, "`%s`: missing, though `%s` needs it", e->needs,
                        e->name);
        if (!given && !rival && e->required && !does_without(survey, e))
            return FAIL(DGPML_ERR_ARGUMENT, "`%s`: missing; give `%s` %s%s%s%s", e->name, e->name,
                        e->value, e->rival ? ", or `" : "", e->rival ? e->rival : "",
                        e->rival ? "`" : "");
    }
    if (survey->accuracy < FINEST_ACCURACY)
        return FAIL(DGPML_ERR_ARGUMENT, "`accuracy`: %g is beyond the limit, %g", survey->accuracy,
                    FINEST_ACCURACY);
    return DGPML_OK;
}
