/* A plan with another material, and as the survey of another plan. */
#include "base/float_scope.h"
#include "survey/gradient/held.h"
#include "survey/loss/mechanisms.h"
#include "survey/options/table.h"
#include "survey/plan/findings.h"

/* A material may be this much slower than the mesh resolves. */
static const double LEEWAY = 0.9;

/* It may lose so many times as much as the mechanisms were fitted for. */
static const double MORE_LOSS = 1.5;

dgpml_status dgpml_plan_check_grid(const dgpml_plan *plan, const dgpml_material *material,
                                   model *seen) {
    REQUIRE(plan);
    REQUIRE(material);
    const model *earth = &plan->earth;
    const dgpml_attenuation *law = material->loss ? &material->loss->law : NULL;
    if (law && has_loss(&earth->loss) &&
        (law->power != earth->loss.power || law->scale != earth->loss.scale))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "the material's loss differs from the plan's in its power or scale");
    if (material->kind == MATERIAL_UNIFORM && !loss_grid(material)) {
        *seen = *earth;
        dgpml_earth_disown(seen);
        return dgpml_earth_check_equation(material);
    }
    TRY(dgpml_earth_describe(plan->opt, material, seen));
    seen->relief = earth->relief;
    for (int axis = 0; axis < 3; axis++)
        if (seen->shape[axis] != earth->shape[axis] || seen->origin[axis] != earth->origin[axis] ||
            seen->spacing[axis] != earth->spacing[axis])
            return FAIL(DGPML_ERR_ARGUMENT,
                        "the material differs from the plan's grid in the shape, spacing or origin "
                        "of axis %d",
                        axis);
    return DGPML_OK;
}

static dgpml_status check_along(const dgpml_plan *plan, const model *seen, int axis) {
    const mesh_axis *a = &plan->mesh.axes[axis];
    int element = 0;
    for (size_t i = 0; i < seen->shape[axis]; i++) {
        const double x = (double)i * seen->spacing[axis];
        while (element + 1 < a->interior && a->edges[element + 1] <= x)
            element++;
        const double growth =
            seen->relief && axis == seen->dim - 1
                ? (double)INFINITY
                : (a->edges[element + 1] - a->edges[element]) / plan->mesh.element_size;
        const double resolved =
            fmin(plan->mesh.slowest * fmax(growth, 1), least_at(slowest_of(&plan->earth), axis, i));
        if (least_at(slowest_of(seen), axis, i) < LEEWAY * resolved)
            return FAIL(DGPML_ERR_LIMIT,
                        "the material has outgrown its plan: its %sspeed is %g at %s %g, where the "
                        "mesh resolves %g; plan again, or set `allow_outgrown`",
                        has_solids(seen) ? "slowest " : "", least_at(slowest_of(seen), axis, i),
                        axis == seen->dim - 1 ? "depth"
                        : axis                ? "y"
                                              : "x",
                        dgpml_to_map(seen, axis, x), resolved);
    }
    return DGPML_OK;
}

dgpml_status dgpml_plan_check_loss(const dgpml_plan *plan, const model *seen) {
    if (has_loss(&seen->loss) && !has_loss(&plan->earth.loss))
        return FAIL(DGPML_ERR_LIMIT, "the material has a loss, but its plan has none; plan again");
    return DGPML_OK;
}

static dgpml_status check_strength(const dgpml_plan *plan, const model *seen) {
    TRY(dgpml_plan_check_loss(plan, seen));
    const dgpml_attenuation *law = &plan->earth.relaxation.law;
    const double loss = dgpml_greatest_loss(law, &seen->loss);
    if (loss * law->least_quality > MORE_LOSS)
        return FAIL(DGPML_ERR_LIMIT,
                    "the material has outgrown its plan: its Q is %.3g at %s, and the mechanisms "
                    "were fitted down to %.3g; plan again, or set `allow_outgrown`",
                    1 / loss, dgpml_place_phrase(seen, seen->loss.strongest_at).text,
                    law->least_quality);
    return DGPML_OK;
}

