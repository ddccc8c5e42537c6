/* Creates a plan: the earth, then the acquisition, then the mesh, then how the shots are run. */
#include "base/float_scope.h"
#include "base/memory.h"
#include "base/team.h"
#include "survey/choices/bent_planner.h"
#include "survey/choices/planner.h"
#include "survey/gradient/held.h"
#include "survey/loss/mechanisms.h"
#include "survey/plan/doubts.h"
#include "survey/plan/terrain.h"
#include "survey/ranks.h"
#include "survey/run/maps.h"
#include "survey/run/simulation.h"

#include <stdlib.h>

static dgpml_status begin(const dgpml_survey *survey, const dgpml_material *material,
                          dgpml_plan **plan) {
    REQUIRE(survey);
    REQUIRE(material);
    TRY(dgpml_survey_check(survey));
    if (!(*plan = dgpml_allocate(1, sizeof **plan)))
        return DGPML_ERR_MEMORY;
    TRY(dgpml_survey_copy(survey, &(*plan)->opt));
    TRY(dgpml_held_check(survey));
    return dgpml_earth_describe(survey, material, &(*plan)->earth);
}

static dgpml_status weigh_shot(const dgpml_material *material, const shot_plan *shot,
                               dgpml_plan *plan) {
    const int depth = plan->earth.dim - 1;
    plan->shallowest_cut =
        fmin(plan->shallowest_cut, (double)shot->box.last[depth] * plan->earth.spacing[depth]);
    /* The solver holds its own copy of the traces. */
    plan->trace_bytes = fmax(
        plan->trace_bytes, 2.0 * sizeof(double) * (double)gather_size(&plan->layout, shot->index));
    if (mesh_plan_nodes(&shot->mesh) <= plan->most_nodes)
        return DGPML_OK;
    plan->most_nodes = mesh_plan_nodes(&shot->mesh);
    earth_part part;
    size_t bytes;
    dgpml_shot_material(plan, shot, material, &plan->earth, &part);
    part.material.pins.observed = plan->opt->gradient;
    TRY(dgpml_simulation_estimate(&shot->mesh, &part.material, &bytes));
    plan->solver_bytes = (double)bytes + (plan->opt->peak_maps ? dgpml_shot_maps_bytes(shot) : 0);
    return DGPML_OK;
}

static dgpml_status check_moments(const dgpml_material *material, const acquisition *s) {
    const model *earth = s->earth;
    for (size_t i = 0; s->moment.count && !dgpml_source_is_isotropic(s) && i < s->sources.count;
         i++) {
        double x[3];
        mean_medium there = {.fluid = !has_solids(earth)};
        dgpml_source_place(s, i, x);
        if (earth->has_shores)
            TRY(dgpml_earth_at(earth, material, x, &there));
        if (there.fluid > 0)
            return FAIL(DGPML_ERR_ARGUMENT,
                        "`moment`: the source at %s lies in a fluid, where the `shear_speed` is 0; "
                        "that takes only an explosion, as in %s",
                        dgpml_place_phrase(earth, points_at(&s->sources, i)).text,
                        s->dim == 2 ? "1,1,0" : "1,1,1,0,0,0");
    }
    return DGPML_OK;
}

static dgpml_status lay_out(const dgpml_material *material, dgpml_plan *plan) {
    TRY(dgpml_initial_create(plan->opt, &plan->earth, material, &plan->initial));
    TRY(dgpml_acquisition_create(plan->opt, &plan->earth, &plan->initial, &plan->layout));
    TRY(dgpml_loss_law_choose(plan->opt, material, &plan->layout.signal.band, &plan->earth));
    return check_moments(material, &plan->layout);
}

static dgpml_status choose(const transport *team, const dgpml_material *material,
                           dgpml_plan *plan) {
    TRY(agree(team, lay_out(material, plan), THIS_CALL));
    TRY((plan->earth.relief ? dgpml_bent_plan_create : dgpml_mesh_plan_create)(
        team, plan->opt, &plan->earth, material, &plan->layout, &plan->mesh));
    plan->layout.end_time = plan->layout.duration + plan->mesh.warp.overrun;
    return agree(
        team, dgpml_mechanisms_fit(plan->opt, &plan->layout.signal.band, &plan->mesh, &plan->earth),
        THIS_CALL);
}

static dgpml_status weigh_shots(const transport *team, const dgpml_material *material,
                                dgpml_plan *plan) {
    TRY(dgpml_doubt_points(material, plan));
    plan->shallowest_cut = INFINITY;
    for (size_t i = 0; i < plan->layout.shots; i++) {
        shot_plan shot;
        dgpml_status status = dgpml_shot_plan_create(plan, i, &shot);
        if (status == DGPML_OK)
            status = weigh_shot(material, &shot, plan);
        if (status == DGPML_OK)
            status = dgpml_doubt_near_fields(material, &shot, plan);
        dgpml_shot_plan_free(&shot);
        TRY(status);
    }
    plan->ranks = team->ranks > 1 ? team->ranks : 1;
    plan->deal = dgpml_dealing_choose(plan->opt, plan->layout.shots, plan->ranks, plan->most_nodes,
                                      plan->solver_bytes + plan->trace_bytes);
    return DGPML_OK;
}

/* Ranks differ in their memory, and deal only if all can. */
static void settle_dealing(const transport *team, dgpml_plan *plan) {
    uint64_t refusals = !plan->deal.to_ranks;
    team_reduce(team, REDUCE_SUM, 1, &refusals);
    if (refusals && plan->deal.to_ranks)
        plan->deal = (dealing){false, 1, plan->deal.at_once * plan->deal.threads};
}

dgpml_status dgpml_private_plan_create(const transport *team, const dgpml_survey *survey,
                                       const dgpml_material *material, dgpml_plan **out) {
    OWN_FLOAT_MODE;
    dgpml_plan *plan = NULL;
    if (out)
        *out = NULL;
    dgpml_status status =
        agree(team, out ? begin(survey, material, &plan) : PRESENT(out), THIS_CALL);
    if (status == DGPML_OK)
        status = dgpml_survey_earth(team, material, plan);
    if (status == DGPML_OK)
        status = choose(team, material, plan);
    if (status == DGPML_OK)
        status = dgpml_held_create(team, material, plan);
    if (status == DGPML_OK) {
        status = weigh_shots(team, material, plan);
        status = agree(team, status, THIS_CALL_WITH(plan->most_nodes, (double)plan->layout.shots));
    }
    if (status != DGPML_OK) {
        dgpml_plan_destroy(plan);
        return status;
    }
    settle_dealing(team, plan);
    *out = plan;
    return DGPML_OK;
}

dgpml_status dgpml_plan_create(const dgpml_survey *survey, const dgpml_material *material,
                               dgpml_plan **out) {
    return dgpml_private_plan_create(&(transport){0}, survey, material, out);
}

void dgpml_plan_destroy(dgpml_plan *plan) {
    if (!plan)
        return;
    if (plan->lender) {
        dgpml_source_wavelet_free(&plan->layout.signal);
        free(plan);
        return;
    }
    dgpml_held_destroy(plan->held);
    mesh_plan_free(&plan->mesh);
    dgpml_acquisition_free(&plan->layout);
    dgpml_relief_destroy(plan->earth.relief);
    dgpml_earth_free(&plan->earth);
    dgpml_survey_destroy(plan->opt);
    free(plan);
}
