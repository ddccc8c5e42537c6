/* The calls that read a plan. */
#include "base/float_scope.h"
#include "survey/plan/findings.h"

static dgpml_status give_numbers(const dgpml_plan *plan, const shot_plan *shot, const char *name,
                                 size_t capacity, double *values, size_t *count) {
    OWN_FLOAT_MODE;
    REQUIRE(count);
    answer a = {0};
    a.status = dgpml_plan_ask(plan, shot, name, &a);
    if (a.status == DGPML_OK && a.text && !a.count)
        a.status = FAIL(DGPML_ERR_ARGUMENT, "`%s` is text; use dgpml_plan_get_text()", name);
    return dgpml_answer_numbers(&a, capacity, values, count);
}

dgpml_status dgpml_plan_get_numbers(const dgpml_plan *plan, const char *name, size_t capacity,
                                    double *values, size_t *count) {
    return give_numbers(plan, NULL, name, capacity, values, count);
}

dgpml_status dgpml_plan_get_number(const dgpml_plan *plan, const char *name, double *value) {
    size_t count;
    REQUIRE(value);
    TRY(give_numbers(plan, NULL, name, 0, NULL, &count));
    if (count != 1)
        return FAIL(DGPML_ERR_ARGUMENT, "`%s` has %zu numbers, not one", name, count);
    return give_numbers(plan, NULL, name, 1, value, &count);
}

dgpml_status dgpml_plan_get_shot_numbers(const dgpml_plan *plan, size_t shot, const char *name,
                                         size_t capacity, double *values, size_t *count) {
    OWN_FLOAT_MODE;
    shot_plan one;
    dgpml_status status = dgpml_shot_plan_create(plan, shot, &one);
    if (status == DGPML_OK)
        status = give_numbers(plan, &one, name, capacity, values, count);
    dgpml_shot_plan_free(&one);
    return status;
}

dgpml_status dgpml_plan_get_text(const dgpml_plan *plan, const char *name, size_t capacity,
                                 char *text, size_t *length) {
    OWN_FLOAT_MODE;
    REQUIRE(length);
    answer a = {0};
    a.status = dgpml_plan_ask(plan, NULL, name, &a);
    return dgpml_answer_text(&a, capacity, text, length);
}
