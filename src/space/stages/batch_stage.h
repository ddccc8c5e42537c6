/* One stage on one batch. */
#ifndef DGPML_SPACE_STAGES_BATCH_STAGE_H
#define DGPML_SPACE_STAGES_BATCH_STAGE_H

#include "space/stages/engine.h"
#include "space/stages/sequence.h"

/* The buffer with the traces that `stage` reads. */
static inline void *trace_buffer(const stage_engine *engine, int stage) {
    return engine->traces[(engine->newest_traces + stage) % 2].data;
}

/* Writes the traces that the first stage reads, where the last run did not leave them. */
void dgpml_prepare_batch(const stage_engine *engine, state_buffer input, double velocity_weight,
                         size_t b, void *scratch);

/* Runs `task` and prefetches for `next`, which may be NULL. Their stages count from the start of
 * the sequence. Returns false if it was the last stage and left a value that is not finite. */
bool dgpml_run_batch(const stage_engine *engine, const stage_sequence *sequence, batch_task task,
                     const batch_task *next, void *scratch);

#endif
