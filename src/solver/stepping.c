/* Moves a solver through time. */
#include "solver/solver.h"
#include "space/fields.h"
#include "space/stages.h"

#include <float.h>

dgpml_status dgpml_solver_stable_step(const dgpml_solver *solver, double *dt) {
    REQUIRE(solver);
    REQUIRE(dt);
    *dt = solver->stable_step;
    return DGPML_OK;
}

static dgpml_status report_overflow(const dgpml_solver *solver, double dt) {
    return FAIL(DGPML_ERR_UNSTABLE,
                "the solution overflowed by t = %g with a step of %g; the stable step is %g",
                solver->time, dt, solver->stable_step);
}

static dgpml_status take_step(dgpml_solver *solver, double dt, double t_next) {
    if (solver->overflowed)
        return report_overflow(solver, dt);
    const time_scheme *scheme = &solver->scheme;
    bool recording = false;
    TRY(dgpml_recorder_reserve(&solver->recorder, t_next, &recording));
    TRY(dgpml_sources_over_step(&solver->sources, scheme, solver->time, dt));

    operator_stage stages[MAX_STAGES];
    for (int m = 0; m < scheme->stages; m++)
        stages[m] = (operator_stage){.step = scheme->stage[m].fraction * dt,
                                     .from = m == 0 ? STATE : stages[m - 1].to,
                                     .to = scheme->stage[m].commits ? STATE : WORK,
                                     .local = scheme->stage[m].local};
    const stage_sequence sequence = {.count = scheme->stages,
                                     .stages = stages,
                                     .sources = &solver->sources.points,
                                     .source_values = solver->sources.values,
                                     .receivers = recording ? &solver->recorder.points : NULL,
                                     .readings = solver->recorder.readings};
    solver->overflowed = !dgpml_run_stages(&solver->space, &sequence);
    if (recording)
        dgpml_recorder_take_step(&solver->recorder, scheme, solver->time, t_next);
    solver->time = t_next;
    return solver->overflowed ? report_overflow(solver, dt) : DGPML_OK;
}

dgpml_status dgpml_solver_step(dgpml_solver *solver, double dt) {
    TRY(dgpml_check_changeable(solver));
    TRY(dgpml_check_positive("dt", dt));
    TRY(dgpml_check_finite("the time after the step", solver->time + dt));
    dgpml_growth_restart(&solver->growth);
    return take_step(solver, dt, solver->time + dt);
}

dgpml_status dgpml_solver_advance(dgpml_solver *solver, double t_end) {
    TRY(dgpml_check_changeable(solver));
    TRY(dgpml_check_finite("t_end", t_end));
    /* Steps that the host summed may have overshot by rounding. */
    if (t_end < solver->time - 1e-9 * solver->stable_step - 4 * DBL_EPSILON * fabs(t_end))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "t_end is %.15g; it must not be before the solver's time, %.15g", t_end,
                    solver->time);
    if (fmax(fabs(t_end), fabs(solver->time)) > 1e14 * solver->stable_step)
        return FAIL(DGPML_ERR_LIMIT, "t_end is %g; times must be within 1e14 steps of %g from 0",
                    t_end, solver->stable_step);
    bool recording = false;
    TRY(dgpml_recorder_reserve(&solver->recorder, t_end, &recording));

    /* Each step depends on the two times alone, so a run that is resumed takes the same steps. */
    while (solver->time < t_end) {
        const double steps = ceil((t_end - solver->time) / solver->stable_step);
        const double t_next = steps > 1 ? solver->time + (t_end - solver->time) / steps : t_end;
        const double dt = t_next - solver->time;
        TRY(take_step(solver, dt, t_next));
        TRY(dgpml_growth_check(solver,
                               dt * dgpml_sources_norm(&solver->sources, solver->scheme.stages)));
    }
    solver->time = t_end;
    return DGPML_OK;
}

dgpml_status dgpml_solver_rhs(dgpml_solver *solver, double t, size_t count, const double *q,
                              double *dq_dt) {
    TRY(dgpml_check_state(solver, t, count, q));
    REQUIRE(dq_dt);
    TRY(dgpml_sources_at(&solver->sources, t));
    space *s = &solver->space;
    dgpml_state_write(s, WORK, q);
    const operator_stage stage = {
        .step = time_unit(s), .from = WORK, .to = WORK, .from_zero = true};
    const stage_sequence sequence = {.count = 1,
                                     .stages = &stage,
                                     .sources = &solver->sources.points,
                                     .source_values = solver->sources.values};
    if (!dgpml_run_stages(s, &sequence))
        return FAIL(DGPML_ERR_UNSTABLE, "the time derivative of q overflowed at t = %g", t);
    dgpml_state_read(s, WORK, dq_dt);
    for (size_t i = 0; i < count; i++)
        dq_dt[i] /= stage.step;
    return DGPML_OK;
}
