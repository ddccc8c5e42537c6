/* The stages of a shot: from its plan to a solver, and from the recordings to its gather. */
#include "survey/run/stages.h"

#include "base/memory.h"
#include "survey/gradient/held.h"
#include "survey/run/maps.h"
#include "survey/run/simulation.h"
#include "survey/run/timeline.h"

#include <stdlib.h>
#include <string.h>

static dgpml_status limit_step(const dgpml_plan *plan, dgpml_solver *solver) {
    const double asked = plan->opt->step;
    double stable;
    TRY(dgpml_solver_stable_step(solver, &stable));
    if (asked > stable)
        return FAIL(DGPML_ERR_ARGUMENT, "`step`: %g exceeds the stable step, %.6g", asked, stable);
    const double steps = ceil(plan->layout.end_time / (asked > 0 ? asked : stable));
    if (steps > 1e12)
        return FAIL(DGPML_ERR_LIMIT, "`%s`: %g steps are too many", asked > 0 ? "step" : "duration",
                    steps);
    return asked > 0 ? dgpml_timeline_limit(solver, &plan->opt->step) : DGPML_OK;
}

dgpml_status dgpml_shot_start(const transport *team, const dgpml_plan *plan, const shot_plan *shot,
                              const dgpml_material *material, const model *seen,
                              dgpml_solver **out) {
    if (plan->held)
        return dgpml_held_start(team, plan, shot, material, out);
    earth_part part;
    dgpml_shot_material(plan, shot, material, seen, &part);
    TRY(dgpml_simulation_create(team, &shot->mesh, &part.material, out));
    dgpml_status status = limit_step(plan, *out);
    if (status == DGPML_OK && plan->opt->peak_maps)
        status = dgpml_shot_maps_start(plan, shot, *out);
    if (status == DGPML_OK)
        status = dgpml_simulation_load(*out, &shot->mesh, &shot->layout);
    if (status != DGPML_OK) {
        dgpml_solver_destroy(*out);
        *out = NULL;
    }
    return status;
}

dgpml_status dgpml_shot_read_sites(const dgpml_plan *plan, const shot_plan *shot,
                                   const dgpml_material *material, shot_sites *sites) {
    const acquisition *s = &shot->layout;
    if (!dgpml_near_field_applies(plan->opt, s))
        return DGPML_OK;
    if (!(sites->at = dgpml_allocate(s->sources.count, sizeof *sites->at)))
        return DGPML_ERR_MEMORY;
    sites->count = s->sources.count;
    for (size_t i = 0; i < sites->count; i++) {
        const region near = dgpml_region_around(&shot->mesh, points_at(&s->sources, i));
        TRY(dgpml_site_read(plan->opt, &plan->earth, material, &shot->box, &near, s,
                            &sites->at[i]));
    }
    return DGPML_OK;
}

void dgpml_shot_free_sites(shot_sites *sites) {
    for (size_t i = 0; i < sites->count; i++)
        dgpml_site_free(&sites->at[i]);
    free(sites->at);
    *sites = (shot_sites){0};
}

static dgpml_status correct_near_fields(const finished_run *run, const shot_sites *sites,
                                        double *recorded) {
    for (size_t i = 0; i < sites->count; i++)
        if (sites->at[i].corrected)
            TRY(dgpml_near_field_correct(run, i, &sites->at[i], recorded));
    return DGPML_OK;
}

void dgpml_shot_spread_rows(const dgpml_plan *plan, size_t shot, const double *recorded,
                            double *traces) {
    const acquisition *s = &plan->layout;
    const size_t dropped = s->skipped > 0 ? (size_t)s->skipped : 0, kept = s->samples - dropped;
    double x[3];
    memset(traces, 0, gather_size(s, shot) * sizeof *traces);
    for (int field = 0; field < s->fields; field++) {
        for (size_t row = 0; row < dgpml_rows_of(s, shot); row++) {
            traces += gather_samples(s);
            if (!dgpml_receiver_of(&plan->earth, s, shot, row, x))
                continue;
            memcpy(traces - kept, recorded + dropped, kept * sizeof *traces);
            recorded += s->samples;
        }
    }
}

dgpml_status dgpml_shot_finish(const dgpml_plan *plan, const shot_plan *shot,
                               const shot_sites *sites, const dgpml_solver *solver,
                               dgpml_progress_fn watch, void *user, double *traces) {
    const acquisition *s = &shot->layout;
    const finished_run run = {plan->opt, &shot->mesh, &plan->mesh.faces, s, solver, watch, user};
    const bool spreads =
        traces && (s->skipped || s->receivers.count < dgpml_rows_of(&plan->layout, shot->index));
    double *recorded =
        spreads ? dgpml_allocate((size_t)s->fields * recorded_size(s) + 1, sizeof *recorded)
                : traces;
    dgpml_status status =
        dgpml_solver_agree(solver, spreads && !recorded ? DGPML_ERR_MEMORY : DGPML_OK);
    if (status == DGPML_OK)
        status = dgpml_simulation_get_traces(solver, &shot->mesh, s, recorded);
    if (status == DGPML_OK)
        status = dgpml_solver_agree(solver, recorded ? correct_near_fields(&run, sites, recorded)
                                                     : DGPML_OK);
    if (status == DGPML_OK && spreads && recorded)
        dgpml_shot_spread_rows(plan, shot->index, recorded, traces);
    if (spreads)
        free(recorded);
    return status;
}
