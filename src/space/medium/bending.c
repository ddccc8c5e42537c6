/* On a parallelogram the operator is a sum of one for each axis, as on a box, but along normals
 * that lean towards each other. Its stiffness is taken as the box's with the same distances between
 * the faces, raised by the cross terms in the squared sum of those normals. */
#include "space/medium/bending.h"

#include "base/error.h"

#include <math.h>

/* The share of the cross terms that counts at gentle slopes, where the stiffest modes of two axes
 * overlap only in part. It covers computed spectra, and rises to 1 as the normals fall in line. */
static const double OVERLAP = 0.7;

static dgpml_status refuse(const element_shape *shape, const char *why) {
    double x[3];
    dgpml_shape_centre(shape, x);
    if (shape->box.dim == 2)
        return FAIL(DGPML_ERR_ARGUMENT, "the bent element at (%g, %g) %s", x[0], x[1], why);
    return FAIL(DGPML_ERR_ARGUMENT, "the bent element at (%g, %g, %g) %s", x[0], x[1], x[2], why);
}

/* The largest ratio of the thickness at two neighbours among the nodes and the ends of a line along
 * `axis`, or 0 unless all are positive. */
static double steepest_taper(const element_metric *metric, int dim, int n, int axis) {
    double taper = 1;
    for (int row = 0; row < (dim == 3 ? n : 1); row++) {
        double before = metric->side_thickness[2 * axis][row];
        for (int i = 0; i <= n; i++) {
            const double here = i < n ? metric->thickness[axis ? i * n + row : row * n + i]
                                      : metric->side_thickness[2 * axis + 1][row];
            if (!(before > 0 && here > 0))
                return 0;
            taper = fmax(taper, fmax(here / before, before / here));
            before = here;
        }
    }
    return taper;
}

/* Finds the haste along the vertical, and raises that of all axes for the lean. */
static void add_lean(const element_metric *metric, const element_box *box, int n, double *haste) {
    const int v = box->dim - 1;
    double rate[2] = {0}; /* of the horizontal axes, over the flat element's vertical one */
    for (int axis = 0; axis < v; axis++)
        rate[axis] =
            haste[axis] * (box->upper[v] - box->lower[v]) / (box->upper[axis] - box->lower[axis]);
    double upright = 0, leaning = 0;
    for (size_t point = 0; point < power_of(n, v); point++) {
        for (int end = 0; end < 2; end++) {
            const double J = metric->thickness[point], x = fabs(metric->slope[end][0][point]),
                         y = fabs(metric->slope[end][1][point]);
            const double area_squared = 1 + x * x + y * y, square = area_squared / (J * J);
            const double overlap = 1 - (1 - OVERLAP) / area_squared;
            upright = fmax(upright, square);
            leaning = fmax(leaning, square + 2 * overlap * (x * rate[0] + y * rate[1]) / J);
        }
    }
    const double level = rate[0] * rate[0] + rate[1] * rate[1];
    haste[v] = sqrt(upright);
    for (int axis = 0; axis <= v; axis++)
        haste[axis] *= sqrt((level + leaning) / (level + upright));
}

static element_lean lean_of(const element_metric *metric, const nodal_line *line, int dim) {
    double steepest = 0, opening = 0, weight = 0, reach = 0;
    for (size_t point = 0; point < power_of(line->n, dim - 1); point++) {
        const double low[] = {metric->slope[0][0][point], metric->slope[0][1][point]};
        const double high[] = {metric->slope[1][0][point], metric->slope[1][1][point]};
        const double x = high[0] - low[0], y = high[1] - low[1];
        steepest = fmax(steepest, fmax(low[0] * low[0] + low[1] * low[1],
                                       high[0] * high[0] + high[1] * high[1]));
        opening = fmax(opening, x * x + y * y);
    }
    for (int i = 0; i < line->n; i++) {
        const double share = line->low[i] * line->low[i] / line->weight[i];
        weight += share;
        reach += share * metric->level[i] * metric->level[i];
    }
    return (element_lean){steepest / (1 + steepest), fmin(opening * reach / weight, 1)};
}

dgpml_status dgpml_bending_assess(const element_shaper *shaper, const element_shape *shape,
                                  unsigned damped_axes, double *haste, element_lean *lean) {
    const int dim = shape->box.dim, v = dim - 1, n = shape->line->n;
    if (damped_axes & (shape->tilted | 1U << v))
        return refuse(shape, "lies in a layer; surfaces must level out before they enter one");
    element_metric metric;
    dgpml_metric_of(shaper, shape, &metric);
    for (int axis = 0; axis < v; axis++)
        if (!((haste[axis] = sqrt(steepest_taper(&metric, dim, n, axis))) > 0))
            return refuse(shape, "has faces that cross at its nodes; it needs smoother surfaces");
    add_lean(&metric, &shape->box, n, haste);
    *lean = lean_of(&metric, shaper->line, dim);
    return DGPML_OK;
}
