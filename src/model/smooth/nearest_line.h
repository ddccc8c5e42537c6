/* The limiter of a line of nodes, as a continuous function of their values and the bounds. */
#ifndef DGPML_MODEL_SMOOTH_NEAREST_LINE_H
#define DGPML_MODEL_SMOOTH_NEAREST_LINE_H

#include "model/line_limiter.h"
#include "model/smooth/bounds.h"

/* Like dgpml_limiter_apply(), but it finds the very least change. */
void dgpml_nearest_line(slope_tape *t, const line_limiter *limiter, taped_range bounds,
                        taped *values);

#endif
