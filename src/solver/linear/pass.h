/* One run through the substeps, and what it does with the sums that the kernels give out. */
#ifndef DGPML_SOLVER_LINEAR_PASS_H
#define DGPML_SOLVER_LINEAR_PASS_H

#include "solver/linear/run.h"
#include "space/stages/sequence.h"

typedef struct {
    linear_run *run;
    const tap_set *sources;
    size_t first;                    /* the substep at which the chunk at hand starts */
    int stages;                      /* of that chunk */
    size_t first_sample, end_sample; /* those that the history holds */
    double *tap_series;              /* of the backward run: [tap of a source][substep], or NULL */
} linear_pass;

/* Stages 2 j and 2 j + 1 of a chunk are the kick and the drift of its substep j. */
static inline stage_part part_of_stage(int stage) {
    return stage % 2 ? DRIFT : KICK;
}

/* Filters the samples, and keeps those that the history is for. */
stage_observer dgpml_observe_forward(linear_pass *pass);

/* Adds the products with the history to the gradient. */
stage_observer dgpml_observe_backward(linear_pass *pass);

/* The first leaves Born's sources of a chunk in the history, and the second adds them. */
stage_observer dgpml_observe_background(linear_pass *pass);
stage_observer dgpml_observe_scattered(linear_pass *pass);

#endif
