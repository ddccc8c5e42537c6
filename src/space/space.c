/* Creates and destroys the discrete operator, and estimates its memory. */
#include "space/space.h"

#include "base/team_memory.h"
#include "space/layout/coefficients.h"
#include "space/layout/links.h"

/* Of an element in which it varies. The rules that average make it anisotropic. */
static double material_arrays(const dgpml_material *material, const wave_equation *e) {
    const bool gridded = material->kind == MATERIAL_GRID || material->kind == MATERIAL_WINDOWED;
    const dgpml_sampling rule = material->grid.sampling;
    if (e->acoustic)
        return rule == DGPML_SAMPLE_EFFECTIVE ? coefficient_count(e) : 2;
    return gridded && rule != DGPML_SAMPLE_NEAREST && rule != DGPML_SAMPLE_LINEAR
               ? coefficient_count(e)
               : 3 + (e->coupled > 0);
}

static double share_moved(const dgpml_mesh *mesh, mesh_block block) {
    const int v = vertical_of(mesh);
    int moved = 0;
    for (int layer = 0; mesh->surfaces && layer < block.shape[v]; layer++)
        moved += is_moved(mesh, block.first[v] + layer);
    return (double)moved / block.shape[v];
}

double dgpml_space_estimate_bytes(const problem_description *problem, bool varying) {
    const int dim = problem->mesh->dim, n = problem->line->n;
    const mesh_block block = dgpml_partition_block(&problem->blocks, problem->team.rank);
    const damped_shares shares = dgpml_partition_shares(&problem->blocks, block);
    const double nodes = (double)power_of(n, dim), points = nodes / n;
    const double elements = block_elements(block), undamped = shares.none, one_axis = shares.one;
    double boundary_faces = 0;
    for (int axis = 0; axis < dim; axis++)
        boundary_faces += 2.0 / block.shape[axis];
    const wave_equation *e = equation_in(problem->material->physics, dim);
    const double bent = share_moved(problem->mesh, block);
    const wave_equation *in_layers =
        is_tailored(e) && (bent > 0 || problem->material->pins.observed ||
                           dgpml_pml_is_extended(&problem->pml, dim, false))
            ? e->paired_twin
            : e;
    const double fields = undamped * e->fields + one_axis * stored_fields(in_layers, 1) +
                          (1 - undamped - one_axis) * stored_fields(in_layers, 3);
    const struct material_loss *loss = problem->material->loss;
    const int mechanisms = loss ? loss->fit.mechanisms : 0;
    const double states = 2 * (fields + mechanisms * e->like_pressure) * nodes,
                 traces = 4 * dim * e->pairs * points;
    const bool weights_vary =
        loss && (loss->law.power > 0 || loss->values->kind != MATERIAL_UNIFORM);
    const double materials =
        material_arrays(problem->material, e) + weights_vary * mechanisms * relaxing_shares(e);
    const double coefficients =
        dim + (varying ? materials * nodes + traces : 2 + 4 * dim * e->pairs) +
        (1 - undamped) * dim * n * (is_tailored(in_layers) ? 1 : LAYER_ARRAYS) +
        4 * boundary_faces * points + bent * (double)bend_layout_of(dim, n).vectors;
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
    const bool mostly_varying = media->varying_elements > s->block.elements / 2;
    TRY(check_memory(problem, mostly_varying));
    TRY(dgpml_batches_create(&s->block, equation_in(s->medium.physics, s->block.dim), media->kind,
                             problem->options.precision, (size_t)s->engine.kernel->lanes,
                             &s->layout));
    s->layout.mechanisms = s->medium.mechanisms;
    for (int l = 0; l < s->medium.mechanisms; l++)
        s->layout.relaxation_rates[l] = s->medium.relaxation_rates[l] * time_unit(&s->fields.unit);
    TRY(dgpml_halo_create(&s->layout, &problem->blocks, &s->halo));
    TRY(dgpml_batches_link(&s->layout, &s->halo));
    return dgpml_coefficients_create(&s->layout, &s->halo, &s->medium.layers, &s->fields.unit,
                                     media);
}

/* What the paired kernels lack. */
static dgpml_status check_combination(const problem_description *problem,
                                      const kernel_ops *kernel) {
    const wave_physics *p = problem->material->physics;
    const int dim = problem->mesh->dim;
    const bool tailored = is_tailored(equation_in(p, dim));
    const struct material_loss *loss = problem->material->loss;
    if (loss && !loss->fit.mechanisms)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "the material's attenuation has no band, which only a survey can do without");
    if (loss && !kernel->paired_stage)
        return FAIL(DGPML_ERR_UNSUPPORTED, "attenuation does not combine with the blas kernel");
    const bool bent = problem->mesh->surfaces;
    if (tailored && !bent && !problem->material->pins.observed &&
        !dgpml_pml_is_extended(&problem->pml, dim, false))
        return DGPML_OK;
    const char *obstacle = !kernel->paired_stage                ? "the blas kernel"
                           : problem->line->family == DGPML_GLR ? "Radau nodes"
                           : problem->pml.omega != 1            ? "a stabilization other than 1"
                                                                : NULL;
    return obstacle ? FAIL(DGPML_ERR_UNSUPPORTED, "%s do not combine with %s",
                           !tailored ? p->name
                           : bent    ? "bent meshes"
                           : problem->material->pins.observed
                               ? "gradients"
                               : "layers with a frequency shift or a sponge",
                           obstacle)
                    : DGPML_OK;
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
    TRY(check_combination(problem, s->engine.kernel));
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
