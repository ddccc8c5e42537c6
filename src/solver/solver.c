/* Guards, describes and configures a solver. */
#include "solver/solver.h"

#include "base/field_names.h"

#include <string.h>

/* Calls on a const solver have callbacks too, and may run at once. */
static void count_callbacks(const dgpml_solver *solver, int change) {
    union {
        const dgpml_solver *given;
        dgpml_solver *counted;
    } handle = {solver};
    atomic_fetch_add(&handle.counted->callbacks_running, change);
}

void dgpml_solver_lend(const dgpml_solver *solver) {
    count_callbacks(solver, 1);
}

void dgpml_solver_take_back(const dgpml_solver *solver) {
    count_callbacks(solver, -1);
}

dgpml_status dgpml_check_changeable(const dgpml_solver *solver) {
    REQUIRE(solver);
    if (solver->callbacks_running)
        return FAIL(DGPML_ERR_STATE, "a solver cannot be changed from inside its own callback");
    return DGPML_OK;
}

dgpml_status dgpml_check_between_steps(const dgpml_solver *solver) {
    TRY(dgpml_check_changeable(solver));
    if (solver->in_host_step)
        return FAIL(DGPML_ERR_STATE, "this call is not allowed from inside the table's step");
    return DGPML_OK;
}

static unsigned fields_of(const space *s) {
    unsigned fields = 0;
    for (int field = 0; field < PUBLIC_FIELDS; field++)
        if (s->layout.equation->recipe[field].terms)
            fields |= 1U << field;
    return fields & s->medium.physics->public_fields;
}

dgpml_status dgpml_check_field(const dgpml_solver *solver, dgpml_field field) {
    REQUIRE(solver);
    if ((unsigned)field >= PUBLIC_FIELDS)
        return FAIL(DGPML_ERR_ARGUMENT, "field is %d; it must be a dgpml_field value", (int)field);
    const space *s = &solver->space;
    if (!(fields_of(s) >> field & 1))
        return FAIL(DGPML_ERR_ARGUMENT, "field is %d; %s in %dD have no DGPML_%s", (int)field,
                    s->medium.physics->name, s->block.dim, field_name(field));
    return DGPML_OK;
}

dgpml_status dgpml_check_state(const dgpml_solver *solver, double t, size_t count, const double *q,
                               double *magnitude) {
    REQUIRE(q);
    TRY(dgpml_check_finite("t", t));
    TRY(dgpml_check_count("the state", count, flat_size(&solver->space.fields)));
    return dgpml_state_check(&solver->space.fields, q, magnitude);
}

dgpml_status dgpml_solver_get_info(const dgpml_solver *solver, dgpml_solver_info *info) {
    REQUIRE(solver);
    REQUIRE(info);

    const space *s = &solver->space;
    dgpml_solver_info ours = {.dim = s->block.dim,
                              .degree = s->block.line.n - 1,
                              .precision = s->layout.precision,
                              .kernel = s->engine.kernel_choice,
                              .threads = dgpml_pool_size(s->engine.pool),
                              .integrator = solver->scheme.integrator,
                              .order = solver->scheme.order,
                              .stages = solver->scheme.stages,
                              .elements = s->block.elements,
                              .damped_elements = s->medium.damped_elements,
                              .nodes = s->block.elements * s->block.nodes,
                              .bytes = sizeof *solver + dgpml_engine_bytes(&s->engine),
                              .rank = s->block.team.rank,
                              .ranks = s->block.team.ranks > 1 ? s->block.team.ranks : 1,
                              .lossy_elements = s->medium.lossy_elements,
                              .bent_elements = s->medium.bent_elements,
                              .fluid_elements = s->medium.fluid_elements,
                              .fields = fields_of(s),
                              .equation = s->medium.physics->id};
    memcpy(ours.block_start, s->block.first, sizeof ours.block_start);
    memcpy(ours.block_shape, s->block.mesh->elements, sizeof ours.block_shape);
    memcpy(ours.strength, s->medium.layers.strength, sizeof ours.strength);
    return dgpml_write_struct("dgpml_solver_info", &ours, offsetof(dgpml_solver_info, degree),
                              sizeof ours, info);
}

dgpml_status dgpml_solver_agree(const dgpml_solver *solver, dgpml_status status) {
    REQUIRE(solver);
    if ((unsigned)status > DGPML_STOPPED)
        status =
            FAIL(DGPML_ERR_ARGUMENT, "status is %d; it must be a dgpml_status value", (int)status);
    return agree(&solver->space.block.team, status, THIS_CALL);
}

static dgpml_status check_leapfrog(const space *s) {
    const char *obstacle = !s->engine.kernel->half_stage       ? "the blas kernel"
                           : s->block.line.family == DGPML_GLR ? "Radau nodes"
                           : s->medium.layers.stretched        ? "stretched layers"
                           : s->medium.layers.omega != 1       ? "a stabilization other than 1"
                           : s->fields.walls.sides             ? "walls that depend on frequency"
                                                               : NULL;
    return obstacle ? FAIL(DGPML_ERR_UNSUPPORTED, "the leapfrog does not combine with %s", obstacle)
                    : DGPML_OK;
}

dgpml_status dgpml_solver_set_integrator(dgpml_solver *solver, dgpml_integrator integrator,
                                         int order) {
    OWN_FLOAT_MODE;
    TRY(dgpml_check_changeable(solver));
    const space *s = &solver->space;
    eigenvalue_bound spectrum = s->medium.eigenvalues;
    for (int i = 0; i < s->fields.walls.wall_count; i++)
        dgpml_eigenvalues_include_wall(&spectrum, &s->medium.eigenvalues,
                                       &s->fields.walls.walls[i]);
    const scheme_target target = {s->block.line.n - 1, s->layout.precision, &spectrum};
    time_scheme scheme;
    dgpml_status status = dgpml_scheme_create(&target, integrator, order, &scheme);
    if (status == DGPML_OK && is_leapfrog(&scheme))
        status = check_leapfrog(s);
    TRY(agree(team_of(solver), status, THIS_CALL_WITH(integrator, order)));
    solver->scheme = scheme;
    solver->stable_step = dgpml_scheme_stable_step(&scheme, &spectrum);
    if (!scheme.is_series || scheme.order < 4)
        TRY(dgpml_scheme_create(&target, DGPML_TAYLOR, scheme.order < 4 ? 4 : scheme.order,
                                &scheme));
    solver->rehearsal = scheme;
    solver->rehearsal_step = dgpml_scheme_stable_step(&scheme, &spectrum);
    return DGPML_OK;
}
