/* A wave with the numbers k along the mesh's lines has the true ones k_a + N_a k_v / J and k_v / J.
 * Gershgorin's bound on the cross terms turns the squared length of those into a sum of squares. */
#include "space/medium/bending.h"

#include "base/error.h"

#include <math.h>

static dgpml_status refuse(const element_shape *shape, const char *why) {
    double x[3];
    dgpml_shape_centre(shape, x);
    if (shape->box.dim == 2)
        return FAIL(DGPML_ERR_ARGUMENT, "the bent element at (%g, %g) %s", x[0], x[1], why);
    return FAIL(DGPML_ERR_ARGUMENT, "the bent element at (%g, %g, %g) %s", x[0], x[1], x[2], why);
}

dgpml_status dgpml_bending_assess(const element_shaper *shaper, const element_shape *shape,
                                  unsigned damped_axes, double *haste) {
    const int dim = shape->box.dim, v = dim - 1, n = shape->line->n;
    if (damped_axes & (shape->tilted | 1U << v))
        return refuse(shape, "lies in a layer; surfaces must level out before they enter one");
    element_metric metric;
    dgpml_metric_of(shaper, shape, &metric);
    double thinnest = INFINITY, thickest = 0, lean = 0, upright = 0;
    for (int side = 0; side < 2 * v; side++)
        for (int row = 0; row < (dim == 3 ? n : 1); row++)
            thinnest = fmin(thinnest, metric.side_thickness[side][row]);
    for (size_t point = 0; point < power_of(n, v); point++) {
        thinnest = fmin(thinnest, metric.thickness[point]);
        thickest = fmax(thickest, metric.thickness[point]);
        for (int end = 0; end < 2 && thinnest > 0; end++) {
            double normal[3];
            const double area = dgpml_metric_normal(&metric, dim, end, point, normal);
            const double sine = sqrt(1 - 1 / (area * area));
            lean = fmax(lean, sine);
            upright = fmax(upright, sqrt(1 + sine) * area / metric.thickness[point]);
        }
    }
    if (!(thinnest > 0))
        return refuse(shape, "has faces that cross at its nodes; it needs smoother surfaces");
    for (int axis = 0; axis < v; axis++)
        haste[axis] = sqrt((1 + lean) * thickest / thinnest);
    haste[v] = upright;
    return DGPML_OK;
}
