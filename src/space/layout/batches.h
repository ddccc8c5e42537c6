/* A block's elements in batches, and where their values lie in the buffers. */
#ifndef DGPML_SPACE_LAYOUT_BATCHES_H
#define DGPML_SPACE_LAYOUT_BATCHES_H

#include "base/memory.h"
#include "base/reals.h"
#include "equations/kernel.h"
#include "space/block.h"

typedef struct {
    kernel_batch kernel;
    int fields;
    int used_lanes;                    /* the others hold zeros throughout */
    bool on_cut;                       /* a lane has a neighbour on another rank */
    size_t state_offset, trace_offset; /* in reals */
    memory_range coefficients;
} element_batch;

typedef struct {
    const rank_block *block;
    const wave_equation
        *equation; /* of the material, whose fluid elements have less of everything */
    dgpml_precision precision;
    size_t lanes;
    size_t batch_count;
    element_batch *batches;
    size_t *slot_of;                         /* element -> batch * lanes + lane */
    size_t *element_in;                      /* its inverse */
    size_t state_size;                       /* values in the flat state vector */
    size_t stored_values;                    /* reals in a state buffer */
    size_t stored_traces;                    /* reals in a trace buffer, before its ghosts */
    int mechanisms;                          /* of the elements that relax */
    double relaxation_rates[MAX_MECHANISMS]; /* in stored units */
    size_t most_scratch;                     /* vectors that the kernel needs for any batch */
    int most_fields;                         /* of any batch */

    /* What the batches point into, from links.h and coefficients.h. */
    trace_link *links;
    size_t link_count;
    aligned_block coefficients;
} batch_layout;

/* Packs elements of one kind into batches. On failure `layout` still has to be destroyed. */
dgpml_status dgpml_batches_create(const rank_block *block, const wave_equation *e,
                                  const element_kind *kinds, dgpml_precision precision,
                                  size_t lanes, batch_layout *layout);
void dgpml_batches_destroy(batch_layout *layout);

/* An element's batch and lane. */
typedef struct {
    element_batch *batch;
    size_t lane;
} element_slot;

static inline element_slot slot_of(const batch_layout *layout, size_t element) {
    return (element_slot){layout->batches + layout->slot_of[element] / layout->lanes,
                          layout->slot_of[element] % layout->lanes};
}

/* Where a field of an element starts in a state buffer; its nodes follow `lanes` apart. */
static inline size_t field_offset(const batch_layout *layout, element_slot slot, int field) {
    return slot.batch->state_offset + (size_t)field * layout->block->nodes * layout->lanes +
           slot.lane;
}

static inline const wave_equation *equation_of(element_slot slot) {
    return slot.batch->kernel.kind.equation;
}

/* The vectors in one side of a batch's traces. */
static inline size_t side_vectors(const batch_layout *layout, size_t batch) {
    return (size_t)face_waves(layout->batches[batch].kernel.kind) * layout->block->points;
}

static inline size_t trace_offset(const batch_layout *layout, size_t batch, int side) {
    return layout->batches[batch].trace_offset +
           (size_t)side * side_vectors(layout, batch) * layout->lanes;
}

/* A ghost has the traces of every pair, with zeros for those that a fluid lacks. */
static inline size_t ghost_values(const batch_layout *layout) {
    return (size_t)layout->equation->pairs * layout->block->points;
}

static inline size_t ghost_offset(const batch_layout *layout, size_t ghost) {
    return layout->stored_traces + ghost / layout->lanes * ghost_values(layout) * layout->lanes +
           ghost % layout->lanes;
}

/* Gives 1 for the coefficient -1. */
static inline double stored_coefficient(const batch_layout *layout, element_slot slot,
                                        int coefficient, size_t node) {
    if (coefficient < 0)
        return 1;
    const kernel_batch *batch = &slot.batch->kernel;
    const size_t array = batch->array_of[coefficient];
    const size_t entry = batch->kind.varying ? array * layout->block->nodes + node : array;
    return real_get(layout->precision, batch->material, entry * layout->lanes + slot.lane);
}

static inline double stored_weight(const batch_layout *layout, element_slot slot, int mechanism,
                                   int share, size_t node) {
    const kernel_batch *batch = &slot.batch->kernel;
    const size_t array = (size_t)(mechanism * relaxing_shares(batch->kind.equation) + share);
    const size_t entry = batch->kind.varying_weights ? array * layout->block->nodes + node : array;
    return real_get(layout->precision, batch->relaxation, entry * layout->lanes + slot.lane);
}

#endif
