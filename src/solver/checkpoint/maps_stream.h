/* The peak maps in a checkpoint. */
#ifndef DGPML_SOLVER_CHECKPOINT_MAPS_STREAM_H
#define DGPML_SOLVER_CHECKPOINT_MAPS_STREAM_H

#include "solver/checkpoint/stream.h"
#include "solver/parts/peak_maps.h"

/* Collective. Writes the maps, which may be NULL. */
void dgpml_stream_write_maps(byte_stream *stream, const peak_maps *maps);

/* Collective. Reads maps on the grid of `like` unless that is NULL. The caller destroys `*loaded`,
 * also after a failure. */
void dgpml_stream_read_maps(byte_stream *stream, const rank_block *block, const peak_maps *like,
                            peak_maps **loaded);

#endif
