/* What a plan for gradients holds fixed besides its mesh. */
#include "survey/gradient/held.h"

#include "base/memory.h"
#include "base/team.h"
#include "survey/choices/scheme.h"
#include "survey/gradient/smoothing.h"
#include "survey/run/simulation.h"
#include "survey/run/timeline.h"

#include <stdlib.h>
#include <string.h>

/* The material may become this much faster before the step is unstable. */
static const double SLACK = 1.1;

static const char *rival_of_gradient(const dgpml_survey *opt) {
    if (opt->integrator != DGPML_AUTO && opt->integrator != DGPML_LEAPFROG)
        return "an `integrator` other than leapfrog";
    if (opt->sampling != DGPML_SAMPLE_EFFECTIVE)
        return "a `sampling` other than effective";
    return opt->initial_pressure.count ? "`initial_pressure`"
           : opt->peak_maps            ? "`peak_maps`"
           : opt->allow_outside        ? "`allow_outside`"
                                       : limiting_option(opt->family, opt->kernel);
}

dgpml_status dgpml_held_check(const dgpml_survey *opt) {
    if (opt->gradient && rival_of_gradient(opt))
        return FAIL(DGPML_ERR_UNSUPPORTED, "`gradient` does not combine with %s",
                    rival_of_gradient(opt));
    return DGPML_OK;
}

void dgpml_held_free(held_material *held) {
    dgpml_samples_free(&held->samples);
    dgpml_samples_free(&held->impedances);
}

static dgpml_status check_fluid(const model *earth, const held_material *held) {
    const double *now = held->samples.values[CHAIN_SHEAR_SPEED];
    const double *planned = held->impedances.values[CHAIN_SHEAR_SPEED];
    const grid_window *w = &held->samples.window;
    for (size_t i = 0; planned && i < held->samples.count; i++) {
        double x[3];
        size_t there = 0;
        for (int axis = 0; axis < earth->dim; axis++) {
            const size_t index = i / w->stride[axis] % w->count[axis];
            there += index * held->impedances.window.stride[axis];
            x[axis] = (double)(w->first[axis] + index) * earth->spacing[axis];
        }
        if ((now && now[i] > 0) != (planned[there] > 0))
            return FAIL(DGPML_ERR_LIMIT,
                        "the material has outgrown its plan: `exact_gradient` needs the fluid "
                        "where it was, which it is not at %s; plan again",
                        dgpml_place_phrase(earth, x).text);
    }
    return DGPML_OK;
}

dgpml_status dgpml_held_read(const dgpml_plan *plan, const dgpml_material *material,
                             const shot_plan *shot, held_material *held) {
    TRY(dgpml_samples_read(plan, material, &shot->box, &held->samples));
    TRY(dgpml_samples_sort(&shot->mesh, &held->samples));
    material_pins *pins = &held->samples.material.pins;
    *pins = (material_pins){.observed = true, .layer_speed = plan->earth.speed.most};
    if (!plan->held->model)
        return DGPML_OK;
    TRY(dgpml_samples_read(plan, &plan->held->model->material, &shot->box, &held->impedances));
    TRY(dgpml_samples_sort(&shot->mesh, &held->impedances));
    held->impedances.material.pins.observed = true;
    pins->impedances = &held->impedances.material;
    return check_fluid(&plan->earth, held);
}

static size_t meshes_of(const dgpml_plan *plan) {
    return plan->opt->aperture.count ? plan->layout.shots : 1;
}

static dgpml_status hold_step(const dgpml_plan *plan, dgpml_solver *solver) {
    double stable;
    TRY(dgpml_solver_stable_step(solver, &stable));
    if (plan->held->step > stable)
        return FAIL(DGPML_ERR_LIMIT,
                    "the material has outgrown its plan: it has become too fast for the fixed step "
                    "of %.6g, and needs %.6g; plan again, or with a shorter `step`",
                    plan->held->step, stable);
    return dgpml_timeline_limit(solver, &plan->held->step);
}

dgpml_status dgpml_held_solver(const transport *team, const dgpml_plan *plan, const shot_plan *shot,
                               const held_material *held, dgpml_solver **out) {
    mesh_plan mesh = shot->mesh;
    memcpy(mesh.layer_strength, plan->held->strengths[shot->index % meshes_of(plan)],
           sizeof mesh.layer_strength);
    TRY(dgpml_simulation_create(team, &mesh, &held->samples.material, out));
    const dgpml_status status = hold_step(plan, *out);
    if (status != DGPML_OK) {
        dgpml_solver_destroy(*out);
        *out = NULL;
    }
    return status;
}

dgpml_status dgpml_held_start(const transport *team, const dgpml_plan *plan, const shot_plan *shot,
                              const dgpml_material *material, dgpml_solver **out) {
    held_material held = {0};
    dgpml_status status = agree(team, dgpml_held_read(plan, material, shot, &held), THIS_CALL);
    if (status == DGPML_OK)
        status = dgpml_held_solver(team, plan, shot, &held, out);
    else
        release_team(team);
    dgpml_held_free(&held);
    if (status == DGPML_OK &&
        (status = dgpml_simulation_load(*out, &shot->mesh, &shot->layout)) != DGPML_OK) {
        dgpml_solver_destroy(*out);
        *out = NULL;
    }
    return status;
}

