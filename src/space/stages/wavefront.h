/* Which thread takes which batches, and in what order, so that several stages share one trip to
 * memory. */
#ifndef DGPML_SPACE_STAGES_WAVEFRONT_H
#define DGPML_SPACE_STAGES_WAVEFRONT_H

#include "space/layout/batches.h"

typedef struct {
    size_t batch;
    int stage;
} batch_task;

typedef struct {
    int threads;
    size_t *first_batch; /* of each thread's share, and the end */

    /* What each thread can do of `depth` stages on its own. */
    int depth;
    batch_task *tasks;
    size_t *first_task;         /* of each thread, and the end */
    unsigned char *stages_done; /* of each batch, after those tasks */
} wavefront_plan;

/* The threads that the batches can keep busy. `asked` is 0 for the default. */
int dgpml_useful_threads(const batch_layout *layout, int asked);

/* For linked batches whose stages go through `bytes` of memory. On failure `plan` still has to be
 * destroyed. */
dgpml_status dgpml_wavefront_create(const batch_layout *layout, int threads, size_t bytes,
                                    wavefront_plan *plan);
void dgpml_wavefront_destroy(wavefront_plan *plan);

#endif
