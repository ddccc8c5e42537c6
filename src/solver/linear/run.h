/* What the parts of a linear_run share. */
#ifndef DGPML_SOLVER_LINEAR_RUN_H
#define DGPML_SOLVER_LINEAR_RUN_H

/* With G for the sums of derivatives less the sources, the scheme is (s + sponge) q = -C G, where s
 * is the leapfrog's difference. A change of C adds -dC G to the rates, which is Born's source.
 *
 * Times the mass, the product P of the layers' stretchings, and -1 for the velocity, the scheme is
 * symmetric. So the transpose is a run of the scheme itself, driven from the receivers in reversed
 * time by the weights' integral. The gradient is the sum over time of that run's G times the
 * forward one's, filtered by P s / (s + sponge). Relaxation adds the same products with its
 * variables. */

#include "solver/linear/linear.h"
#include "solver/solver.h"

/* The stages of so many substeps go to the engine at once. */
enum { CHUNK = 15 };

/* Where a batch's part starts, in reals. */
typedef struct {
    size_t sums, sensitivity, filters;
} batch_offsets;

/* How the forward samples are cut into segments, which the history holds one at a time. */
typedef struct {
    size_t samples, slots, segments, checkpoints;
    double repeats;
} reversal_plan;

struct linear_run {
    dgpml_solver *solver;
    linear_settings settings;
    batch_offsets *offsets; /* of each batch, and the end */
    double *source_series;  /* [component][substep] */
    double forward_unit, backward_unit;

    /* The gradient or the perturbation, in stored units: see sensitivity_arrays(). */
    aligned_block sensitivity;
    aligned_block filters;     /* the states of those of the forward run */
    aligned_block other_state; /* of the backward or scattered run, while the forward one steps */
    aligned_block scratch;     /* of each thread: a batch's sums, and its variables of relaxation */
    size_t scratch_reals;
    double *values, *readings; /* of one chunk: [point][stage] and [tap][stage + 1] */

    reversal_plan plan;
    double least_bytes;    /* with which there is one */
    aligned_block history; /* [slot]: the sums of all batches */
    bool *filled;          /* [slot][half][batch]: the others are zero */
    aligned_block checkpoints;
    size_t *checkpoint_segment, checkpoints_held;
    bool kept; /* the history holds the last segment */

    double done, total; /* substeps, for the progress */
};

static inline const batch_layout *layout_of(const linear_run *run) {
    return &run->solver->space.layout;
}

/* The reals in one field of a batch. */
static inline size_t field_reals(const batch_layout *layout) {
    return layout->block->nodes * layout->lanes;
}

static inline size_t slot_reals(const linear_run *run) {
    return run->offsets[layout_of(run)->batch_count].sums;
}

/* A batch has an array for each coefficient, and then for each mechanism one for each modulus. */
static inline int modulus_count(const wave_equation *e) {
    return e->like_pressure + conductivity_of(e) - e->fields;
}

static inline bool is_modulus(const wave_equation *e, int coefficient) {
    return coefficient < e->like_pressure || coefficient >= e->fields;
}

static inline int mechanism_array(const wave_equation *e, int mechanism, int coefficient) {
    return conductivity_of(e) + mechanism * modulus_count(e) +
           (coefficient < e->like_pressure ? coefficient
                                           : coefficient - e->fields + e->like_pressure);
}

static inline int sensitivity_arrays(element_kind kind) {
    return mechanism_array(kind.equation, kind.mechanisms, 0);
}

/* One for each damped axis, and one for a sponge. */
static inline int filter_count(element_kind kind) {
    return __builtin_popcount(kind.damped_axes) + kind.lossy;
}

#endif
