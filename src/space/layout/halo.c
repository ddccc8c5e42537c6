/* Lists the faces on the cuts, and exchanges their traces. Both ranks of a channel list its faces
 * with x running fastest. */
#include "space/layout/halo.h"

#include <stdlib.h>
#include <string.h>

static const double LARGEST_MESSAGE = 0x1p32;

size_t dgpml_halo_ghost(const halo_plan *halo, size_t element, int side) {
    return halo->first_ghost[side] + dgpml_side_index(halo->layout->block, side, element);
}

typedef struct {
    halo_plan *halo;
    int side;
} side_walk;

static void count_channel(int rank, mesh_block part, void *context) {
    (void)rank;
    halo_plan *halo = ((side_walk *)context)->halo;
    halo->channel_count++;
    halo->face_count += (size_t)block_elements(part);
}

static void list_channel(int rank, mesh_block part, void *context) {
    halo_plan *halo = ((side_walk *)context)->halo;
    const batch_layout *layout = halo->layout;
    const rank_block *block = layout->block;
    const int side = ((side_walk *)context)->side, axis = side / 2;
    const size_t faces = (size_t)block_elements(part);
    halo->channels[halo->channel_count++] = (halo_channel){rank, side, halo->face_count, faces};
    part.first[axis] = block->first[axis] + (side % 2 ? block->mesh->elements[axis] - 1 : 0);
    for (size_t i = 0; i < faces; i++) {
        int index[3];
        size_t rest = i, element;
        for (int a = 0; a < 3; rest /= (size_t)part.shape[a++])
            index[a] = part.first[a] + (int)(rest % (size_t)part.shape[a]);
        find_element(block, index, &element);
        const size_t slot = layout->slot_of[element];
        halo->faces[halo->face_count++] = (cut_face){
            element, side, trace_offset(layout, slot / layout->lanes, side) + slot % layout->lanes,
            ghost_offset(layout, dgpml_halo_ghost(halo, element, side)),
            (size_t)equation_of(slot_of(layout, element))->pairs * block->points};
    }
}

/* Visits the owners of the layer of elements beyond each cut. */
static void visit_neighbours(halo_plan *halo, const partition *blocks, part_visitor *visit) {
    const rank_block *block = halo->layout->block;
    halo->channel_count = halo->face_count = 0;
    for (int side = 0; side < 2 * block->dim; side++) {
        const int axis = side / 2, count = block->whole->elements[axis];
        mesh_block beyond = whole_block(block->mesh);
        for (int a = 0; a < 3; a++)
            beyond.first[a] = block->first[a];
        beyond.first[axis] =
            (block->first[axis] + (side % 2 ? beyond.shape[axis] : count - 1)) % count;
        beyond.shape[axis] = 1;
        if (block->is_cut[side])
            dgpml_partition_visit(blocks, beyond, visit, &(side_walk){halo, side});
    }
}

static dgpml_status allocate_lists(halo_plan *halo) {
    const rank_block *block = halo->layout->block;
    if ((double)(halo->face_count * ghost_values(halo->layout) * sizeof(double)) > LARGEST_MESSAGE)
        return FAIL(DGPML_ERR_LIMIT, "a rank would trade more than 4 GB a stage; use more ranks");
    halo->faces = dgpml_allocate(halo->face_count, sizeof *halo->faces);
    halo->channels = dgpml_allocate(halo->channel_count, sizeof *halo->channels);
    halo->messages = dgpml_allocate(2 * halo->channel_count, sizeof *halo->messages);
    halo->sent = dgpml_allocate(halo->face_count * ghost_values(halo->layout), sizeof(double));
    halo->received = dgpml_allocate(halo->face_count * ghost_values(halo->layout), sizeof(double));
    halo->batches = dgpml_allocate(halo->face_count, sizeof *halo->batches);
    const bool allocated = halo->faces && halo->channels && halo->messages && halo->sent &&
                           halo->received && halo->batches;
    return allocated && block->team.reserve(block->team.context, halo->channel_count)
               ? DGPML_OK
               : DGPML_ERR_MEMORY;
}

