/* The stages of a shot: from its plan to a solver, and from the recordings to its gather. */
#include "survey/run/stages.h"

#include "base/memory.h"
#include "survey/run/near_field.h"
#include "survey/run/simulation.h"

#include <dgpml/ops.h>
#include <stdlib.h>
#include <string.h>

/* Keeps a step that divides the duration from giving one step more by rounding. */
static const double SLACK = 1e-9;

static dgpml_status give_step(const dgpml_solver *solver, double *dt, void *user) {
    (void)solver;
    *dt = ((const dgpml_survey *)user)->step * (1 + SLACK);
    return DGPML_OK;
}

static dgpml_status limit_step(const dgpml_plan *plan, dgpml_solver *solver) {
    const double asked = plan->opt->step;
    double stable;
    TRY(dgpml_solver_stable_step(solver, &stable));
    if (asked > stable)
        return FAIL(DGPML_ERR_ARGUMENT, "`step`: %g exceeds the stable step, %.6g", asked, stable);
    const double steps = ceil(plan->end_time / (asked > 0 ? asked : stable));
    if (steps > 1e12)
        return FAIL(DGPML_ERR_LIMIT, "`%s`: %g steps are too many", asked > 0 ? "step" : "duration",
                    steps);
    const dgpml_ops ops = {.size = sizeof ops, .stable_step = give_step};
    return asked > 0 ? dgpml_solver_set_ops(solver, &ops, plan->opt) : DGPML_OK;
}

dgpml_status dgpml_shot_start(const transport *team, const dgpml_plan *plan, const shot_plan *shot,
                              const dgpml_material *material, const model *seen,
                              dgpml_solver **out) {
    earth_part part;
    dgpml_shot_material(plan, shot, material, seen, &part);
    TRY(dgpml_simulation_create(team, &shot->mesh, &part.material, out));
    dgpml_status status = limit_step(plan, *out);
    if (status == DGPML_OK)
        status = dgpml_simulation_load(*out, &shot->mesh, &shot->layout);
    if (status != DGPML_OK) {
        dgpml_solver_destroy(*out);
        *out = NULL;
    }
    return status;
}

dgpml_status dgpml_shot_read_media(const dgpml_plan *plan, const shot_plan *shot,
                                   const dgpml_material *material, medium **media) {
    const acquisition *s = &shot->layout;
    if (!(*media = dgpml_allocate(s->sources.count, sizeof **media)))
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; dgpml_near_field_applies(plan->opt, s) && i < s->sources.count; i++) {
        const double *x = points_at(&s->sources, i);
        if (is_inside(&plan->earth, x) && dgpml_near_field_count(&shot->mesh, s, x) > 0)
            TRY(dgpml_earth_medium(&plan->earth, material, x, &(*media)[i]));
    }
    return DGPML_OK;
}

static dgpml_status correct_near_fields(const shot_plan *shot, const medium *media,
                                        const dgpml_solver *solver, double *recorded) {
    dgpml_solver_info info = {.size = sizeof info};
    TRY(dgpml_solver_get_info(solver, &info));
    for (size_t i = 0; i < shot->layout.sources.count; i++)
        if (media[i].speed > 0)
            TRY(dgpml_near_field_correct(&shot->mesh, &shot->layout, i, media[i], &info, recorded));
    return DGPML_OK;
}

/* Rows without a receiver, and samples before t = 0, are zero. */
static void spread_rows(const dgpml_plan *plan, size_t shot, const double *recorded,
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

dgpml_status dgpml_shot_finish(const dgpml_plan *plan, const shot_plan *shot, const medium *media,
                               const dgpml_solver *solver, double *traces) {
    const acquisition *s = &shot->layout;
    const bool spreads =
        traces && (s->skipped || s->receivers.count < dgpml_rows_of(&plan->layout, shot->index));
    double *recorded =
        spreads ? dgpml_allocate((size_t)s->fields * recorded_size(s) + 1, sizeof *recorded)
                : traces;
    dgpml_status status =
        dgpml_solver_agree(solver, spreads && !recorded ? DGPML_ERR_MEMORY : DGPML_OK);
    if (status == DGPML_OK)
        status = dgpml_simulation_get_traces(solver, s, recorded);
    if (status == DGPML_OK)
        status = dgpml_solver_agree(
            solver, recorded ? correct_near_fields(shot, media, solver, recorded) : DGPML_OK);
    if (status == DGPML_OK && spreads && recorded)
        spread_rows(plan, shot->index, recorded, traces);
    if (spreads)
        free(recorded);
    return status;
}
