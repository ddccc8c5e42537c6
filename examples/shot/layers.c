/* The thickness of the absorbing layers. */
#include "layers.h"

#include "message.h"

#include <math.h>

/* A layer's nominal echo at normal incidence is far below the accuracy, for the sake of the oblique
 * waves, which return tolerance^cos(angle). */
static double tolerance_for(double accuracy) {
    const double squared = fmin(accuracy * accuracy, 1e-4);
    return squared * squared;
}

int layers_thinnest(int degree, double accuracy) {
    /* With constant damping, 7 nodes across echo by about 1e-4 or less. */
    const double nodes = 7 * log(tolerance_for(accuracy)) / log(1e-8);
    return (int)whole_elements(nodes, degree + 1);
}

/* How far a wave from `source` to `x` can have run parallel to the layers of `axis`. */
static double path_along_layer(const model *earth, int axis, const double *source,
                               const double *x) {
    const int depth = earth->dim - 1;
    double squared = 0;
    for (int other = 0; other < earth->dim; other++) {
        const bool reflected = other == depth && !model_is_uniform(earth);
        const double along = reflected ? 2 * earth->extent[depth] - x[depth] - source[depth]
                                       : x[other] - source[other];
        squared += other == axis ? 0 : along * along;
    }
    return sqrt(squared);
}

/* The echo from a layer's outer boundary is strong when a source and a far receiver both lie near
 * it. This width moves that boundary out until the angle is harmless. */
static double grazing_width(const model *earth, const survey *s, double accuracy, int axis,
                            int side) {
    const double slope = 1 / tan(acos(log(accuracy / 5) / log(tolerance_for(accuracy))));
    const double edge = side ? earth->extent[axis] : 0, reach = earth->speed.most * s->duration;
    double width = 0;
    for (size_t shot = 0; shot < s->sources.count; shot++) {
        const double *source = points_at(&s->sources, shot);
        for (size_t i = 0; i < s->receivers.count; i++) {
            const double *x = points_at(&s->receivers, i);
            const double across = slope * fmin(path_along_layer(earth, axis, source, x), reach);
            width = fmax(width, (across - fabs(x[axis] - edge) - fabs(source[axis] - edge)) / 2);
        }
    }
    return width;
}

static double layer_elements(const options *opt, const model *earth, const survey *s, const plan *p,
                             int axis, int side) {
    const double size = axis_outer_size(&p->axes[axis], side);
    if (opt->free_surface && axis == p->dim - 1 && side == 0)
        return 0;
    if (opt->layer_width > 0)
        return whole_elements(opt->layer_width, size);
    return fmax(whole_elements(grazing_width(earth, s, opt->accuracy, axis, side), size),
                p->thinnest_layer);
}

bool layers_choose(const options *opt, const model *earth, const survey *s, plan *p) {
    p->thinnest_layer = layers_thinnest(p->degree, opt->accuracy);
    p->layer_tolerance =
        opt->layer_tolerance > 0 ? opt->layer_tolerance : tolerance_for(opt->accuracy);
    for (int axis = 0; axis < p->dim; axis++) {
        for (int side = 0; side < 2; side++) {
            const double elements = layer_elements(opt, earth, s, p, axis, side);
            if (elements > MOST_ELEMENTS)
                return fail("--layer-width: %g elements across a layer are too many", elements);
            p->axes[axis].layer[side] = (int)elements;
        }
    }
    return true;
}
