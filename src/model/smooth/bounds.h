/* Stand-ins for the least and the greatest of some values, which have a derivative at a tie. */
#ifndef DGPML_MODEL_SMOOTH_BOUNDS_H
#define DGPML_MODEL_SMOOTH_BOUNDS_H

#include "base/slope_tape.h"

typedef struct {
    taped least, most;
} taped_range;

/* For values that are not negative. They are exact if the others are equal to the extremes or far
 * from them, and otherwise lie inside by a few percent at most. `work` has room for `count`. */
taped_range dgpml_soft_range(slope_tape *t, size_t count, const taped *values, double *work);

/* For values of any sign. They lie outside by a percent or so of the positive `scale`. */
taped_range dgpml_soft_hull(slope_tape *t, size_t count, const taped *values, taped_range scale,
                            double *work);

#endif
