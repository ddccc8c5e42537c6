/* Where fluids meet solids. */
#include "survey/earth/shores.h"

#include "survey/relief/points.h"

static const double FLAT_SHARE = 0.25;

static double gain_of_solid(const model *earth, size_t index) {
    return fluid_share(earth, index) - fluid_share(earth, index + 1);
}

bool dgpml_has_shore_after(const model *earth, int axis, size_t index) {
    return earth->has_shores && index + 1 < earth->shape[axis] &&
           earth->fluids_along[axis][index] != earth->fluids_along[axis][index + 1];
}

bool dgpml_is_on_shore(const model *earth, int axis, double x) {
    const size_t index = nearest_sample(earth, axis, x - earth->spacing[axis] / 2);
    return dgpml_has_shore_after(earth, axis, index) &&
           fabs(x - between_samples(earth, axis, index)) < 1e-6 * earth->spacing[axis];
}

bool dgpml_lies_on_shore(const model *earth, const double *x) {
    return earth->relief ? dgpml_beside_shore(earth, x, true) != dgpml_beside_shore(earth, x, false)
                         : dgpml_is_on_shore(earth, earth->dim - 1, x[earth->dim - 1]);
}

bool dgpml_is_flat_shore(const model *earth, size_t index) {
    return fabs(gain_of_solid(earth, index)) >= FLAT_SHARE;
}

double dgpml_beside_shore(const model *earth, const double *x, bool in_solid) {
    const double depth = x[earth->dim - 1];
    if (earth->relief && !earth->flattened && depth < earth->relief->anchor)
        return dgpml_beside_face(earth->relief, x, in_solid);
    if (!earth->has_shores || !dgpml_lies_between_samples(earth, depth))
        return depth;
    const double spacing = earth->spacing[earth->dim - 1], above = floor(depth / spacing);
    const double shore = (above + 0.5) * spacing, gain = gain_of_solid(earth, (size_t)above);
    const double hair = 1e-5 * spacing + 1e-11 * earth->extent[earth->dim - 1];
    if (gain == 0 || fabs(depth - shore) >= hair)
        return depth;
    return (gain > 0) == in_solid ? shore + hair : shore - hair;
}
