/* The linear path from the recordings of a linear run to a shot's gather, and its transpose. */
#ifndef DGPML_SURVEY_GRADIENT_GATHERS_H
#define DGPML_SURVEY_GRADIENT_GATHERS_H

#include "solver/linear/linear.h"
#include "survey/plan/plan.h"
#include "survey/run/timeline.h"

/* All but the `memory`. */
linear_settings dgpml_linear_settings(const dgpml_plan *plan, const timeline *t);

static inline size_t recorded_series(const shot_plan *shot) {
    return (size_t)shot->layout.fields * shot->layout.receivers.count;
}

dgpml_status dgpml_gather_from(const dgpml_plan *plan, const shot_plan *shot, const timeline *t,
                               const double *recordings, double *traces);

/* Fills the `weights` of dgpml_linear_backward(), which start as 0. */
dgpml_status dgpml_gather_transposed(const dgpml_plan *plan, const shot_plan *shot,
                                     const timeline *t, const double *derivative, double *weights);

#endif
