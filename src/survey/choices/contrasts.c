/* A rule that was measured on public earth models; docs/method.md has its basis. A contrast that
 * reflects R, with N nodes a peak wavelength on its slower side, spoils a gather by about
 * WEIGHT R (10 / N)^2.5. */
#include "survey/choices/contrasts.h"

#include <math.h>

/* Sources and receivers mostly lie within a wavelength of the top, and feel a contrast beside them
 * more. Waves mostly run in depth. */
static const double WEIGHT_ON_TOP = 0.25, WEIGHT_IN_DEPTH = 0.18, WEIGHT_ACROSS = 0.11;

/* For a finer accuracy, a contrast gets only so many nodes in the shortest wavelength. Beyond this
 * ratio of densities the rule fails, and it gets none. The plan warns instead. */
static const double FINEST = 1e-3, MOST_NODES = 40, MOST_DENSITY_RATIO = 49.99;

/* The error with nodes a tenth of the least speed's wavelength apart. */
static double error_at_tenth(const model *earth, const texture *t, int axis, size_t index,
                             double frequency) {
    const axis_texture *along = &t->along[axis];
    const double wavelength = along->slowest[index] / frequency;
    const bool on_top = (double)index * earth->spacing[axis] < 0.9999 * wavelength;
    const double weight = axis < earth->dim - 1 ? WEIGHT_ACROSS
                          : on_top              ? WEIGHT_ON_TOP
                                                : WEIGHT_IN_DEPTH;
    return weight * sqrt(along->harshness[index]);
}

/* Whole tenths keep the mesh from depending on the rounding of a machine's libm. */
static double nodes_for(double error, double accuracy) {
    return ceil(100 * pow(error / accuracy, 0.4) + 1e-6) / 10;
}

void dgpml_contrast_spacings(const model *earth, const texture *t, int axis, double frequency,
                             double accuracy, double *spacing) {
    const bool pays = earth->density.most < MOST_DENSITY_RATIO * earth->density.least;
    for (size_t i = 0; i < earth->shape[axis]; i++) {
        const double error = pays ? error_at_tenth(earth, t, axis, i, frequency) : 0;
        double nodes = nodes_for(error, fmax(accuracy, FINEST));
        if (accuracy < FINEST)
            nodes = fmax(nodes, fmin(nodes_for(error, accuracy), MOST_NODES));
        spacing[i] = slowest_of(earth)->least / nodes / frequency;
    }
}

worst_contrast dgpml_worst_contrast(const model *earth, const texture *t, double frequency,
                                    const mesh_plan *p) {
    const double tenth = slowest_of(earth)->least / frequency / 10 * (p->degree + 1);
    worst_contrast worst = {0};
    for (int axis = 0; axis < p->dim; axis++) {
        const mesh_axis *a = &p->axes[axis];
        int element = 0;
        for (size_t i = 0; i < earth->shape[axis]; i++) {
            while (element + 1 < a->interior &&
                   a->edges[element + 1] <= (double)i * earth->spacing[axis])
                element++;
            const double ratio = (a->edges[element + 1] - a->edges[element]) / tenth;
            const double error =
                error_at_tenth(earth, t, axis, i, frequency) * ratio * ratio * sqrt(ratio);
            if (error <= worst.error)
                continue;
            worst.error = error;
            dgpml_texture_place(earth, t, axis, i, worst.at);
        }
    }
    worst.error = fmin(worst.error, 1);
    return worst;
}
