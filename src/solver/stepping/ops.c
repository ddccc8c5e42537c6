/* The function table: its default entries, and the public calls that go through it. */
#include "solver/stepping/growth_check.h"
#include "solver/stepping/rhs.h"
#include "solver/stepping/step.h"

#include <float.h>
#include <math.h>

/* The public calls that this thread is inside of. Const calls may run at once, so the solver cannot
 * keep this list. */
typedef struct open_call {
    const dgpml_solver *solver;
    const char *name;
    const struct open_call *outer;
} open_call;

static _Thread_local const open_call *innermost;

/* An entry that made its own public call would recurse until the stack ran out. */
static dgpml_status open_entry(open_call *call, const dgpml_solver *solver, const char *name) {
    for (const open_call *outer = innermost; outer; outer = outer->outer)
        if (outer->solver == solver && outer->name == name)
            return FAIL(DGPML_ERR_STATE,
                        "%s is not allowed from inside its own entry; call the default entry",
                        name);
    *call = (open_call){solver, name, innermost};
    innermost = call;
    return DGPML_OK;
}

static void close_entry(const open_call *call) {
    innermost = call->outer;
}

static dgpml_status step_once(dgpml_solver *solver, double dt, bool by_host) {
    TRY(dgpml_check_positive("dt", dt));
    TRY(dgpml_check_finite("the time after the step", solver->time + dt));
    if (!solver->in_host_step)
        dgpml_growth_restart(&solver->growth);
    return dgpml_take_step(solver, dt, solver->time + dt, by_host);
}

static dgpml_status default_step(dgpml_solver *solver, double dt, void *user) {
    OWN_FLOAT_MODE;
    (void)user;
    TRY(dgpml_check_changeable(solver));
    const unsigned mark = dgpml_team_mark();
    return conclude(team_of(solver), mark, step_once(solver, dt, false), THIS_CALL);
}

dgpml_status dgpml_solver_step(dgpml_solver *solver, double dt) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_between_steps(solver));
    const unsigned mark = dgpml_team_mark();
    return conclude(team_of(solver), mark, step_once(solver, dt, solver->stepped_by_host),
                    THIS_CALL);
}

static dgpml_status check_end(const dgpml_solver *solver, double t_end) {
    TRY(dgpml_check_between_steps(solver));
    dgpml_status status = dgpml_check_finite("t_end", t_end);
    /* Steps that the host summed may have overshot by rounding. */
    if (status == DGPML_OK &&
        t_end < solver->time - 1e-9 * solver->stable_step - 4 * DBL_EPSILON * fabs(t_end))
        status = FAIL(DGPML_ERR_ARGUMENT,
                      "t_end is %.15g; it must not be before the solver's time, %.15g", t_end,
                      solver->time);
    return agree(team_of(solver), status, THIS_CALL_WITH(t_end));
}

/* Only some ranks may have a function, or want to stop. */
static dgpml_status report_progress(dgpml_solver *solver, double t_end) {
    const unsigned mark = dgpml_team_mark();
    dgpml_solver_lend(solver);
    const bool stop = solver->progress && AS_HOST(solver->progress(solver, solver->time, t_end,
                                                                   solver->progress_user)) != 0;
    dgpml_solver_take_back(solver);
    const dgpml_status status =
        stop ? FAIL(DGPML_STOPPED, "the progress function stopped the run at t = %g", solver->time)
             : DGPML_OK;
    return conclude(team_of(solver), mark, status, THIS_CALL);
}

static dgpml_status ask_for_step(const dgpml_solver *solver, double t_end, double *longest) {
    *longest = NAN;
    TRY((dgpml_status)AS_HOST(dgpml_solver_stable_step(solver, longest)));
    TRY(dgpml_check_positive("the table's stable step", *longest));
    if (1e-14 * fmax(fabs(t_end), fabs(solver->time)) > *longest)
        return FAIL(DGPML_ERR_LIMIT, "t_end is %g; times must be within 1e14 steps of %g from 0",
                    t_end, *longest);
    return DGPML_OK;
}

static void follow_maps(dgpml_solver *solver) {
    dgpml_maps_follow(solver->maps, &solver->space.fields, solver->space.engine.pool, solver->time);
}

static dgpml_status step_until(dgpml_solver *solver, double t_end) {
    follow_maps(solver);
    for (bool first = true, due; solver->time < t_end; first = false) {
        double longest;
        TRY(ask_for_step(solver, t_end, &longest));
        if (first) /* A recording that cannot fit is refused before the run, not during it. */
            TRY(dgpml_recorder_reserve(&solver->recorder, t_end, &due));
        const double t_next = next_time(solver->time, t_end, longest);
        TRY(dgpml_take_step(solver, t_next - solver->time, t_next, solver->stepped_by_host));
        follow_maps(solver);
        TRY(dgpml_growth_check(solver));
        TRY(report_progress(solver, t_end));
    }
    solver->time = t_end;
    return DGPML_OK;
}

static dgpml_status default_advance(dgpml_solver *solver, double t_end, void *user) {
    OWN_FLOAT_MODE;
    (void)user;
    TRY(check_end(solver, t_end));
    const unsigned mark = dgpml_team_mark();
    return conclude(team_of(solver), mark, step_until(solver, t_end), THIS_CALL);
}

