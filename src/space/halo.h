/* The face values that cross the cuts between ranks. */
#ifndef DGPML_SPACE_HALO_H
#define DGPML_SPACE_HALO_H

#include "space/space.h"

/* Marks the sides of the block that are cuts. */
void dgpml_halo_find_cuts(space *s);

/* Lists the faces on the cuts, once the batches stand. */
dgpml_status dgpml_halo_create(space *s, const partition *blocks);
void dgpml_halo_destroy(halo_plan *halo);

/* The ghost beyond a face on a cut. */
size_t dgpml_halo_ghost(const space *s, size_t element, int side);

/* Collective. Trades the doubles in `halo.sent` for those of `halo.received`. */
void dgpml_halo_trade_doubles(const space *s);

/* Collective. Sends the traces of a buffer off, and later fills its ghosts. */
void dgpml_halo_send(const space *s, const void *traces);
void dgpml_halo_receive(const space *s, void *traces);

#endif
