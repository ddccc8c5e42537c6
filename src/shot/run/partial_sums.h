/* A gradient over the first shots of a survey, and its checkpoint. */
#ifndef SHOT_PARTIAL_SUMS_H
#define SHOT_PARTIAL_SUMS_H

#include "shot/job.h"

#include <stdint.h>

/* As it lies in the file. */
typedef struct {
    uint64_t mark, done, shots, count, checksum;
    double values[];
} partial_sums;

/* Refuses a checkpoint without --resume, and one of another set-up. */
bool partial_sums_check(const job *j);

/* Starts them at zero, or on every rank at the checkpoint. The caller frees them, also after a
 * failure. */
bool partial_sums_create(const job *j, partial_sums **sums);

bool partial_sums_save(const job *j, partial_sums *sums);
void partial_sums_discard(const job *j);

#endif
