/* Checks the arguments of a gradient and of Born modelling. */
#include "base/float_scope.h"
#include "base/memory.h"
#include "base/team.h"
#include "survey/gradient/campaign.h"
#include "survey/gradient/signal.h"
#include "survey/ranks.h"

#include <stdlib.h>
#include <string.h>

static const char *const ARRAY_NAMES[PARAMETER_ARRAYS] = {
    [CHAIN_DENSITY] = "density",         [CHAIN_SPEED] = "speed",
    [CHAIN_SHEAR_SPEED] = "shear_speed", [CHAIN_LOSS] = "loss",
    [CHAIN_SHEAR_LOSS] = "shear_loss",   [WAVELET_ARRAY] = "wavelet"};

static size_t length_of(const dgpml_plan *plan, int array) {
    const size_t *shape = plan->earth.shape;
    return array == WAVELET_ARRAY ? wavelet_count(&plan->layout) : shape[0] * shape[1] * shape[2];
}

static dgpml_status check_array(const campaign_order *o, const dgpml_parameters *given, int array) {
    const char *name = ARRAY_NAMES[array];
    if ((array == CHAIN_SHEAR_SPEED || array == CHAIN_SHEAR_LOSS) && !is_elastic(o->material))
        return FAIL(DGPML_ERR_ARGUMENT, "there is an array for %s, but the material is acoustic",
                    name);
    if ((array == CHAIN_LOSS || array == CHAIN_SHEAR_LOSS) &&
        !(o->material->loss && has_loss(&o->plan->earth.loss)))
        return FAIL(DGPML_ERR_ARGUMENT, "there is an array for %s, but the %s has no loss", name,
                    o->material->loss ? "plan's material" : "material");
    const size_t length = length_of(o->plan, array);
    TRY(dgpml_check_count(dgpml_phrase("the array for %s", name).text,
                          array == WAVELET_ARRAY ? given->wavelet_count : given->count, length));
    for (size_t i = 0; o->goal == FOR_BORN && i < length; i++)
        if (!isfinite(o->arrays[array][i]))
            return FAIL(DGPML_ERR_ARGUMENT, "the perturbation's %s[%zu] is %g; it must be finite",
                        name, i, o->arrays[array][i]);
    return DGPML_OK;
}

static dgpml_status take_parameters(const dgpml_parameters *parameters, campaign_order *o) {
    dgpml_parameters given;
    TRY(dgpml_read_struct("dgpml_parameters", parameters,
                          offsetof(dgpml_parameters, wavelet) + sizeof given.wavelet, sizeof given,
                          &given));
    TRY(dgpml_check_range("accumulate", given.accumulate, 0, 1));
    TRY(dgpml_check_range("reserved", given.reserved, 0, 0));
    o->accumulates = given.accumulate;
    o->arrays[CHAIN_DENSITY] = given.density;
    o->arrays[CHAIN_SPEED] = given.speed;
    o->arrays[CHAIN_SHEAR_SPEED] = given.shear_speed;
    o->arrays[CHAIN_LOSS] = given.loss;
    o->arrays[CHAIN_SHEAR_LOSS] = given.shear_loss;
    o->arrays[WAVELET_ARRAY] = given.wavelet;
    for (int array = 0; array < PARAMETER_ARRAYS; array++)
        if (o->arrays[array])
            TRY(check_array(o, &given, array));
    return DGPML_OK;
}

static dgpml_status check_held(const dgpml_plan *plan) {
    REQUIRE(plan);
    return plan->held
               ? DGPML_OK
               : FAIL(DGPML_ERR_STATE, "the plan is not one for gradients; set its survey's option "
                                       "`gradient`");
}

static dgpml_status check_plan(const campaign_order *o, model *seen) {
    TRY(check_held(o->plan));
    TRY(dgpml_plan_check_grid(o->plan, o->material, seen));
    return dgpml_plan_check_shots(o->plan, o->first, o->shots);
}

