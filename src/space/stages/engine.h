/* What it takes to run stages: a kernel, the traces, and threads with their scratch space. */
#ifndef DGPML_SPACE_STAGES_ENGINE_H
#define DGPML_SPACE_STAGES_ENGINE_H

#include "base/threads/pool.h"
#include "space/fields/fields.h"
#include "space/layout/halo.h"
#include "space/stages/wavefront.h"

typedef struct {
    const batch_layout *layout;
    field_store *fields;
    const halo_plan *halo;
    double omega;
    double dissipation; /* of the leapfrog's flux */

    dgpml_kernel kernel_choice;
    const kernel_ops *kernel;
    aligned_block tables[2]; /* without and with fluxes */

    /* Each stage reads one buffer and writes the other. */
    aligned_block traces[2];
    int newest_traces;
    double trace_weight; /* of the velocity in those */
    bool *stirred;       /* [trace buffer][batch] */

    bool beyond_cache; /* so that prefetching pays */
    batch_shares shares;
    wavefront_plan wavefront;
    thread_pool *pool;
    size_t scratch_reals; /* of each thread */
    aligned_block scratch;
} stage_engine;

/* Completes an engine that is zero but for the members up to `kernel`. `threads` is 0 for the
 * default. On failure it still has to be destroyed. */
dgpml_status dgpml_engine_start(stage_engine *engine, int threads);
void dgpml_engine_destroy(stage_engine *engine);

/* With those of the parts that it points to. */
size_t dgpml_engine_bytes(const stage_engine *engine);

/* A thread's scratch holds a batch's state with its sources, those that come as strain, the
 * boundary data of each side, and then the kernel's own space. These give where the parts start. */
static inline size_t strain_scratch(const batch_layout *layout) {
    return (size_t)layout->most_fields * layout->block->nodes * layout->lanes;
}

static inline size_t forcing_scratch(const batch_layout *layout, int side) {
    const rank_block *block = layout->block;
    const size_t strains = layout->mechanisms ? (size_t)layout->equation->like_pressure : 0;
    return strain_scratch(layout) +
           (strains * block->nodes + (size_t)side * block->points) * layout->lanes;
}

#endif