/* Refuses one that is slower than the mesh resolves, or loses more than those were fitted for. */
static dgpml_status check_speed(const dgpml_plan *plan, const model *seen) {
    TRY(check_strength(plan, seen));
    for (int axis = seen->dim - 1; axis >= 0; axis--)
        TRY(check_along(plan, seen, axis));
    return DGPML_OK;
}

dgpml_status dgpml_plan_admit(const transport *team, const dgpml_plan *plan,
                              const dgpml_material *material, model *seen) {
    dgpml_status status = dgpml_earth_scan(team, material, seen);
    if (status == DGPML_OK && plan->held && has_solids(seen) && !has_solids(&plan->earth))
        status =
            FAIL(DGPML_ERR_LIMIT, "the material has a solid, but its plan has none; plan again");
    if (status == DGPML_OK)
        status =
            plan->opt->allow_outgrown ? dgpml_plan_check_loss(plan, seen) : check_speed(plan, seen);
    dgpml_earth_free(seen);
    return status;
}

dgpml_status dgpml_plan_check_material(const dgpml_plan *plan, const dgpml_material *material) {
    OWN_FLOAT_MODE;
    model seen;
    TRY(dgpml_plan_check_grid(plan, material, &seen));
    dgpml_status status = dgpml_earth_scan(&(transport){0}, material, &seen);
    if (status == DGPML_OK)
        status = check_speed(plan, &seen);
    dgpml_earth_free(&seen);
    return status == DGPML_OK && plan->held ? dgpml_held_check_material(plan, material) : status;
}

/* A relief is laid anew, from the same interfaces. */
static dgpml_status pin_interfaces(const dgpml_plan *plan, dgpml_survey *survey) {
    const relief *r = plan->earth.relief;
    if (!r)
        return dgpml_survey_set_numbers(survey, "interfaces", 0, NULL);
    if (r->found && !plan->opt->interfaces.word)
        TRY(dgpml_survey_set_text(survey, "interfaces", "certain"));
    return dgpml_survey_set_number(survey, "smoothing_length", r->length);
}

static dgpml_status pin(const dgpml_plan *plan, dgpml_survey *survey) {
    static const char *const chosen[] = {"degree",
                                         "nodes",
                                         "sampling",
                                         "precision",
                                         "element_size",
                                         "edges_x",
                                         "edges_y",
                                         "edges_z",
                                         "layer_widths",
                                         "layer_tolerance",
                                         "layer_shift",
                                         "layer_sponge",
                                         "near_field_reach",
                                         "sample_interval",
                                         "basis_tolerance",
                                         "integrator",
                                         "leapfrog_dissipation",
                                         "reference_frequency"};
    static const char *const superseded[] = {"resolution", "nodes_per_wavelength"};
    TRY(pin_interfaces(plan, survey));
    for (size_t i = 0; i < sizeof superseded / sizeof *superseded; i++)
        TRY(dgpml_survey_set_numbers(survey, superseded[i], 0, NULL));
    for (size_t i = 0; i < sizeof chosen / sizeof *chosen; i++) {
        answer a = {0};
        dgpml_status status = dgpml_plan_ask(plan, NULL, chosen[i], &a);
        if (status == DGPML_OK)
            status = dgpml_survey_set_numbers(survey, chosen[i], a.count, a.numbers);
        dgpml_answer_free(&a);
        TRY(status);
    }
    return DGPML_OK;
}

dgpml_status dgpml_plan_create_survey(const dgpml_plan *plan, dgpml_survey **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    REQUIRE(plan);
    if (plan->lender)
        return FAIL(DGPML_ERR_STATE, "a plan for another wavelet has no survey of its own");
    TRY(dgpml_survey_copy(plan->opt, out));
    const dgpml_status status = pin(plan, *out);
    if (status != DGPML_OK) {
        dgpml_survey_destroy(*out);
        *out = NULL;
    }
    return status;
}
