/* One step, by a built-in scheme or by the host, with the samples that fall within it. */
#include "solver/stepping/step.h"

#include "solver/stepping/growth_check.h"
#include "space/fields/scale.h"
#include "space/stages/stages.h"

#include <float.h>
#include <math.h>
#include <string.h>

static dgpml_status report_overflow(const dgpml_solver *solver, double dt) {
    return FAIL(DGPML_ERR_UNSTABLE,
                "the solution overflowed by t = %g with a step of %g; the stable step is %g",
                solver->time, dt, solver->stable_step);
}

double dgpml_forcing_magnitude(const dgpml_solver *solver, int stages, double dt) {
    const space *s = &solver->space;
    return fmax(dgpml_host_forcing_magnitude(&solver->host, &s->fields, dt),
                dgpml_sources_magnitude(&solver->sources, &s->fields, stages, dt));
}

static dgpml_status sample_forcing(dgpml_solver *solver, const time_scheme *scheme, double t,
                                   double dt) {
    dgpml_solver_lend(solver);
    dgpml_status status = dgpml_sources_over_step(&solver->sources, scheme, t, dt);
    if (status == DGPML_OK)
        status = dgpml_host_forcing_sample(&solver->host, &solver->space.fields, t, dt,
                                           scheme->samples, scheme->sample_time);
    dgpml_solver_take_back(solver);
    TRY(agree(team_of(solver), status, THIS_CALL_WITH(t, dt)));
    dgpml_growth_feed(solver, dt,
                      dgpml_sources_norm(&solver->sources, scheme->stages) + solver->host.norm,
                      solver->host.influx);
    return DGPML_OK;
}

/* In Horner's form each stage reads what the one before it wrote. Only one that commits may
 * overwrite STATE, since the others add their result to it. */
static void list_stages(const time_scheme *scheme, double dt, operator_stage *stages) {
    state_buffer from = STATE;
    for (int m = 0; m < scheme->stages; m++) {
        const scheme_stage *stage = &scheme->stage[m];
        stages[m] = (operator_stage){.part = stage->part,
                                     .step = stage->fraction * dt,
                                     .implicit = stage->implicit * dt,
                                     .penalty = stage->penalty,
                                     .from = from,
                                     .to = stage->commits ? STATE : WORK,
                                     .local = stage->local,
                                     .sample_weights = scheme->sample_weight[m]};
        from = stages[m].to;
    }
}

/* Asks for the forcing, runs the stages and, if `recording`, takes samples from their values. */
static dgpml_status run_scheme(dgpml_solver *solver, const time_scheme *scheme, double dt,
                               double t_next, bool recording) {
    TRY(sample_forcing(solver, scheme, solver->time, dt));
    dgpml_scale_for_addition(&solver->space.fields,
                             dgpml_forcing_magnitude(solver, scheme->stages, dt));

    operator_stage stages[MAX_STAGES];
    list_stages(scheme, dt, stages);
    stage_sequence sequence = {.count = scheme->stages,
                               .stages = stages,
                               .sources = &solver->sources.points,
                               .source_values = solver->sources.values,
                               .forcing = &solver->host.sampled,
                               .receivers = recording ? &solver->recorder.points : NULL,
                               .readings = solver->recorder.readings};
    if (recording)
        dgpml_recorder_list_needs(&solver->recorder, scheme, solver->time, t_next, sequence.wanted);
    solver->overflowed = !dgpml_run_stages(&solver->space.engine, &sequence);

    if (recording)
        dgpml_recorder_take_step(&solver->recorder, scheme, solver->time, t_next);
    solver->time = t_next;
    return solver->overflowed ? report_overflow(solver, dt) : DGPML_OK;
}

