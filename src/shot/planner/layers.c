/* The thickness of the absorbing layers. */
#include "shot/planner/layers.h"

#include "shot/console/message.h"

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

/* A layer turns the part of a source's field that the mesh cannot follow into a slow drift. These
 * undamped elements beyond the model keep it out of every source's near field. */
static void count_margins(const model *earth, const points *sources, const plan *p, int axis,
                          int *margin) {
    const mesh_axis *a = &p->axes[axis];
    margin[0] = margin[1] = 0;
    for (size_t i = 0; i < sources->count; i++) {
        if (!is_inside(earth, points_at(sources, i)))
            continue;
        int first, last;
        axis_locate(a, points_at(sources, i)[axis], &first, &last);
        const int lacking[] = {p->near_reach - first, last + p->near_reach - a->interior};
        for (int side = 0; side < 2; side++)
            margin[side] = lacking[side] > margin[side] ? lacking[side] : margin[side];
    }
}

static bool surround(const options *opt, const model *earth, const survey *s, int axis, plan *p) {
    mesh_axis *a = &p->axes[axis];
    int margin[2];
    count_margins(earth, &s->sources, p, axis, margin);
    for (int side = 0; side < 2; side++) {
        if (opt->free_surface && axis == p->dim - 1 && side == 0) {
            margin[side] = 0;
            continue;
        }
        const double size = axis_outer_size(a, side);
        const double grazing = grazing_width(earth, s, opt->accuracy, axis, side);
        const double elements =
            opt->layer_width > 0
                ? whole_elements(opt->layer_width, size)
                : fmax(whole_elements(grazing, size) - margin[side], p->thinnest_layer);
        if (elements > MOST_ELEMENTS)
            return fail("--layer-width: %g elements across a layer are too many", elements);
        a->layer[side] = (int)elements;
    }
    return axis_extend(margin, a);
}

static bool check_covered(const model *earth, const plan *p, const points *list) {
    for (size_t i = 0; i < list->count; i++) {
        const double *x = points_at(list, i);
        for (int axis = 0; axis < p->dim; axis++)
            if (!is_inside(earth, x) && !axis_covers(&p->axes[axis], x[axis]))
                return fail("%s: %s, lies %s", list->flag, points_phrase(list, i).text,
                            x[axis] < 0 && p->axes[axis].layer[0] == 0
                                ? "above the free surface"
                                : "beyond the layers; --layer-width widens them");
    }
    return true;
}

bool layers_choose(const options *opt, const model *earth, const survey *s, plan *p) {
    p->thinnest_layer = layers_thinnest(p->degree, opt->accuracy);
    p->layer_tolerance =
        opt->layer_tolerance > 0 ? opt->layer_tolerance : tolerance_for(opt->accuracy);
    for (int axis = 0; axis < p->dim; axis++)
        if (!surround(opt, earth, s, axis, p))
            return false;
    return check_covered(earth, p, &s->sources) && check_covered(earth, p, &s->receivers);
}
