/* Takes the substeps of a linear_run. All of it is collective. */
#ifndef DGPML_SOLVER_LINEAR_SUBSTEPS_H
#define DGPML_SOLVER_LINEAR_SUBSTEPS_H

#include "solver/linear/pass.h"

/* Steps the forward field from substep `first` up to `end`, under `observer`. Unless `tap_series`
 * is NULL, it gets [receiver's tap][recorded substep]. */
dgpml_status dgpml_step_forward(linear_pass *pass, stage_observer observer, size_t first,
                                size_t end, double *tap_series);

/* The same for the scattered field, which has no point sources. */
dgpml_status dgpml_step_scattered(linear_pass *pass, size_t first, size_t end, double *tap_series);

/* Steps the backward field. `integrals` holds each receiver's sum of the weights so far. */
dgpml_status dgpml_step_backward(linear_pass *pass, const double *weights, double *integrals,
                                 size_t first, size_t end);

/* Exchanges the solver's state with `other_state`, and gives it the unit that it has. */
void dgpml_swap_states(linear_run *run, double unit);

/* Sums [tap][sample] of all ranks into [point][sample]. */
void dgpml_gather_series(const rank_block *block, const tap_set *set, size_t samples,
                         const double *tap_series, double *series);

#endif
