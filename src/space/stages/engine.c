/* Allocates the engine's buffers, and starts its threads and its kernel. */
#include "space/stages/engine.h"

#include <stdlib.h>

enum { SMALL_CACHE_BYTES = 1 << 20 };

size_t dgpml_engine_bytes(const stage_engine *engine) {
    const batch_layout *layout = engine->layout;
    size_t bytes =
        layout->coefficients.bytes + engine->scratch.bytes +
        dgpml_wall_store_bytes(layout, &engine->fields->walls) +
        layout->link_count * sizeof *layout->links +
        layout->batch_count * (sizeof *layout->batches + 2 * layout->lanes * sizeof(size_t) +
                               (size_t)engine->wavefront.depth * sizeof(batch_task));
    for (int i = 0; i < 2; i++)
        bytes += engine->tables[i].bytes + engine->fields->state[i].bytes + engine->traces[i].bytes;
    return bytes + engine->halo->face_count *
                       (sizeof(cut_face) + 2 * ghost_values(layout) * sizeof(double));
}

static dgpml_status allocate_buffers(stage_engine *engine, int threads) {
    const batch_layout *layout = engine->layout;
    const size_t size = real_size(layout->precision), cache_line = 64;
    const size_t reals = forcing_scratch(layout, MAX_SIDES) + layout->most_scratch * layout->lanes;
    engine->scratch_reals = (reals / cache_line + 1) * cache_line;
    TRY(dgpml_block_create((size_t)threads * engine->scratch_reals * size, &engine->scratch));
    for (int i = 0; i < 2; i++) {
        TRY(dgpml_block_create(engine->kernel->table_bytes, &engine->tables[i]));
        TRY(dgpml_block_create(
            (ghost_offset(layout, engine->halo->first_ghost[MAX_SIDES]) + layout->lanes) * size,
            &engine->traces[i]));
    }
    engine->beyond_cache = dgpml_engine_bytes(engine) / (size_t)threads > SMALL_CACHE_BYTES;
    engine->stirred = dgpml_allocate(2 * layout->batch_count, sizeof *engine->stirred);
    return engine->stirred ? DGPML_OK : DGPML_ERR_MEMORY;
}

/* This follows the solver's arrays and threads, which would take the room that it has found. */
static dgpml_status start_kernel(stage_engine *engine) {
    TRY(dgpml_kernel_start(engine->kernel_choice, dgpml_pool_size(engine->pool)));
    for (int i = 0; i < 2; i++)
        engine->kernel->prepare(&engine->layout->block->line, i, engine->tables[i].data);
    return DGPML_OK;
}

dgpml_status dgpml_engine_start(stage_engine *engine, int threads) {
    threads = dgpml_useful_threads(engine->layout, threads);
    TRY(allocate_buffers(engine, threads));
    TRY(dgpml_shares_create(engine->layout, threads, &engine->shares));
    TRY(dgpml_wavefront_create(engine->layout, threads, dgpml_engine_bytes(engine),
                               &engine->wavefront));
    /* After the buffers, so that their stacks cannot take the memory that those need. */
    TRY(dgpml_pool_create(threads, &engine->pool));
    return start_kernel(engine);
}

void dgpml_engine_destroy(stage_engine *engine) {
    dgpml_pool_destroy(engine->pool);
    dgpml_shares_destroy(&engine->shares);
    dgpml_wavefront_destroy(&engine->wavefront);
    free(engine->stirred);
    dgpml_block_destroy(&engine->scratch);
    for (int i = 0; i < 2; i++) {
        dgpml_block_destroy(&engine->tables[i]);
        dgpml_block_destroy(&engine->traces[i]);
    }
}
