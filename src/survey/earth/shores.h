/* Where fluids meet solids. */
#ifndef DGPML_SURVEY_EARTH_SHORES_H
#define DGPML_SURVEY_EARTH_SHORES_H

#include "survey/earth/earth.h"

/* Whether the amount of fluid changes from `index` to the next along an axis, and where that is. */
bool dgpml_has_shore_after(const model *earth, int axis, size_t index);
static inline double between_samples(const model *earth, int axis, size_t index) {
    return ((double)index + 0.5) * earth->spacing[axis];
}

/* Whether a coordinate is such a place. */
bool dgpml_is_on_shore(const model *earth, int axis, double x);

/* The same for the depth of a point, or for a bent face. */
bool dgpml_lies_on_shore(const model *earth, const double *x);

/* Whether they meet between the samples at depth `index` and the next in so many columns that the
 * boundary counts as flat. */
bool dgpml_is_flat_shore(const model *earth, size_t index);

/* The depth of `x`, but a hair's breadth inside the solid, or else the fluid, if it lies where they
 * meet. A point on a face would belong to both. */
double dgpml_beside_shore(const model *earth, const double *x, bool in_solid);

#endif
