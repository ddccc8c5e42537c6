/* The choice of degree, mesh and layers. The interior does not depend on the survey's positions,
 * so that shots in one model are discretised alike. */
#include "plan.h"

#include "message.h"

#include <math.h>

enum { DEFAULT_DEGREE = 8, MOST_ELEMENTS = 1 << 22 };
static const double DEFAULT_LAYER_TOLERANCE = 1e-8;
static const double GRAZING_ECHO = 2e-3;

/* Nodes a shortest wavelength that keep the error near 1% after ten wavelengths at the peak
 * frequency. */
static double nodes_needed(dgpml_quadrature family, int degree) {
    static const double gauss[] = {45, 16, 10, 7.7, 6.6, 5.9, 5.4, 5, 4.8, 4.7, 4.6, 4.5};
    /* Lobatto's quadrature costs about one degree. */
    return gauss[degree - 1] * (family == DGPML_GLL ? 1 + 2.0 / degree : 1);
}

static double whole_elements(const plan *p, double length) {
    return fmax(1, ceil(length / p->element_size * (1 - 1e-12)));
}

int plan_elements(const plan *p, int axis) {
    return p->layer[axis][0] + p->interior[axis] + p->layer[axis][1];
}

int plan_thinnest_layer(const plan *p) {
    /* With constant damping, this many nodes across echo by about 1e-4 or less. */
    const int nodes = 7;
    return (nodes + p->degree) / (p->degree + 1);
}

/* How far a wave that reaches `x` can have run parallel to the layers of `axis`. */
static double path_along_layer(const model *earth, const survey *shot, int axis, const double *x) {
    const int depth = earth->dim - 1;
    double along = 0;
    for (int other = 0; other < earth->dim; other++) {
        const bool reflected = other == depth && !model_is_uniform(earth);
        if (other != axis)
            along =
                hypot(along, reflected ? 2 * earth->extent[depth] - x[depth] - shot->source[depth]
                                       : x[other] - shot->source[other]);
    }
    return fmin(along, earth->speed.most * shot->duration);
}

/* A layer returns tolerance^cos(angle) from its outer boundary, which is much when the source and a
 * far receiver both lie near it. This width moves that boundary out until the angle is harmless. */
static double grazing_width(const model *earth, const survey *shot, int axis, int side) {
    const double cosine = log(GRAZING_ECHO) / log(DEFAULT_LAYER_TOLERANCE);
    const double edge = side ? earth->extent[axis] : 0;
    double width = 0;
    for (size_t i = 0; i < shot->receivers; i++) {
        const double *x = survey_receiver(shot, i);
        const double across = path_along_layer(earth, shot, axis, x) / tan(acos(cosine));
        width = fmax(width, (across - fabs(x[axis] - edge) - fabs(shot->source[axis] - edge)) / 2);
    }
    return width;
}

static bool choose_axis(const options *opt, const model *earth, const survey *shot, int axis,
                        plan *p) {
    const double interior = whole_elements(p, earth->extent[axis]);
    if (!(interior <= MOST_ELEMENTS) || !isfinite(p->element_size))
        return fail("--frequency or --element-size: elements of size %g do not suit a model %g "
                    "long; check the units",
                    p->element_size, earth->extent[axis]);
    p->interior[axis] = (int)interior;
    for (int side = 0; side < 2; side++) {
        if (opt->free_surface && axis == p->dim - 1 && side == 0)
            continue;
        const double layer = opt->layer_width > 0
                                 ? whole_elements(p, opt->layer_width)
                                 : fmax(whole_elements(p, grazing_width(earth, shot, axis, side)),
                                        plan_thinnest_layer(p));
        if (layer > MOST_ELEMENTS)
            return fail("--layer-width: %g elements across a layer are too many", layer);
        p->layer[axis][side] = (int)layer;
    }
    return true;
}

bool plan_create(const options *opt, const model *earth, const survey *shot, plan *p) {
    *p = (plan){.dim = earth->dim,
                .degree = opt->degree ? opt->degree : DEFAULT_DEGREE,
                .family = (dgpml_quadrature)opt->family,
                .layer_tolerance =
                    opt->layer_tolerance > 0 ? opt->layer_tolerance : DEFAULT_LAYER_TOLERANCE,
                .solver = {.size = sizeof p->solver,
                           .precision = (dgpml_precision)opt->precision,
                           .threads = opt->threads,
                           .kernel = (dgpml_kernel)opt->kernel}};
    const double wavelength = earth->speed.least / survey_highest_frequency(shot);
    const double nodes = opt->nodes_per_wavelength > 0 ? opt->nodes_per_wavelength
                                                       : nodes_needed(p->family, p->degree);
    const double size =
        opt->element_size > 0 ? opt->element_size : wavelength * (p->degree + 1) / nodes;
    p->element_size = size / opt->resolution;
    p->nodes_per_wavelength = wavelength * (p->degree + 1) / p->element_size;
    for (int axis = 0; axis < p->dim; axis++)
        if (!choose_axis(opt, earth, shot, axis, p))
            return false;
    return true;
}

void plan_warn(const plan *p) {
    const double needed = nodes_needed(p->family, p->degree);
    if (p->nodes_per_wavelength < 0.9 * needed)
        warning("only %.2g nodes a shortest wavelength, where degree %d needs %.2g: waves will "
                "fade and disperse; use --element-size %.3g or lower --frequency",
                p->nodes_per_wavelength, p->degree, needed,
                p->element_size * p->nodes_per_wavelength / needed);
    const int thinnest = plan_thinnest_layer(p);
    if (p->layer[0][0] < thinnest)
        warning("--layer-width: only %d nodes across the layer, which may echo; use %.3g or more",
                p->layer[0][0] * (p->degree + 1), thinnest * p->element_size);
}
