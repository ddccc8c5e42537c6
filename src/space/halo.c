/* Lists the faces on the cuts, and exchanges their traces. Both ranks of a channel list its faces
 * with x running fastest. */
#include "space/halo.h"

#include "space/boundary.h"

#include <stdlib.h>

static const double LARGEST_MESSAGE = 0x1p32;

void dgpml_halo_find_cuts(space *s) {
    for (int side = 0; side < 2 * s->dim; side++) {
        const int axis = side / 2, end = s->first[axis] + s->mesh->elements[axis];
        const bool outermost = side % 2 ? end == s->whole->elements[axis] : s->first[axis] == 0;
        s->halo.is_cut[side] = s->whole->periodic[axis] ? !s->mesh->periodic[axis] : !outermost;
    }
}

size_t dgpml_halo_ghost(const space *s, size_t element, int side) {
    return s->halo.first_ghost[side] + dgpml_side_index(s, side, element);
}

typedef struct {
    space *s;
    int side;
} side_walk;

static void count_channel(int rank, mesh_block part, void *context) {
    (void)rank;
    halo_plan *halo = &((side_walk *)context)->s->halo;
    halo->channel_count++;
    halo->face_count += (size_t)block_elements(part);
}

static void list_channel(int rank, mesh_block part, void *context) {
    space *s = ((side_walk *)context)->s;
    const int side = ((side_walk *)context)->side, axis = side / 2;
    halo_plan *halo = &s->halo;
    const size_t faces = (size_t)block_elements(part);
    halo->channels[halo->channel_count++] = (halo_channel){rank, side, halo->face_count, faces};
    part.first[axis] = s->first[axis] + (side % 2 ? s->mesh->elements[axis] - 1 : 0);
    for (size_t i = 0; i < faces; i++) {
        int index[3];
        size_t rest = i, element;
        for (int a = 0; a < 3; rest /= (size_t)part.shape[a++])
            index[a] = part.first[a] + (int)(rest % (size_t)part.shape[a]);
        find_element(s, index, &element);
        const size_t slot = s->slot_of[element];
        halo->faces[halo->face_count++] =
            (cut_face){element, side, trace_offset(s, slot / s->lanes, side) + slot % s->lanes,
                       ghost_offset(s, dgpml_halo_ghost(s, element, side))};
    }
}

/* Visits the owners of the layer of elements beyond each cut. */
static void visit_neighbours(space *s, const partition *blocks, part_visitor *visit) {
    s->halo.channel_count = s->halo.face_count = 0;
    for (int side = 0; side < 2 * s->dim; side++) {
        const int axis = side / 2, count = s->whole->elements[axis];
        mesh_block beyond = whole_block(s->mesh);
        for (int a = 0; a < 3; a++)
            beyond.first[a] = s->first[a];
        beyond.first[axis] = (s->first[axis] + (side % 2 ? beyond.shape[axis] : count - 1)) % count;
        beyond.shape[axis] = 1;
        if (s->halo.is_cut[side])
            dgpml_partition_visit(blocks, beyond, visit, &(side_walk){s, side});
    }
}

static dgpml_status allocate_lists(space *s) {
    halo_plan *halo = &s->halo;
    if ((double)(halo->face_count * s->points * sizeof(double)) > LARGEST_MESSAGE)
        return FAIL(DGPML_ERR_LIMIT, "a rank would trade more than 4 GB a stage; use more ranks");
    halo->faces = dgpml_allocate(halo->face_count, sizeof *halo->faces);
    halo->channels = dgpml_allocate(halo->channel_count, sizeof *halo->channels);
    halo->messages = dgpml_allocate(2 * halo->channel_count, sizeof *halo->messages);
    halo->sent = dgpml_allocate(halo->face_count * s->points, sizeof(double));
    halo->received = dgpml_allocate(halo->face_count * s->points, sizeof(double));
    halo->batches = dgpml_allocate(halo->face_count, sizeof *halo->batches);
    const bool allocated = halo->faces && halo->channels && halo->messages && halo->sent &&
                           halo->received && halo->batches;
    return allocated && s->team.reserve(s->team.context, halo->channel_count) ? DGPML_OK
                                                                              : DGPML_ERR_MEMORY;
}

dgpml_status dgpml_halo_create(space *s, const partition *blocks) {
    halo_plan *halo = &s->halo;
    if (s->team.ranks <= 1)
        return DGPML_OK;
    for (int side = 0; side < MAX_SIDES; side++) {
        const size_t faces =
            halo->is_cut[side] ? s->elements / (size_t)s->mesh->elements[side / 2] : 0;
        halo->first_ghost[side + 1] =
            halo->first_ghost[side] + (faces + s->lanes - 1) / s->lanes * s->lanes;
    }
    visit_neighbours(s, blocks, count_channel);
    TRY(allocate_lists(s));
    visit_neighbours(s, blocks, list_channel);
    for (size_t b = 0; b < s->batch_count; b++)
        if (s->batches[b].on_cut)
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
static void start_exchange(const space *s, dgpml_precision precision) {
    const halo_plan *halo = &s->halo;
    for (size_t i = 0; i < halo->channel_count; i++) {
        const halo_channel c = halo->channels[i];
        const size_t first = c.first_face * s->points;
        const size_t bytes = c.faces * s->points * real_size(precision);
        halo->messages[i] =
            (message){c.peer, c.side, real_at(precision, halo->received, first), bytes};
        halo->messages[halo->channel_count + i] =
            (message){c.peer, c.side ^ 1, real_at(precision, halo->sent, first), bytes};
    }
    s->team.start(s->team.context, halo->channel_count, halo->messages,
                  halo->messages + halo->channel_count);
}

void dgpml_halo_trade_doubles(const space *s) {
    start_exchange(s, DGPML_DOUBLE);
    s->team.wait(s->team.context);
}

static void copy_face(const space *s, const void *from, size_t first_from, size_t from_stride,
                      void *to, size_t first_to, size_t to_stride) {
    const size_t points = s->points;
    if (s->precision == DGPML_SINGLE)
        for (size_t i = 0; i < points; i++)
            ((float *)to)[first_to + i * to_stride] =
                ((const float *)from)[first_from + i * from_stride];
    else
        for (size_t i = 0; i < points; i++)
            ((double *)to)[first_to + i * to_stride] =
                ((const double *)from)[first_from + i * from_stride];
}

void dgpml_halo_send(const space *s, const void *traces) {
    const halo_plan *halo = &s->halo;
    for (size_t i = 0; i < halo->face_count; i++)
        copy_face(s, traces, halo->faces[i].own_trace, s->lanes, halo->sent, i * s->points, 1);
    start_exchange(s, s->precision);
}

void dgpml_halo_receive(const space *s, void *traces) {
    const halo_plan *halo = &s->halo;
    s->team.wait(s->team.context);
    for (size_t i = 0; i < halo->face_count; i++)
        copy_face(s, halo->received, i * s->points, 1, traces, halo->faces[i].ghost_trace,
                  s->lanes);
}
