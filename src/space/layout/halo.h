/* The face values that cross the cuts between ranks. */
#ifndef DGPML_SPACE_LAYOUT_HALO_H
#define DGPML_SPACE_LAYOUT_HALO_H

#include "space/layout/batches.h"
#include "space/partition.h"

/* A face of the block that has another rank's element beyond it. That one's trace arrives in a
 * ghost, which lies after the batches in the trace buffers. */
typedef struct {
    size_t element;
    int side;
    size_t own_trace, ghost_trace; /* offsets in a trace buffer */
    size_t own_values;             /* fewer than a ghost's in a fluid */
} cut_face;

/* The faces that one side shares with one rank. */
typedef struct {
    int peer, side;
    size_t first_face, faces;
} halo_channel;

typedef struct {
    const batch_layout *layout;
    size_t first_ghost[MAX_SIDES + 1]; /* of each side, and the end; multiples of the lanes */
    cut_face *faces;
    halo_channel *channels;
    size_t *batches; /* those on a cut */
    size_t face_count, channel_count, batch_count;
    message *messages;
    void *sent, *received; /* [face][pair][point], with room for doubles */
} halo_plan;

/* Lists the faces on the cuts. On failure `halo` still has to be destroyed. */
dgpml_status dgpml_halo_create(const batch_layout *layout, const partition *blocks,
                               halo_plan *halo);
void dgpml_halo_destroy(halo_plan *halo);

/* The ghost beyond a face on a cut. */
size_t dgpml_halo_ghost(const halo_plan *halo, size_t element, int side);

/* Collective. Trades the doubles in `sent` for those of `received`. */
void dgpml_halo_trade_doubles(const halo_plan *halo);

/* Collective. Sends the traces of a buffer off, and later fills its ghosts. */
void dgpml_halo_send(const halo_plan *halo, const void *traces);
void dgpml_halo_receive(const halo_plan *halo, void *traces);

#endif
