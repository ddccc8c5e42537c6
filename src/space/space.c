/* Creates and destroys the discrete operator, and accounts for its memory. */
#include "base/team_memory.h"
#include "space/halo.h"
#include "space/layout.h"
#include "space/schedule.h"

#include <stdlib.h>
#include <string.h>

enum { SMALL_CACHE_BYTES = 1 << 20 };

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
    const double coefficients = dim + (varying ? 2 * nodes + traces : 2 + 4 * dim) +
                                (1 - undamped) * dim * n + 4 * boundary_faces * points;
    const double bookkeeping = 24.0 * dim + 48;
    return elements * (bookkeeping + (states + traces + coefficients) *
                                         (double)real_size(problem->options.precision));
}

size_t dgpml_space_bytes(const space *s) {
    size_t bytes = s->coefficients.bytes + s->scratch.bytes + s->link_count * sizeof *s->links +
                   s->batch_count * (sizeof *s->batches + 2 * s->lanes * sizeof(size_t) +
                                     (size_t)s->wavefront.depth * sizeof(batch_task));
    for (int i = 0; i < 2; i++)
        bytes += s->tables[i].bytes + s->state[i].bytes + s->traces[i].bytes;
    return bytes + s->halo.face_count * (sizeof(cut_face) + 2 * s->points * sizeof(double));
}

static dgpml_status check_memory(const problem_description *problem, bool varying) {
    return dgpml_team_check_memory(&problem->team, "the solver",
                                   dgpml_space_estimate_bytes(problem, varying));
}

static dgpml_status lay_out(const problem_description *problem, space *s, survey *v) {
    const bool mostly_varying = v->media_count > s->elements * s->nodes / 2;
    TRY(check_memory(problem, mostly_varying));
    TRY(dgpml_layout_batches(s, v, s->team.forbids_threads ? 1 : problem->options.threads));
    TRY(dgpml_halo_create(s, &problem->blocks));
    TRY(dgpml_layout_links(s));
    return dgpml_layout_coefficients(s, v);
}

static dgpml_status allocate_buffers(space *s) {
    const size_t size = real_size(s->precision), cache_line = 64;
    const size_t reals =
        forcing_scratch(s, MAX_SIDES) + kernel_scratch_vectors(s->dim, s->line.n) * s->lanes;
    s->scratch_reals = (reals / cache_line + 1) * cache_line;
    TRY(dgpml_block_create((size_t)s->threads * s->scratch_reals * size, &s->scratch));
    for (int i = 0; i < 2; i++) {
        TRY(dgpml_block_create(s->kernel->table_bytes, &s->tables[i]));
        TRY(dgpml_block_create(s->stored_values * size, &s->state[i]));
        TRY(dgpml_block_create((ghost_offset(s, s->halo.first_ghost[MAX_SIDES]) + s->lanes) * size,
                               &s->traces[i]));
    }
    s->beyond_cache = dgpml_space_bytes(s) / (size_t)s->threads > SMALL_CACHE_BYTES;
    s->stirred = dgpml_allocate(2 * s->batch_count, sizeof *s->stirred);
    TRY(s->stirred ? dgpml_schedule_wavefront(s) : DGPML_ERR_MEMORY);
    /* After the buffers, so that their stacks cannot take the memory that those need. */
    return dgpml_pool_create(s->threads, &s->pool);
}

/* This follows the solver's arrays and threads, which would take the room that it has found. */
static dgpml_status start_kernel(space *s) {
    TRY(dgpml_kernel_start(s->kernel_choice, dgpml_pool_size(s->pool)));
    for (int i = 0; i < 2; i++)
        s->kernel->prepare(&s->line, i, s->tables[i].data);
    return DGPML_OK;
}

dgpml_status dgpml_space_create(const problem_description *problem, space *s) {
    const dgpml_mesh *mesh = problem->mesh;
    *s = (space){.team = problem->team,
                 .line = *problem->line,
                 .dim = mesh->dim,
                 .nodes = power_of(problem->line->n, mesh->dim),
                 .points = power_of(problem->line->n, mesh->dim - 1),
                 .omega = problem->pml.omega,
                 .precision = problem->options.precision,
                 .kernel_choice = problem->options.kernel};
    TRY(dgpml_kernel_select(&s->kernel_choice, s->precision, &s->kernel));
    s->lanes = (size_t)s->kernel->lanes;
    /* Past this check no count or offset can overflow. */
    TRY(check_memory(problem, false));
    const mesh_block block = dgpml_partition_block(&problem->blocks, s->team.rank);
    s->elements = (size_t)block_elements(block);
    memcpy(s->first, block.first, sizeof s->first);
    TRY(dgpml_mesh_copy(mesh, whole_block(mesh), &s->whole));
    TRY(dgpml_mesh_copy(mesh, block, &s->mesh));
    dgpml_halo_find_cuts(s);

    survey v;
    dgpml_status status = dgpml_survey_create(problem, s, &v);
    if (status == DGPML_OK)
        status = lay_out(problem, s, &v);
    dgpml_survey_destroy(&v);
    TRY(status);
    TRY(allocate_buffers(s));
    return start_kernel(s);
}

void dgpml_space_destroy(space *s) {
    dgpml_pool_destroy(s->pool);
    dgpml_mesh_destroy(s->whole);
    dgpml_mesh_destroy(s->mesh);
    for (int axis = 0; axis < 3; axis++)
        free(s->layers[axis]);
    free(s->batches);
    free(s->slot_of);
    free(s->element_in);
    free(s->links);
    free(s->first_batch);
    free(s->stirred);
    free(s->wavefront.tasks);
    free(s->wavefront.first_task);
    free(s->wavefront.stages_done);
    dgpml_halo_destroy(&s->halo);
    dgpml_block_destroy(&s->coefficients);
    dgpml_block_destroy(&s->scratch);
    for (int i = 0; i < 2; i++) {
        dgpml_block_destroy(&s->tables[i]);
        dgpml_block_destroy(&s->state[i]);
        dgpml_block_destroy(&s->traces[i]);
    }
}