dgpml_status dgpml_held_check_material(const dgpml_plan *plan, const dgpml_material *material) {
    dgpml_status status = DGPML_OK;
    for (size_t i = 0; status == DGPML_OK && i < meshes_of(plan); i++) {
        shot_plan shot;
        dgpml_solver *solver = NULL;
        if ((status = dgpml_shot_plan_create(plan, i, &shot)) == DGPML_OK)
            status = dgpml_held_start(&(transport){0}, plan, &shot, material, &solver);
        dgpml_solver_destroy(solver);
        dgpml_shot_plan_free(&shot);
    }
    return status;
}

/* Notes the damping that the solver of a shot gives its layers, and lowers the step to its own. */
static dgpml_status try_mesh(const transport *team, const dgpml_material *material,
                             const dgpml_plan *plan, size_t index) {
    shot_plan shot;
    box_samples samples = {0};
    dgpml_solver *solver = NULL;
    dgpml_solver_info info = {.size = sizeof info};
    double stable = 0;
    const transport lent = lent_team(team);
    dgpml_status status = dgpml_shot_plan_create(plan, index, &shot);
    if (status == DGPML_OK)
        status = dgpml_samples_read(plan, material, &shot.box, &samples);
    if (status == DGPML_OK)
        status = dgpml_samples_sort(&shot.mesh, &samples);
    samples.material.pins.observed = true;
    if ((status = agree(team, status, THIS_CALL)) == DGPML_OK)
        status = dgpml_simulation_create(&lent, &shot.mesh, &samples.material, &solver);
    if (status == DGPML_OK)
        status = dgpml_solver_get_info(solver, &info);
    if (status == DGPML_OK)
        status = dgpml_solver_stable_step(solver, &stable);
    memcpy(plan->held->strengths[index], info.strength, sizeof info.strength);
    plan->held->step = fmin(plan->held->step, stable);
    dgpml_solver_destroy(solver);
    dgpml_samples_free(&samples);
    dgpml_shot_plan_free(&shot);
    return status;
}

static dgpml_status choose_step(const dgpml_plan *plan) {
    const double asked = plan->opt->step, stable = plan->held->step;
    if (asked > stable)
        return FAIL(DGPML_ERR_ARGUMENT, "`step`: %g exceeds the stable step, %.6g", asked, stable);
    plan->held->step = asked > 0 ? asked : stable / SLACK;
    const double steps = ceil(plan->layout.end_time / plan->held->step);
    if (steps > 1e12)
        return FAIL(DGPML_ERR_LIMIT, "`%s`: %g steps are too many", asked > 0 ? "step" : "duration",
                    steps);
    return DGPML_OK;
}

static dgpml_status copy_model(const dgpml_material *material, const dgpml_plan *plan) {
    sample_box box = {0};
    for (int axis = 0; axis < plan->earth.dim; axis++)
        box.last[axis] = plan->earth.shape[axis] - 1;
    if (!(plan->held->model = dgpml_allocate(1, sizeof *plan->held->model)))
        return DGPML_ERR_MEMORY;
    return dgpml_samples_read(plan, material, &box, plan->held->model);
}

static dgpml_status begin(const dgpml_material *material, dgpml_plan *plan) {
    const source_wavelet *w = &plan->layout.signal;
    if (plan->opt->integrator == DGPML_AUTO && dgpml_source_wavelet_is_abrupt(w))
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "`gradient` needs the leapfrog, which cannot follow a wavelet that starts or "
                    "ends with a jump of %.3g%% of its peak; %s, or set that `integrator` anyway",
                    100 * w->jump,
                    w->samples ? "smooth it with `max_frequency`" : "lengthen the `delay`");
    if (!(plan->held = dgpml_allocate(1, sizeof *plan->held)) ||
        !(plan->held->strengths = dgpml_allocate(meshes_of(plan), sizeof *plan->held->strengths)))
        return DGPML_ERR_MEMORY;
    plan->held->step = INFINITY;
    return plan->opt->exact_gradient ? copy_model(material, plan) : DGPML_OK;
}

/* An exact gradient records every substep, and any other needs room to smooth the adjoint sources.
 */
static void set_times(dgpml_plan *plan) {
    warp_times *warp = &plan->mesh.warp;
    if (plan->opt->exact_gradient)
        warp->interval = 0;
    else
        warp->overrun = fmax(warp->overrun,
                             dgpml_smoothing_reach(&plan->layout.signal.band, plan->opt->accuracy));
    plan->layout.end_time = plan->layout.duration + warp->overrun;
}

dgpml_status dgpml_held_create(const transport *team, const dgpml_material *material,
                               dgpml_plan *plan) {
    if (!plan->opt->gradient)
        return DGPML_OK;
    TRY(agree(team, begin(material, plan), THIS_CALL));
    set_times(plan);
    plan->mesh.reciprocal = true;
    for (size_t i = 0; i < meshes_of(plan); i++)
        TRY(try_mesh(team, material, plan, i));
    return choose_step(plan);
}

void dgpml_held_destroy(held_choices *held) {
    if (!held)
        return;
    if (held->model)
        dgpml_samples_free(held->model);
    free(held->model);
    free(held->strengths);
    free(held);
}
