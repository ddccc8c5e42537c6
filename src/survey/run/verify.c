/* Measures the error of a gather against that of a finer run. */
#include "base/float_scope.h"
#include "base/memory.h"
#include "survey/plan/plan.h"

#include <stdlib.h>

/* The values are scaled first, so that their squares are in range. */
static double relative_difference(size_t count, const double *values, const double *reference) {
    double largest = 0, difference = 0, norm = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, fmax(fabs(values[i]), fabs(reference[i])));
    for (size_t i = 0; largest > 0 && i < count; i++) {
        const double value = values[i] / largest, right = reference[i] / largest;
        difference += (value - right) * (value - right);
        norm += right * right;
    }
    return difference == 0 ? 0 : norm == 0 ? 1 : sqrt(difference / norm);
}

static dgpml_status check_finite(const char *name, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return FAIL(DGPML_ERR_ARGUMENT, "%s[%zu] is %g; it must be finite", name, i, values[i]);
    return DGPML_OK;
}

static dgpml_status check_gather(const dgpml_plan *plan, size_t shot, size_t count,
                                 const double *traces) {
    REQUIRE(plan);
    REQUIRE(traces);
    if (shot >= plan->layout.shots)
        return FAIL(DGPML_ERR_ARGUMENT, "shot is %zu; the plan has %zu, counted from 0", shot,
                    plan->layout.shots);
    TRY(dgpml_check_count("the gather", count, gather_size(&plan->layout, shot)));
    return check_finite("traces", count, traces);
}

dgpml_status dgpml_plan_compare_gathers(const dgpml_plan *plan, size_t shot, size_t count,
                                        const double *traces, const double *reference,
                                        double *error) {
    OWN_FLOAT_MODE;
    REQUIRE(reference);
    REQUIRE(error);
    TRY(check_gather(plan, shot, count, traces));
    TRY(check_finite("reference", count, reference));
    const size_t pressures = count / (size_t)plan->layout.fields;
    *error =
        fmax(relative_difference(pressures, traces, reference),
             relative_difference(count - pressures, traces + pressures, reference + pressures));
    return DGPML_OK;
}

dgpml_status dgpml_plan_estimate_error(const dgpml_plan *plan, const dgpml_material *material,
                                       size_t shot, size_t count, const double *traces,
                                       double *error, dgpml_plan_progress_fn progress, void *user) {
    OWN_FLOAT_MODE;
    model seen;
    REQUIRE(error);
    TRY(check_gather(plan, shot, count, traces));
    TRY(dgpml_plan_check_grid(plan, material, &seen));
    dgpml_survey *survey;
    dgpml_plan *finer = NULL;
    double *reference = NULL;
    TRY(dgpml_plan_create_finer_survey(plan, &survey));
    dgpml_status status = dgpml_plan_create(survey, material, &finer);
    if (status == DGPML_OK && !(reference = dgpml_allocate(count, sizeof *reference)))
        status = DGPML_ERR_MEMORY;
    if (status == DGPML_OK)
        status = dgpml_plan_shoot(finer, material, shot, 1, count, reference, progress, user);
    if (status == DGPML_OK)
        status = dgpml_plan_compare_gathers(plan, shot, count, traces, reference, error);
    free(reference);
    dgpml_plan_destroy(finer);
    dgpml_survey_destroy(survey);
    return dgpml_blame(status, "the finer run");
}
