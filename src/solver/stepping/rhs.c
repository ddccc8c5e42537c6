/* The time derivative of a state vector that the host brings. */
#include "solver/stepping/rhs.h"

#include "solver/stepping/step.h"
#include "space/fields/scale.h"
#include "space/stages/stages.h"

#include <math.h>

/* Applies the operator in WORK, under whatever unit is set. */
static bool differentiate(dgpml_solver *solver, size_t count, const double *q, double *dq_dt) {
    static const double whole = 1;
    space *s = &solver->space;
    dgpml_state_write(&s->fields, WORK, q);
    const operator_stage stage = {.step = time_unit(&s->fields.unit),
                                  .from = WORK,
                                  .to = WORK,
                                  .from_zero = true,
                                  .sample_weights = &whole};
    const stage_sequence sequence = {.count = 1,
                                     .stages = &stage,
                                     .sources = &solver->sources.points,
                                     .source_values = solver->sources.values,
                                     .forcing = &solver->host.sampled};
    if (!dgpml_run_stages(&s->engine, &sequence))
        return false;
    dgpml_state_read(&s->fields, WORK, dq_dt);
    for (size_t i = 0; i < count; i++)
        dq_dt[i] /= stage.step;
    return true;
}

dgpml_status dgpml_evaluate_rhs(dgpml_solver *solver, double t, size_t count, const double *q,
                                double *dq_dt) {
    static const double now = 0;
    space *s = &solver->space;
    double magnitude = 0;
    REQUIRE(dq_dt);
    TRY(dgpml_check_state(solver, t, count, q, &magnitude));
    dgpml_solver_lend(solver);
    dgpml_status status = dgpml_sources_at(&solver->sources, t);
    if (status == DGPML_OK)
        status = dgpml_host_forcing_sample(&solver->host, &s->fields, t, 0, 1, &now);
    dgpml_solver_take_back(solver);
    TRY(agree(&s->block.team, status, THIS_CALL_WITH(t)));

    const stored_units of_state = s->fields.unit;
    dgpml_scale_anew(&s->fields, fmax(magnitude, dgpml_forcing_magnitude(
                                                     solver, 1, time_unit(&s->fields.unit))));
    const bool finite = differentiate(solver, count, q, dq_dt);
    s->fields.unit = of_state;
    if (!finite)
        return FAIL(DGPML_ERR_UNSTABLE, "the time derivative of q overflowed at t = %g", t);
    return DGPML_OK;
}
