/* Where each batch finds its neighbours' traces. */
#ifndef DGPML_SPACE_LAYOUT_LINKS_H
#define DGPML_SPACE_LAYOUT_LINKS_H

#include "space/layout/halo.h"

/* Fills the links of every batch. Those across a cut lead to the halo's ghosts. */
dgpml_status dgpml_batches_link(batch_layout *layout, const halo_plan *halo);

static inline size_t count_links(const kernel_batch *batch) {
    size_t count = 0;
    for (int side = 0; side < MAX_SIDES; side++)
        count += batch->link_count[side];
    return count;
}

#endif
