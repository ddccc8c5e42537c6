/* The state of the whole mesh on a checkpoint's stream: element after element, with x fastest. */
#ifndef DGPML_SOLVER_CHECKPOINT_STATE_STREAM_H
#define DGPML_SOLVER_CHECKPOINT_STATE_STREAM_H

#include "solver/checkpoint/stream.h"
#include "space/fields/fields.h"
#include "space/medium/layers.h"

/* How the stream holds the values: their precision, and what one unit of the pressure, a velocity
 * and a PML variable is worth. */
typedef struct {
    dgpml_precision precision;
    double unit[3];
} state_coding;

state_coding dgpml_state_coding(const field_store *fields);

/* Collective. Writes STATE, or reads into WORK. Returns the largest value read, in stored units and
 * before rounding, or NaN if there was one. */
double dgpml_stream_state(byte_stream *stream, const field_store *fields, const laid_layers *layers,
                          const state_coding *coding);

#endif
