/* Sorts elements into batches. */
#include "space/layout/batches.h"

#include <stdlib.h>

enum { KINDS = 576 };

static int kind_index(element_kind kind) {
    const int which = is_tailored(kind.equation) ? 0 : kind.equation->acoustic ? 1 : 2;
    const int relaxes = (kind.mechanisms > 0) + kind.varying_weights;
    return 192 * relaxes + 64 * which + 8 * kind.damped_axes + 4 * kind.bent + 2 * kind.lossy +
           kind.varying;
}

static size_t count_batches(const batch_layout *layout, const element_kind *kinds) {
    size_t members[KINDS] = {0}, batches = 0;
    for (size_t element = 0; element < layout->block->elements; element++)
        batches += members[kind_index(kinds[element])]++ % layout->lanes == 0;
    return batches;
}

/* A spare vector on either side of its traces takes the loads that shift lanes, which so never
 * touch what another thread is writing. */
static void open_batch(batch_layout *layout, element_kind kind, element_batch *batch) {
    const rank_block *block = layout->block;
    batch->kernel.kind = kind;
    batch->fields = first_memory(kind) + kind.mechanisms * kind.equation->like_pressure;
    batch->state_offset = layout->stored_values;
    batch->trace_offset = layout->stored_traces;
    layout->stored_values += (size_t)batch->fields * block->nodes * layout->lanes;
    layout->stored_traces +=
        ((size_t)(2 * block->dim * face_waves(kind)) * block->points + 1) * layout->lanes;
    const size_t scratch = kernel_scratch_vectors(kind, block->line.n);
    layout->most_scratch = scratch > layout->most_scratch ? scratch : layout->most_scratch;
    layout->most_fields = batch->fields > layout->most_fields ? batch->fields : layout->most_fields;
}

/* Each kind fills one batch at a time, so batches follow the order of the mesh and neighbours stay
 * close in memory. */
static void fill_batches(batch_layout *layout, const element_kind *kinds) {
    const rank_block *block = layout->block;
    element_batch *open[KINDS] = {0}, *next = layout->batches;
    for (size_t element = 0; element < block->elements; element++) {
        const element_kind kind = kinds[element];
        element_batch *batch = open[kind_index(kind)];
        if (!batch || (size_t)batch->used_lanes == layout->lanes) {
            batch = open[kind_index(kind)] = next++;
            open_batch(layout, kind, batch);
        }
        const size_t slot =
            (size_t)(batch - layout->batches) * layout->lanes + (size_t)batch->used_lanes++;
        layout->state_size += (size_t)batch->fields * block->nodes;
        layout->slot_of[element] = slot;
        layout->element_in[slot] = element;
        for (int side = 0; side < 2 * block->dim; side++)
            batch->on_cut |= dgpml_on_cut(block, element, side);
    }
}

dgpml_status dgpml_batches_create(const rank_block *block, const wave_equation *e,
                                  const element_kind *kinds, dgpml_precision precision,
                                  size_t lanes, batch_layout *layout) {
    *layout = (batch_layout){.block = block,
                             .equation = e,
                             .precision = precision,
                             .lanes = lanes,
                             .stored_traces = lanes};
    layout->batch_count = count_batches(layout, kinds);
    layout->batches = dgpml_allocate(layout->batch_count, sizeof *layout->batches);
    layout->slot_of = dgpml_allocate(block->elements, sizeof *layout->slot_of);
    layout->element_in = dgpml_allocate(layout->batch_count * lanes, sizeof *layout->element_in);
    if (!layout->batches || !layout->slot_of || !layout->element_in)
        return DGPML_ERR_MEMORY;
    fill_batches(layout, kinds);
    return DGPML_OK;
}

void dgpml_batches_destroy(batch_layout *layout) {
    free(layout->batches);
    free(layout->slot_of);
    free(layout->element_in);
    free(layout->links);
    dgpml_block_destroy(&layout->coefficients);
}
