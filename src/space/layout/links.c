/* Connects the faces of batches. */
#include "space/layout/links.h"

static size_t incoming_trace(const halo_plan *halo, size_t element, int side) {
    const batch_layout *layout = halo->layout;
    const rank_block *block = layout->block;
    if (dgpml_on_cut(block, element, side))
        return ghost_offset(layout, dgpml_halo_ghost(halo, element, side));
    const size_t slot = layout->slot_of[dgpml_neighbour(block, element, side)];
    const int facing = dgpml_on_boundary(block, element, side) ? side : side ^ 1;
    return trace_offset(layout, slot / layout->lanes, facing) + slot % layout->lanes;
}

/* Lanes whose neighbours lie in one batch, at one shift, share a link. Returns the links' number.
 */
static int link_side(const halo_plan *halo, size_t batch, int side, trace_link *links) {
    const batch_layout *layout = halo->layout;
    int count = 0;
    for (size_t lane = 0; lane < (size_t)layout->batches[batch].used_lanes; lane++) {
        const size_t element = layout->element_in[batch * layout->lanes + lane];
        const size_t offset = incoming_trace(halo, element, side) - lane;
        int k = 0;
        while (k < count && links[k].offset != offset)
            k++;
        if (k == count) {
            const element_slot beyond =
                slot_of(layout, dgpml_neighbour(layout->block, element, side));
            const bool on_cut = dgpml_on_cut(layout->block, element, side);
            links[count++] =
                (trace_link){.offset = offset,
                             .batch = (size_t)(beyond.batch - layout->batches),
                             .pairs = (on_cut ? layout->equation : equation_of(beyond))->pairs};
        }
        links[k].lanes |= 1U << lane;
    }
    return count;
}

dgpml_status dgpml_batches_link(batch_layout *layout, const halo_plan *halo) {
    const int sides = layout->block->dim == 3 ? MAX_SIDES : 4;
    size_t capacity = 0;
    for (size_t b = 0; b < layout->batch_count; b++) {
        trace_link *links =
            dgpml_grow(layout->links, &capacity, layout->link_count + MAX_SIDES * layout->lanes,
                       sizeof *links);
        if (!links)
            return DGPML_ERR_MEMORY;
        layout->links = links;
        for (int side = 0; side < sides; side++) {
            const int count = link_side(halo, b, side, links + layout->link_count);
            layout->batches[b].kernel.link_count[side] = (unsigned char)count;
            layout->link_count += (size_t)count;
        }
    }
    const trace_link *next = layout->links;
    for (size_t b = 0; b < layout->batch_count; b++) {
        layout->batches[b].kernel.links = next;
        for (int side = 0; side < sides; side++)
            next += layout->batches[b].kernel.link_count[side];
    }
    return DGPML_OK;
}
