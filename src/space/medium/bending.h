/* What bending asks of the layers, and what it does to the step. */
#ifndef DGPML_SPACE_MEDIUM_BENDING_H
#define DGPML_SPACE_MEDIUM_BENDING_H

#include "model/medium.h"
#include "model/shape.h"

/* For a bent element. Refuses one that cannot be solved, and otherwise gives for each axis how much
 * faster waves cross it than they would cross the flat one, and how it leans. */
dgpml_status dgpml_bending_assess(const element_shaper *shaper, const element_shape *shape,
                                  unsigned damped_axes, double *haste, element_lean *lean);

#endif
