/* One stage on one batch. */
#ifndef DGPML_SPACE_BATCH_STAGE_H
#define DGPML_SPACE_BATCH_STAGE_H

#include "space/stages.h"

/* The buffer with the traces that `stage` reads. */
static inline void *trace_buffer(const space *s, int stage) {
    return s->traces[(s->newest_traces + stage) % 2].data;
}

/* Writes the traces that the first stage reads, where the last run did not leave them. */
void dgpml_prepare_batch(const space *s, state_buffer input, size_t b);

/* Runs `task` and prefetches for `next`, which may be NULL. Their stages count from the start of
 * the sequence. Returns false if it was the last stage and left a value that is not finite. */
bool dgpml_run_batch(const space *s, const stage_sequence *sequence, batch_task task,
                     const batch_task *next, void *scratch);

#endif
