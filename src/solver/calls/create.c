/* Creates and destroys a solver. */
#include "model/basis.h"
#include "solver/solver.h"

#include <dgpml/version.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_THREADS = 4096 };

/* Below a third, a wall that absorbs could feed energy in. */
static const double LEAST_DISSIPATION = 0.35, USUAL_DISSIPATION = 0.5;

static dgpml_status read_options(const dgpml_solver_options *given, dgpml_solver_options *options) {
    *options = (dgpml_solver_options){0};
    if (given)
        TRY(dgpml_read_struct("dgpml_solver_options", given, offsetof(dgpml_solver_options, kernel),
                              sizeof *options, options));
    TRY(dgpml_check_precision(options->precision));
    if (!dgpml_kernel_name(options->kernel))
        return FAIL(DGPML_ERR_ARGUMENT, "kernel is %d; it must be a dgpml_kernel value",
                    (int)options->kernel);
    if (options->leapfrog_dissipation == 0)
        options->leapfrog_dissipation = USUAL_DISSIPATION;
    TRY(dgpml_check_range("leapfrog_dissipation", options->leapfrog_dissipation, LEAST_DISSIPATION,
                          1));
    TRY(dgpml_check_range("integrator", (int)options->integrator, DGPML_AUTO, DGPML_LEAPFROG));
    TRY(dgpml_check_range("reserved_too", options->reserved_too, 0, 0));
    TRY(dgpml_check_range("reserved", options->reserved, 0, 0));
    return dgpml_check_range("threads", options->threads, 0, MAX_THREADS);
}

static dgpml_status describe(const transport *team, const dgpml_basis *basis,
                             const dgpml_mesh *mesh, const dgpml_material *material,
                             const dgpml_pml *pml, const dgpml_solver_options *options,
                             problem_description *out) {
    REQUIRE(basis);
    REQUIRE(mesh);
    REQUIRE(material);
    *out = (problem_description){.line = &basis->line,
                                 .mesh = mesh,
                                 .material = material,
                                 .pml = pml ? *pml : dgpml_pml_default(),
                                 .team = *team};
    TRY(read_options(options, &out->options));
    TRY(dgpml_surfaces_check_periods(mesh));
    TRY(dgpml_pml_check_fit(&out->pml, mesh));
    return dgpml_partition_create(mesh, &out->pml, team->ranks, &out->blocks);
}

/* All that the ranks must have in common to fit together. */
static signature sign_problem(const problem_description *problem) {
    const dgpml_mesh *mesh = problem->mesh;
    signature call = THIS_CALL_WITH(
        problem->line->n, line_identity(problem->line), problem->options.leapfrog_dissipation,
        problem->options.integrator, problem->options.precision, problem->pml.omega,
        problem->material->physics->id,
        problem->material->loss ? problem->material->loss->fit.mechanisms : 0);
    for (int axis = 0; axis < mesh->dim; axis++)
        call = with_array(&problem->team, WITH_NUMBERS(call, mesh->periodic[axis]),
                          (size_t)mesh->elements[axis] + 1, mesh->edges[axis]);
    for (int k = 0; mesh->surfaces && k < mesh->surfaces->count; k++) {
        const mesh_surface *s = &mesh->surfaces->surface[k];
        call = with_array(&problem->team, WITH_NUMBERS(call, s->face),
                          s->shifts ? mesh->surfaces->nodes[0] * mesh->surfaces->nodes[1] : 0,
                          s->shifts);
    }
    for (const pml_layer *layer = problem->pml.layer; layer < problem->pml.layer + MAX_SIDES;
         layer++)
        call = WITH_NUMBERS(call, layer->width, layer->exponent, layer->stretch, layer->elementwise,
                            layer->source, layer->parameter, layer->shift, layer->shift_is_set,
                            layer->sponge);
    return call;
}

static dgpml_status build(const problem_description *problem, dgpml_solver **solver) {
    *solver = dgpml_allocate(1, sizeof **solver);
    TRY(agree(&problem->team, *solver ? DGPML_OK : DGPML_ERR_MEMORY, sign_problem(problem)));
    TRY(dgpml_space_create(problem, &(*solver)->space));
    TRY(dgpml_solver_set_integrator(*solver, problem->options.integrator, 0));
    return dgpml_solver_set_ops(*solver, NULL, NULL);
}

static const transport ALONE = {0};

dgpml_status dgpml_private_solver_create(const char *version, const transport *team,
                                         const dgpml_basis *basis, const dgpml_mesh *mesh,
                                         const dgpml_material *material, const dgpml_pml *pml,
                                         const dgpml_solver_options *options, dgpml_solver **out) {
    OWN_FLOAT_MODE;
    if (out)
        *out = NULL;
    if (strcmp(version, DGPML_VERSION_STRING) != 0)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "libdgpml_mpi %s needs the same release of libdgpml, not %s", version,
                    DGPML_VERSION_STRING);
    const unsigned mark = dgpml_team_mark();
    problem_description problem;
    dgpml_solver *solver = NULL;
    dgpml_status status =
        out ? describe(team, basis, mesh, material, pml, options, &problem) : PRESENT(out);
    if (status == DGPML_OK)
        status = build(&problem, &solver);
    status = conclude(team, mark, status, THIS_CALL);
    if (status == DGPML_OK) {
        *out = solver;
    } else if (solver) {
        solver->space.block.team = ALONE;
        dgpml_solver_destroy(solver);
    }
    return status;
}

dgpml_status dgpml_solver_create(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                 const dgpml_material *material, const dgpml_pml *pml,
                                 const dgpml_solver_options *options, dgpml_solver **out) {
    return dgpml_private_solver_create(DGPML_VERSION_STRING, &ALONE, basis, mesh, material, pml,
                                       options, out);
}

dgpml_status dgpml_solver_estimate_memory(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                          const dgpml_material *material, const dgpml_pml *pml,
                                          const dgpml_solver_options *options, size_t *bytes) {
    OWN_FLOAT_MODE;
    REQUIRE(bytes);
    problem_description description;
    TRY(describe(&ALONE, basis, mesh, material, pml, options, &description));
    const double estimate =
        sizeof(dgpml_solver) +
        dgpml_space_estimate_bytes(
            &description, material->kind != MATERIAL_UNIFORM ||
                              (material->loss && material->loss->values->kind != MATERIAL_UNIFORM));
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
    dgpml_maps_destroy(solver->maps);
    dgpml_sources_clear(&solver->sources);
    dgpml_host_forcing_clear(&solver->host);
    dgpml_block_destroy(&solver->saved_state);
    dgpml_space_destroy(&solver->space);
    if (team_of(solver)->release)
        team_of(solver)->release(team_of(solver)->context);
    free(solver);
}