/* Takes the samples up to t_next from stable steps of a series, then puts the state back. */
static dgpml_status rehearse(dgpml_solver *solver, double t_next) {
    space *s = &solver->space;
    const size_t bytes = s->fields.state[STATE].bytes;
    const size_t wall_bytes = s->fields.walls.size * sizeof(double);
    if (!solver->saved_state.data)
        TRY(dgpml_block_create(bytes + wall_bytes, &solver->saved_state));
    char *saved_walls = (char *)solver->saved_state.data + bytes;
    if (wall_bytes)
        memcpy(saved_walls, s->fields.walls.state[STATE], wall_bytes);
    memcpy(solver->saved_state.data, s->fields.state[STATE].data, bytes);
    const stored_units unit = s->fields.unit;
    const double start = solver->time;
    dgpml_status status = DGPML_OK;
    while (status == DGPML_OK && solver->time < t_next) {
        const double t = next_time(solver->time, t_next, solver->rehearsal_step);
        status = run_scheme(solver, &solver->rehearsal, t - solver->time, t, true);
    }
    dgpml_recorder_hold(&solver->recorder, &s->fields);
    memcpy(s->fields.state[STATE].data, solver->saved_state.data, bytes);
    if (wall_bytes)
        memcpy(s->fields.walls.state[STATE], saved_walls, wall_bytes);
    s->fields.unit = unit;
    s->fields.traces_match_state = solver->overflowed = false;
    solver->time = start;
    return status;
}

static dgpml_status call_host_step(dgpml_solver *solver, double dt, double t_next) {
    const double start = solver->time;
    solver->in_host_step = true;
    solver->entries_running++;
    const dgpml_status status =
        (dgpml_status)AS_HOST(solver->ops.step(solver, dt, solver->ops_user));
    solver->entries_running--;
    solver->in_host_step = false;
    TRY(status);
    /* The host may have left the time to us, or set it with its own rounding. */
    if (solver->time != start &&
        fabs(solver->time - t_next) > 1e-6 * dt + 8 * DBL_EPSILON * fabs(t_next))
        return FAIL(DGPML_ERR_CALLBACK, "the table's step ended at t = %.15g instead of %.15g",
                    solver->time, t_next);
    return DGPML_OK;
}

static dgpml_status run_host_step(dgpml_solver *solver, double dt, double t_next) {
    TRY(agree(team_of(solver), DGPML_OK, THIS_CALL_WITH(dt)));
    const unsigned mark = dgpml_team_mark();
    TRY(conclude(team_of(solver), mark, call_host_step(solver, dt, t_next), THIS_CALL));
    solver->time = t_next;
    return DGPML_OK;
}

/* For a step whose own stages cannot tell the solution within it: a rehearsal takes the samples,
 * which are then corrected to end where the real step did. */
static dgpml_status step_after_rehearsal(dgpml_solver *solver, double dt, double t_next,
                                         bool by_host, bool recording) {
    const double start = solver->time;
    dgpml_status status = DGPML_OK;
    if (recording)
        status = rehearse(solver, t_next);
    else if (!solver->growth
                  .off) /* The watch has to know the sources, however the host uses them. */
        status = sample_forcing(solver, &solver->rehearsal, start, dt);
    if (status == DGPML_OK)
        status = by_host ? run_host_step(solver, dt, t_next)
                         : run_scheme(solver, &solver->scheme, dt, t_next, false);
    if (status != DGPML_OK)
        dgpml_recorder_rewind(&solver->recorder, start);
    else if (recording)
        dgpml_recorder_correct(&solver->recorder, &solver->space.fields, start, t_next);
    return status;
}

dgpml_status dgpml_take_step(dgpml_solver *solver, double dt, double t_next, bool by_host) {
    if (solver->overflowed)
        return report_overflow(solver, dt);
    bool recording = false; /* a sample falls within the step */
    if (!solver->in_host_step)
        TRY(dgpml_recorder_reserve(&solver->recorder, t_next, &recording));
    if (by_host || (recording && !solver->scheme.is_series && !is_leapfrog(&solver->scheme)))
        return step_after_rehearsal(solver, dt, t_next, by_host, recording);
    return run_scheme(solver, &solver->scheme, dt, t_next, recording);
}
