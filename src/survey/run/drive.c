/* The calls of a host that advances a planned solver itself. */
#include "base/float_scope.h"
#include "base/team.h"
#include "survey/ranks.h"
#include "survey/run/maps.h"
#include "survey/run/simulation.h"
#include "survey/run/stages.h"

#include <stdlib.h>

static dgpml_status prepare(const dgpml_plan *plan, const dgpml_material *material, size_t index,
                            int threads, shot_plan *shot, model *seen) {
    TRY(dgpml_plan_check_grid(plan, material, seen));
    TRY(dgpml_check_range("threads", threads, 0, 4096));
    TRY(dgpml_shot_plan_create(plan, index, shot));
    if (threads)
        shot->mesh.solver.threads = threads;
    return DGPML_OK;
}

dgpml_status dgpml_private_plan_create_solver(const transport *team, const dgpml_plan *plan,
                                              const dgpml_material *material, size_t shot,
                                              int threads, dgpml_solver **out) {
    OWN_FLOAT_MODE;
    shot_plan one = {0};
    model seen = {0};
    if (out)
        *out = NULL;
    dgpml_status status = out ? prepare(plan, material, shot, threads, &one, &seen) : PRESENT(out);
    status = agree(team, status, THIS_CALL_WITH((double)shot));
    const bool looks = status == DGPML_OK && expects_simpler(plan, material);
    if (looks)
        status = dgpml_earth_scan(team, material, &seen);
    if (looks && status == DGPML_OK)
        status = dgpml_plan_check_loss(plan, &seen);
    if (status == DGPML_OK)
        status = dgpml_shot_start(team, plan, &one, material, looks ? &seen : NULL, out);
    else
        release_team(team);
    dgpml_earth_free(&seen);
    dgpml_shot_plan_free(&one);
    return status;
}

dgpml_status dgpml_plan_create_solver(const dgpml_plan *plan, const dgpml_material *material,
                                      size_t shot, int threads, dgpml_solver **out) {
    return dgpml_private_plan_create_solver(&(transport){0}, plan, material, shot, threads, out);
}

static dgpml_status check_solver(const shot_plan *shot, const dgpml_solver *solver) {
    dgpml_solver_info info = {.size = sizeof info};
    TRY(dgpml_solver_get_info(solver, &info));
    if (info.dim != shot->mesh.dim || info.degree != shot->mesh.degree ||
        (info.ranks == 1 && (double)info.nodes != mesh_plan_nodes(&shot->mesh)))
        return FAIL(DGPML_ERR_ARGUMENT, "the solver does not have the mesh of shot %zu of the plan",
                    shot->index);
    return DGPML_OK;
}

dgpml_status dgpml_plan_load_shot(const dgpml_plan *plan, size_t shot, dgpml_solver *solver) {
    OWN_FLOAT_MODE;
    REQUIRE(solver);
    shot_plan one;
    dgpml_status status = dgpml_shot_plan_create(plan, shot, &one);
    if (status == DGPML_OK)
        status = check_solver(&one, solver);
    if (plan && plan->opt->aperture.count)
        status = FAIL(DGPML_ERR_STATE, "`aperture`: each shot needs a solver of its own");
    status = dgpml_solver_agree(solver, status);
    if (status == DGPML_OK)
        status = dgpml_simulation_load(solver, &one.mesh, &one.layout);
    dgpml_shot_plan_free(&one);
    return status;
}

/* `results` is "traces" or "maps". */
static dgpml_status check_finished(const dgpml_plan *plan, const shot_plan *shot,
                                   const dgpml_solver *solver, const char *results, bool given) {
    dgpml_solver_info info = {.size = sizeof info};
    double t;
    TRY(check_solver(shot, solver));
    TRY(dgpml_solver_get_info(solver, &info));
    if (info.rank == 0 && !given)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is NULL", results);
    TRY(dgpml_solver_time(solver, &t));
    if (fabs(t - plan->layout.end_time) > 1e-12 * plan->layout.end_time)
        return FAIL(DGPML_ERR_STATE, "the solver stands at t = %g, not at the `end_time`, %g", t,
                    plan->layout.end_time);
    return DGPML_OK;
}

dgpml_status dgpml_plan_get_traces(const dgpml_plan *plan, const dgpml_material *material,
                                   size_t shot, const dgpml_solver *solver, size_t count,
                                   double *traces) {
    OWN_FLOAT_MODE;
    REQUIRE(solver);
    shot_plan one = {0};
    model seen;
    shot_sites sites = {0};
    dgpml_status status = prepare(plan, material, shot, 0, &one, &seen);
    if (status == DGPML_OK)
        status = dgpml_check_count("the gather", count, gather_size(&plan->layout, shot));
    if (status == DGPML_OK)
        status = check_finished(plan, &one, solver, "traces", traces != NULL);
    if (status == DGPML_OK && traces)
        status = dgpml_shot_read_sites(plan, &one, material, &sites);
    status = dgpml_solver_agree(solver, status);
    if (status == DGPML_OK)
        status = dgpml_shot_finish(plan, &one, &sites, solver, NULL, NULL, traces);
    dgpml_shot_free_sites(&sites);
    dgpml_shot_plan_free(&one);
    return status;
}

dgpml_status dgpml_plan_get_peak_maps(const dgpml_plan *plan, size_t shot,
                                      const dgpml_solver *solver, size_t count, double *maps) {
    OWN_FLOAT_MODE;
    REQUIRE(solver);
    shot_plan one;
    dgpml_status status = dgpml_shot_plan_create(plan, shot, &one);
    if (status == DGPML_OK)
        status = check_finished(plan, &one, solver, "maps", maps != NULL);
    dgpml_shot_plan_free(&one);
    TRY(dgpml_solver_agree(solver, status));
    return dgpml_shot_maps_get(solver, count, maps);
}
