/* Creates and destroys the discrete operator, and estimates its memory. */
#include "space/space.h"

#include "base/team_memory.h"
#include "space/layout/coefficients.h"
#include "space/layout/links.h"

double dgpml_space_estimate_bytes(const problem_description *problem, bool varying) {
    const int dim = problem->mesh->dim, n = problem->line->n;
    const mesh_block block = dgpml_partition_block(&problem->blocks, problem->team.rank);
    const damped_shares shares = dgpml_partition_shares(&problem->blocks, block);
    const double nodes = (double)power_of(n, dim), points = nodes / n;
    const double elements = block_elements(block), undamped = shares.none, one_axis = shares.one;
    double boundary_faces = 0;
    for (int axis = 0; axis < dim; axis++)
        boundary_faces += 2.0 / block.shape[axis];
    const double pml_fields = dim == 2 ? 1 - undamped : 2 * (1 - undamped) - one_axis;
    const double states = 2 * (1 + dim + pml_fields) * nodes, traces = 4 * dim * points;
    const bool effective = problem->material->grid.sampling == DGPML_SAMPLE_EFFECTIVE;
    const double materials = effective ? 1 + dim : 2;
    const double coefficients = dim + (varying ? materials * nodes + traces : 2 + 4 * dim) +
                                (1 - undamped) * dim * n + 4 * boundary_faces * points;
    const double bookkeeping = 24.0 * dim + 48;
    return elements * (bookkeeping + (states + traces + coefficients) *
                                         (double)real_size(problem->options.precision));
}

static dgpml_status check_memory(const problem_description *problem, bool varying) {
    return dgpml_team_check_memory(&problem->team, "the solver",
                                   dgpml_space_estimate_bytes(problem, varying));
}

static dgpml_status lay_out(const problem_description *problem, element_media *media, space *s) {
    TRY(dgpml_media_create(&s->block, problem->material, &problem->pml,
                           problem->options.leapfrog_dissipation, media, &s->medium,
                           &s->fields.unit));
    const bool mostly_varying = media->media_count > s->block.elements * s->block.nodes / 2;
    TRY(check_memory(problem, mostly_varying));
    TRY(dgpml_batches_create(&s->block, media->kind, problem->options.precision,
                             (size_t)s->engine.kernel->lanes, &s->layout));
    TRY(dgpml_halo_create(&s->layout, &problem->blocks, &s->halo));
    TRY(dgpml_batches_link(&s->layout, &s->halo));
    return dgpml_coefficients_create(&s->layout, &s->halo, &s->medium.layers, &s->fields.unit,
                                     media);
}

dgpml_status dgpml_space_create(const problem_description *problem, space *s) {
    const dgpml_solver_options *options = &problem->options;
    *s = (space){.engine = {.layout = &s->layout,
                            .fields = &s->fields,
                            .halo = &s->halo,
                            .omega = problem->pml.omega,
                            .dissipation = options->leapfrog_dissipation,
                            .kernel_choice = options->kernel}};
    TRY(dgpml_kernel_select(&s->engine.kernel_choice, options->precision, &s->engine.kernel));
    /* Past this check no count or offset can overflow. */
    TRY(check_memory(problem, false));
    const mesh_block own = dgpml_partition_block(&problem->blocks, problem->team.rank);
    TRY(dgpml_rank_block_create(&problem->team, problem->line, problem->mesh, own, &s->block));

    /* The samples of the material make way for the fields. */
    element_media media;
    const dgpml_status status = lay_out(problem, &media, s);
    dgpml_media_destroy(&media);
    TRY(status);
    TRY(dgpml_fields_create(&s->layout, s->fields.unit, &s->fields));
    return dgpml_engine_start(&s->engine, problem->team.forbids_threads ? 1 : options->threads);
}

void dgpml_space_destroy(space *s) {
    dgpml_engine_destroy(&s->engine);
    dgpml_fields_destroy(&s->fields);
    dgpml_halo_destroy(&s->halo);
    dgpml_batches_destroy(&s->layout);
    dgpml_summary_destroy(&s->medium);
    dgpml_rank_block_destroy(&s->block);
}
