/* The order in which a thread visits its batches, so that several stages share one trip to memory.
 */
#ifndef DGPML_SPACE_SCHEDULE_H
#define DGPML_SPACE_SCHEDULE_H

#include "space/space.h"

/* The batch that a link leads to. */
static inline size_t linked_batch(const space *s, trace_link link) {
    const size_t vector = (link.offset + (size_t)__builtin_ctz(link.lanes)) / s->lanes;
    return (vector - 1) / (2 * (size_t)s->dim * s->points);
}

static inline size_t count_links(const kernel_batch *batch) {
    size_t count = 0;
    for (int side = 0; side < MAX_SIDES; side++)
        count += batch->link_count[side];
    return count;
}

/* Fills `wavefront`, once the batches, links and buffers stand. */
dgpml_status dgpml_schedule_wavefront(space *s);

#endif