dgpml_status dgpml_solver_advance(dgpml_solver *solver, double t_end) {
    OWN_FLOAT_MODE;
    TRY(check_end(solver, t_end));
    open_call call;
    TRY(open_entry(&call, solver, __func__));
    const unsigned mark = dgpml_team_mark();
    solver->entries_running++;
    const int status = AS_HOST(solver->ops.advance(solver, t_end, solver->ops_user));
    solver->entries_running--;
    close_entry(&call);
    return conclude(team_of(solver), mark, (dgpml_status)status, THIS_CALL);
}

static dgpml_status check_probe(const dgpml_solver *solver, dgpml_field field, size_t count,
                                const double *points, const double *values) {
    TRY(dgpml_check_field(solver, field));
    if (count == 0)
        return DGPML_OK;
    REQUIRE(points);
    REQUIRE(values);
    return dgpml_check_inside(&solver->space.block, count, points);
}

static dgpml_status default_probe(const dgpml_solver *solver, dgpml_field field, size_t count,
                                  const double *points, double *values, void *user) {
    OWN_FLOAT_MODE;
    (void)user;
    REQUIRE(solver);
    const space *s = &solver->space;
    const dgpml_status status = check_probe(solver, field, count, points, values);
    const size_t coordinates = status == DGPML_OK ? count * (size_t)s->block.dim : 0;
    TRY(agree(&s->block.team, status,
              with_array(&s->block.team, THIS_CALL_WITH(field), coordinates, points)));
    dgpml_taps_interpolate(&s->fields, field, count, points, values);
    return DGPML_OK;
}

dgpml_status dgpml_solver_probe(const dgpml_solver *solver, dgpml_field field, size_t count,
                                const double *points, double *values) {
    REQUIRE(solver);
    open_call call;
    TRY(open_entry(&call, solver, __func__));
    const unsigned mark = dgpml_team_mark();
    dgpml_solver_lend(solver);
    const dgpml_status status =
        solver->ops.probe(solver, field, count, points, values, solver->ops_user);
    dgpml_solver_take_back(solver);
    close_entry(&call);
    return conclude(team_of(solver), mark, status, THIS_CALL);
}

static dgpml_status default_rhs(dgpml_solver *solver, double t, size_t count, const double *q,
                                double *dq_dt, void *user) {
    OWN_FLOAT_MODE;
    (void)user;
    TRY(dgpml_check_changeable(solver));
    const unsigned mark = dgpml_team_mark();
    return conclude(team_of(solver), mark, dgpml_evaluate_rhs(solver, t, count, q, dq_dt),
                    THIS_CALL);
}

dgpml_status dgpml_solver_rhs(dgpml_solver *solver, double t, size_t count, const double *q,
                              double *dq_dt) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    open_call call;
    TRY(open_entry(&call, solver, __func__));
    const unsigned mark = dgpml_team_mark();
    dgpml_status status = dgpml_check_finite("t", t);
    solver->entries_running++;
    if (status == DGPML_OK)
        status =
            (dgpml_status)AS_HOST(solver->ops.rhs(solver, t, count, q, dq_dt, solver->ops_user));
    solver->entries_running--;
    close_entry(&call);
    return conclude(team_of(solver), mark, status, THIS_CALL);
}

static dgpml_status default_stable_step(const dgpml_solver *solver, double *dt, void *user) {
    (void)user;
    REQUIRE(solver);
    REQUIRE(dt);
    *dt = solver->stable_step;
    return DGPML_OK;
}

dgpml_status dgpml_solver_stable_step(const dgpml_solver *solver, double *dt) {
    REQUIRE(solver);
    REQUIRE(dt);
    open_call call;
    TRY(open_entry(&call, solver, __func__));
    dgpml_solver_lend(solver);
    const dgpml_status status = solver->ops.stable_step(solver, dt, solver->ops_user);
    dgpml_solver_take_back(solver);
    close_entry(&call);
    return status;
}

/* The entries of the first release. */
static const size_t LEAST_TABLE = offsetof(dgpml_ops, stable_step) + sizeof(void (*)(void));

static dgpml_ops with_defaults(dgpml_ops ops) {
    return (dgpml_ops){.size = ops.size,
                       .step = ops.step ? ops.step : default_step,
                       .advance = ops.advance ? ops.advance : default_advance,
                       .probe = ops.probe ? ops.probe : default_probe,
                       .rhs = ops.rhs ? ops.rhs : default_rhs,
                       .stable_step = ops.stable_step ? ops.stable_step : default_stable_step};
}

dgpml_status dgpml_ops_get_default(dgpml_ops *ops) {
    REQUIRE(ops);
    const dgpml_ops ours = with_defaults((dgpml_ops){0});
    return dgpml_write_struct("dgpml_ops", &ours, LEAST_TABLE, sizeof ours, ops);
}

dgpml_status dgpml_solver_set_ops(dgpml_solver *solver, const dgpml_ops *ops, void *user) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    if (solver->entries_running)
        return FAIL(DGPML_ERR_STATE, "the table cannot be replaced from inside one of its entries");
    dgpml_ops given = {0};
    const dgpml_status status =
        ops ? dgpml_read_struct("dgpml_ops", ops, LEAST_TABLE, sizeof given, &given) : DGPML_OK;
    given = with_defaults(given);
    TRY(agree(team_of(solver), status, THIS_CALL_WITH(given.step == default_step)));
    solver->ops = given;
    solver->ops_user = user;
    solver->stepped_by_host = solver->ops.step != default_step;
    return DGPML_OK;
}

dgpml_status dgpml_solver_set_progress(dgpml_solver *solver, dgpml_progress_fn fn, void *user) {
    TRY(dgpml_check_changeable(solver));
    solver->progress = fn;
    solver->progress_user = user;
    return DGPML_OK;
}
