/* The metric terms of bent elements, as the batches store them. */
#ifndef DGPML_SPACE_LAYOUT_BENDS_H
#define DGPML_SPACE_LAYOUT_BENDS_H

#include "space/layout/batches.h"

/* Fills the lane of a bent element. */
void dgpml_bend_store(const batch_layout *layout, size_t element);

/* The factor by which bending has changed the volume at a node. */
static inline double thickness_at(const batch_layout *layout, element_slot slot, size_t node) {
    const void *bend = slot.batch->kernel.bend;
    return bend ? real_get(layout->precision, bend,
                           node % layout->block->points * layout->lanes + slot.lane)
                : 1;
}

/* The normal at a point of a side, towards the rising axis. Returns the factor of the area. */
double dgpml_side_normal(const batch_layout *layout, size_t element, int side, size_t point,
                         double *normal);

#endif