static dgpml_status check_gradient(const dgpml_parameters *gradient, campaign_order *o,
                                   model *seen) {
    const dgpml_misfit_fn fn = o->fn;
    const double *misfit = o->misfit;
    TRY(check_plan(o, seen));
    REQUIRE(fn);
    REQUIRE(misfit);
    REQUIRE(gradient);
    return take_parameters(gradient, o);
}

dgpml_status dgpml_private_plan_gradient(const transport *team, const dgpml_plan *plan,
                                         const dgpml_material *material, size_t first, size_t shots,
                                         dgpml_misfit_fn fn, double *misfit,
                                         const dgpml_parameters *gradient,
                                         dgpml_plan_progress_fn progress, void *user) {
    OWN_FLOAT_MODE;
    model seen;
    campaign_order o = {FOR_GRADIENT, plan,     material,         first,
                        shots,        .fn = fn, .misfit = misfit, .progress = progress,
                        .user = user};
    const dgpml_status status = check_gradient(gradient, &o, &seen);
    int wanted = 0;
    for (int array = 0; array < PARAMETER_ARRAYS; array++)
        wanted = 2 * wanted + (o.arrays[array] != NULL);
    TRY(agree(team, status, THIS_CALL_WITH((double)first, (double)shots, wanted)));
    TRY(agree(team, DGPML_OK,
              THIS_CALL_WITH(plan->most_nodes, plan->held->step, plan->deal.to_ranks)));
    TRY(dgpml_plan_admit(team, plan, material, &seen));
    *misfit = 0;
    for (int array = 0; array < PARAMETER_ARRAYS; array++)
        if (o.arrays[array] && !o.accumulates)
            memset(o.arrays[array], 0, length_of(plan, array) * sizeof(double));
    return dgpml_campaign_run(team, &o);
}

dgpml_status dgpml_plan_gradient(const dgpml_plan *plan, const dgpml_material *material,
                                 size_t first, size_t shots, dgpml_misfit_fn fn, double *misfit,
                                 const dgpml_parameters *gradient, dgpml_plan_progress_fn progress,
                                 void *user) {
    return dgpml_private_plan_gradient(&(transport){0}, plan, material, first, shots, fn, misfit,
                                       gradient, progress, user);
}

dgpml_status dgpml_plan_born(const dgpml_plan *plan, const dgpml_material *material,
                             const dgpml_parameters *perturbation, size_t first, size_t shots,
                             size_t count, double *gathers, dgpml_plan_progress_fn progress,
                             void *user) {
    OWN_FLOAT_MODE;
    model seen;
    campaign_order o = {
        FOR_BORN,    plan, material, first, shots, .gathers = gathers, .progress = progress,
        .user = user};
    TRY(check_plan(&o, &seen));
    REQUIRE(perturbation);
    REQUIRE(gathers);
    TRY(dgpml_plan_check_gathers(plan, first, shots, count));
    TRY(take_parameters(perturbation, &o));
    TRY(dgpml_plan_admit(&(transport){0}, plan, material, &seen));
    return dgpml_campaign_run(&(transport){0}, &o);
}

dgpml_status dgpml_plan_create_for_wavelet(const dgpml_plan *plan, size_t count,
                                           const double *values, dgpml_plan **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    TRY(check_held(plan));
    REQUIRE(values);
    TRY(dgpml_check_count("the wavelet", count, wavelet_count(&plan->layout)));
    for (size_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return FAIL(DGPML_ERR_ARGUMENT, "values[%zu] is %g; it must be finite", i, values[i]);
    dgpml_plan *other = dgpml_allocate(1, sizeof *other);
    if (!other)
        return DGPML_ERR_MEMORY;
    *other = *plan;
    other->lender = plan;
    const dgpml_status status = dgpml_signal_tangent(&plan->layout, values, &other->layout.signal);
    if (status == DGPML_OK)
        *out = other;
    else
        dgpml_plan_destroy(other);
    return status;
}
