/* Connects the faces of batches. */
#include "space/halo.h"
#include "space/layout.h"

static bool is_at_end(const space *s, size_t element, int side) {
    const size_t count = (size_t)s->mesh->elements[side / 2];
    return element / element_stride(s->mesh, side / 2) % count == (side % 2 ? count - 1 : 0);
}

bool dgpml_on_boundary(const space *s, size_t element, int side) {
    return !s->mesh->periodic[side / 2] && !s->halo.is_cut[side] && is_at_end(s, element, side);
}

bool dgpml_on_cut(const space *s, size_t element, int side) {
    return s->halo.is_cut[side] && is_at_end(s, element, side);
}

size_t dgpml_neighbour(const space *s, size_t element, int side) {
    const size_t stride = element_stride(s->mesh, side / 2);
    if (!is_at_end(s, element, side))
        return side % 2 ? element + stride : element - stride;
    if (!s->mesh->periodic[side / 2])
        return element;
    const size_t across = stride * (size_t)(s->mesh->elements[side / 2] - 1);
    return side % 2 ? element - across : element + across;
}

static size_t incoming_trace(const space *s, size_t element, int side) {
    if (dgpml_on_cut(s, element, side))
        return ghost_offset(s, dgpml_halo_ghost(s, element, side));
    const size_t slot = s->slot_of[dgpml_neighbour(s, element, side)];
    const int facing = dgpml_on_boundary(s, element, side) ? side : side ^ 1;
    return trace_offset(s, slot / s->lanes, facing) + slot % s->lanes;
}

/* Lanes whose neighbours lie in one batch, at one shift, share a link. Returns the links' number.
 */
static int link_side(const space *s, size_t batch, int side, trace_link *links) {
    int count = 0;
    for (size_t lane = 0; lane < (size_t)s->batches[batch].used_lanes; lane++) {
        const size_t element = s->element_in[batch * s->lanes + lane];
        const size_t offset = incoming_trace(s, element, side) - lane;
        int k = 0;
        while (k < count && links[k].offset != offset)
            k++;
        if (k == count)
            links[count++] = (trace_link){offset, 0};
        links[k].lanes |= 1U << lane;
    }
    return count;
}

dgpml_status dgpml_layout_links(space *s) {
    size_t capacity = 0;
    for (size_t b = 0; b < s->batch_count; b++) {
        trace_link *links =
            dgpml_grow(s->links, &capacity, s->link_count + MAX_SIDES * s->lanes, sizeof *links);
        if (!links)
            return DGPML_ERR_MEMORY;
        s->links = links;
        for (int side = 0; side < 2 * s->dim; side++) {
            const int count = link_side(s, b, side, links + s->link_count);
            s->batches[b].kernel.link_count[side] = (unsigned char)count;
            s->link_count += (size_t)count;
        }
    }
    const trace_link *next = s->links;
    for (size_t b = 0; b < s->batch_count; b++) {
        s->batches[b].kernel.links = next;
        for (int side = 0; side < 2 * s->dim; side++)
            next += s->batches[b].kernel.link_count[side];
    }
    return DGPML_OK;
}