dgpml_status dgpml_halo_create(const batch_layout *layout, const partition *blocks,
                               halo_plan *halo) {
    const rank_block *block = layout->block;
    *halo = (halo_plan){.layout = layout};
    if (block->team.ranks <= 1)
        return DGPML_OK;
    for (int side = 0; side < MAX_SIDES; side++) {
        const size_t faces =
            block->is_cut[side] ? block->elements / (size_t)block->mesh->elements[side / 2] : 0;
        halo->first_ghost[side + 1] =
            halo->first_ghost[side] + (faces + layout->lanes - 1) / layout->lanes * layout->lanes;
    }
    visit_neighbours(halo, blocks, count_channel);
    TRY(allocate_lists(halo));
    visit_neighbours(halo, blocks, list_channel);
    for (size_t b = 0; b < layout->batch_count; b++)
        if (layout->batches[b].on_cut)
            halo->batches[halo->batch_count++] = b;
    return DGPML_OK;
}

void dgpml_halo_destroy(halo_plan *halo) {
    free(halo->faces);
    free(halo->channels);
    free(halo->messages);
    free(halo->sent);
    free(halo->received);
    free(halo->batches);
}

/* A message's tag is the side on which its receiver has the faces. */
static void start_exchange(const halo_plan *halo, dgpml_precision precision) {
    const rank_block *block = halo->layout->block;
    for (size_t i = 0; i < halo->channel_count; i++) {
        const halo_channel c = halo->channels[i];
        const size_t first = c.first_face * ghost_values(halo->layout);
        const size_t bytes = c.faces * ghost_values(halo->layout) * real_size(precision);
        halo->messages[i] =
            (message){c.peer, c.side, real_at(precision, halo->received, first), bytes};
        halo->messages[halo->channel_count + i] =
            (message){c.peer, c.side ^ 1, real_at(precision, halo->sent, first), bytes};
    }
    block->team.start(block->team.context, halo->channel_count, halo->messages,
                      halo->messages + halo->channel_count);
}

void dgpml_halo_trade_doubles(const halo_plan *halo) {
    const rank_block *block = halo->layout->block;
    start_exchange(halo, DGPML_DOUBLE);
    block->team.wait(block->team.context);
}

static void copy_face(const batch_layout *layout, size_t count, const void *from, size_t first_from,
                      size_t from_stride, void *to, size_t first_to, size_t to_stride) {
    if (layout->precision == DGPML_SINGLE)
        for (size_t i = 0; i < count; i++)
            ((float *)to)[first_to + i * to_stride] =
                ((const float *)from)[first_from + i * from_stride];
    else
        for (size_t i = 0; i < count; i++)
            ((double *)to)[first_to + i * to_stride] =
                ((const double *)from)[first_from + i * from_stride];
}

void dgpml_halo_send(const halo_plan *halo, const void *traces) {
    const batch_layout *layout = halo->layout;
    const size_t values = ghost_values(layout);
    for (size_t i = 0; i < halo->face_count; i++) {
        const size_t own = halo->faces[i].own_values;
        copy_face(layout, own, traces, halo->faces[i].own_trace, layout->lanes, halo->sent,
                  i * values, 1);
        memset(real_at(layout->precision, halo->sent, i * values + own), 0,
               (values - own) * real_size(layout->precision));
    }
    start_exchange(halo, layout->precision);
}

void dgpml_halo_receive(const halo_plan *halo, void *traces) {
    const batch_layout *layout = halo->layout;
    const rank_block *block = layout->block;
    block->team.wait(block->team.context);
    for (size_t i = 0; i < halo->face_count; i++)
        copy_face(layout, ghost_values(layout), halo->received, i * ghost_values(layout), 1, traces,
                  halo->faces[i].ghost_trace, layout->lanes);
}
