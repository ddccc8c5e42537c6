/* The states of walls on a checkpoint's stream. Solvers without them have nothing there. */
#ifndef DGPML_SOLVER_CHECKPOINT_WALL_STREAM_H
#define DGPML_SOLVER_CHECKPOINT_WALL_STREAM_H

#include "solver/checkpoint/stream.h"
#include "space/fields/fields.h"

/* Collective. Writes STATE, or reads into WORK. Returns the largest value read, in stored units, or
 * NaN if there was one. */
double dgpml_stream_walls(byte_stream *stream, const field_store *fields);

#endif
