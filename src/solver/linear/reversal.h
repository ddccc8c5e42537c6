/* Gives the backward run the forward samples in reverse, from checkpoints where they do not fit. */
#ifndef DGPML_SOLVER_LINEAR_REVERSAL_H
#define DGPML_SOLVER_LINEAR_REVERSAL_H

#include "solver/linear/substeps.h"

/* The plan with the fewest repeats within `bytes`, given those of a slot and of a checkpoint. It
 * has no slots if there is none. */
reversal_plan dgpml_plan_reversal(size_t samples, double bytes, double slot, double checkpoint);

/* These are collective. The first takes all substeps of the forward field from rest, reads the
 * receivers, and leaves the last segment in the history. The second leaves an earlier one there; it
 * is for each in falling order. They set the samples of `pass`. */
dgpml_status dgpml_keep_last_segment(linear_pass *pass, double *tap_series);
dgpml_status dgpml_keep_segment(linear_pass *pass, size_t segment);

/* The first sample of a segment, or the end. Only the first segment may be short. */
static inline size_t segment_start(const reversal_plan *plan, size_t segment) {
    return segment ? plan->samples - (plan->segments - segment) * plan->slots : 0;
}

#endif
