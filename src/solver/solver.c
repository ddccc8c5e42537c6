/* Creates, describes, configures and destroys a solver. */
#include "solver/solver.h"

#include "model/basis.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_THREADS = 4096 };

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
    if (!solver)
        return FAIL(DGPML_ERR_ARGUMENT, "solver is NULL");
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

dgpml_status dgpml_check_field(const dgpml_solver *solver, dgpml_field field) {
    if (!solver)
        return FAIL(DGPML_ERR_ARGUMENT, "solver is NULL");
    if ((unsigned)field > (unsigned)solver->space.dim)
        return FAIL(DGPML_ERR_ARGUMENT, "field is %d; in %dD it must be from DGPML_PRESSURE to %s",
                    (int)field, solver->space.dim,
                    solver->space.dim == 2 ? "DGPML_VELOCITY_Y" : "DGPML_VELOCITY_Z");
    return DGPML_OK;
}

static dgpml_status read_options(const dgpml_solver_options *given, dgpml_solver_options *options) {
    *options = (dgpml_solver_options){0};
    if (given)
        TRY(dgpml_read_struct("dgpml_solver_options", given, offsetof(dgpml_solver_options, kernel),
                              sizeof *options, options));
    TRY(dgpml_check_precision(options->precision));
    TRY(dgpml_check_range("reserved", options->reserved, 0, 0));
    return dgpml_check_range("threads", options->threads, 0, MAX_THREADS);
}

static dgpml_status describe(const dgpml_basis *basis, const dgpml_mesh *mesh,
                             const dgpml_material *material, const dgpml_pml *pml,
                             const dgpml_solver_options *options, problem_description *out) {
    if (!basis || !mesh || !material)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is NULL",
                    !basis  ? "basis"
                    : !mesh ? "mesh"
                            : "material");
    *out = (problem_description){.line = &basis->line,
                                 .mesh = mesh,
                                 .material = material,
                                 .pml = pml ? *pml : dgpml_pml_default()};
    TRY(read_options(options, &out->options));
    return dgpml_pml_check_fit(&out->pml, mesh);
}

dgpml_status dgpml_solver_create(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                 const dgpml_material *material, const dgpml_pml *pml,
                                 const dgpml_solver_options *options, dgpml_solver **out) {
    REQUIRE(out);
    *out = NULL;
    problem_description description;
    TRY(describe(basis, mesh, material, pml, options, &description));
    dgpml_solver *solver = dgpml_allocate(1, sizeof *solver);
    if (!solver)
        return DGPML_ERR_MEMORY;
    dgpml_status status = dgpml_space_create(&description, &solver->space);
    if (status == DGPML_OK)
        status = dgpml_solver_set_integrator(solver, DGPML_AUTO, 0);
    if (status == DGPML_OK)
        status = dgpml_solver_set_ops(solver, NULL, NULL);
    if (status == DGPML_OK)
        *out = solver;
    else
        dgpml_solver_destroy(solver);
    return status;
}

dgpml_status dgpml_solver_estimate_memory(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                          const dgpml_material *material, const dgpml_pml *pml,
                                          const dgpml_solver_options *options, size_t *bytes) {
    REQUIRE(bytes);
    problem_description description;
    TRY(describe(basis, mesh, material, pml, options, &description));
    const double estimate =
        sizeof(dgpml_solver) +
        dgpml_space_estimate_bytes(&description, material->kind != MATERIAL_UNIFORM);
    if (estimate >= (double)SIZE_MAX)
        return FAIL(DGPML_ERR_LIMIT, "the solver needs %.3g bytes, more than a size_t can count",
                    estimate);
    *bytes = (size_t)estimate;
    return DGPML_OK;
}

void dgpml_solver_destroy(dgpml_solver *solver) {
    if (!solver || solver->callbacks_running || solver->entries_running)
        return;
    dgpml_recorder_clear(&solver->recorder);
    dgpml_sources_clear(&solver->sources);
    dgpml_host_forcing_clear(&solver->host);
    dgpml_block_destroy(&solver->saved_state);
    dgpml_space_destroy(&solver->space);
    free(solver);
}

dgpml_status dgpml_solver_get_info(const dgpml_solver *solver, dgpml_solver_info *info) {
    REQUIRE(solver);
    REQUIRE(info);

    const space *s = &solver->space;
    dgpml_solver_info ours = {.dim = s->dim,
                              .degree = s->line.n - 1,
                              .precision = s->precision,
                              .kernel = s->kernel_choice,
                              .threads = s->threads,
                              .integrator = solver->scheme.integrator,
                              .order = solver->scheme.order,
                              .stages = solver->scheme.stages,
                              .elements = s->elements,
                              .damped_elements = s->damped_elements,
                              .nodes = s->elements * s->nodes,
                              .bytes = sizeof *solver + dgpml_space_bytes(s),
                              .rank = s->team.rank,
                              .ranks = s->team.ranks > 1 ? s->team.ranks : 1};
    memcpy(ours.block_start, s->first, sizeof ours.block_start);
    memcpy(ours.block_shape, s->mesh->elements, sizeof ours.block_shape);
    memcpy(ours.strength, s->strength, sizeof ours.strength);
    return dgpml_write_struct("dgpml_solver_info", &ours, offsetof(dgpml_solver_info, degree),
                              sizeof ours, info);
}

dgpml_status dgpml_solver_agree(const dgpml_solver *solver, dgpml_status status) {
    REQUIRE(solver);
    if ((unsigned)status > DGPML_STOPPED)
        status =
            FAIL(DGPML_ERR_ARGUMENT, "status is %d; it must be a dgpml_status value", (int)status);
    return agree(&solver->space.team, status, THIS_CALL);
}

dgpml_status dgpml_solver_set_integrator(dgpml_solver *solver, dgpml_integrator integrator,
                                         int order) {
    TRY(dgpml_check_changeable(solver));
    const space *s = &solver->space;
    const scheme_target target = {s->line.n - 1, s->precision, &s->spectrum};
    time_scheme scheme;
    TRY(dgpml_scheme_create(&target, integrator, order, &scheme));
    solver->scheme = scheme;
    solver->stable_step = dgpml_scheme_stable_step(&scheme, &s->spectrum);
    if (!scheme.is_series || scheme.order < 4)
        TRY(dgpml_scheme_create(&target, DGPML_TAYLOR, scheme.order < 4 ? 4 : scheme.order,
                                &scheme));
    solver->rehearsal = scheme;
    solver->rehearsal_step = dgpml_scheme_stable_step(&scheme, &s->spectrum);
    return DGPML_OK;
}
