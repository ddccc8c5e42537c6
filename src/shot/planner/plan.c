/* The choice of degree, mesh, layers and precision. The elements in the model do not depend on the
 * survey's positions, so that shots in one model are discretised alike. */
#include "shot/planner/plan.h"

#include "shot/console/message.h"
#include "shot/planner/dispersion.h"
#include "shot/planner/grading.h"
#include "shot/planner/layers.h"
#include "shot/ranks/team.h"

#include <math.h>
#include <stdlib.h>

/* The degrees at which cost() was measured; the others are dearer. */
enum { LOWEST_DEGREE = 6, HIGHEST_DEGREE = 10, USUAL_DEGREE = 8 };

/* In a uniform medium no path is longer than one to a corner's mirror image in the surface. */
static double longest_travel(const options *opt, const model *earth, const survey *s) {
    const double time = fmax(s->duration - s->signal.onset, 0);
    if (!model_is_uniform(earth))
        return time;
    double corner[3] = {earth->extent[0], earth->extent[1], earth->extent[2]};
    corner[earth->dim - 1] *= opt->free_surface ? 2 : 1;
    return fmin(time, distance(earth->dim, corner, (double[3]){0}) / earth->speed.least);
}

static void set_degree(const options *opt, const model *earth, const survey *s, int degree,
                       plan *p) {
    p->degree = degree;
    p->nodes_needed = dispersion_nodes_needed(p->family, degree, s, p->travel, opt->accuracy);
    /* An element of this size has one node a shortest wavelength. */
    const double span = earth->speed.least / s->signal.band.highest * (degree + 1);
    const double nodes =
        opt->nodes_per_wavelength > 0 ? opt->nodes_per_wavelength : p->nodes_needed;
    p->element_size = opt->element_size > 0 ? opt->element_size : span / nodes;
    p->nodes_per_wavelength = span / p->element_size;
}

/* In proportion to the time of a run. At one spacing of the nodes, the steps go as degree + 4, and
 * the work on a node as degree + 7. */
static double cost(const options *opt, const model *earth, const plan *p) {
    const double layers = 2.0 * layers_thinnest(p->degree, opt->accuracy);
    double work = (p->degree + 4) * (p->degree + 7) * (p->degree + 1) / p->element_size;
    for (int axis = 0; axis < p->dim; axis++)
        work *= (earth->extent[axis] / p->element_size + 0.5 + layers) * (p->degree + 1);
    return work;
}

static int choose_degree(const options *opt, const model *earth, const survey *s, plan trial) {
    if (opt->degree)
        return opt->degree;
    int best = USUAL_DEGREE;
    if (opt->element_size > 0 || opt->nodes_per_wavelength > 0)
        return best;
    double least = INFINITY;
    for (int degree = LOWEST_DEGREE; degree <= HIGHEST_DEGREE; degree++) {
        set_degree(opt, earth, s, degree, &trial);
        if (cost(opt, earth, &trial) < least) {
            least = cost(opt, earth, &trial);
            best = degree;
        }
    }
    return best;
}

static dgpml_precision choose_precision(const options *opt) {
    if (opt->precision >= 0)
        return (dgpml_precision)opt->precision;
    return opt->accuracy < 1e-4 ? DGPML_DOUBLE : DGPML_SINGLE;
}

/* Measured against closed forms: the source's error falls about tenfold with each element. Part of
 * it is an eddy that fades slowly, and shows mostly in the velocity. */
static void choose_near_field(const options *opt, plan *p) {
    p->near_reach = (int)fmax(1, ceil(-log10(opt->accuracy) - 1 - 1e-9));
    p->near_reach += opt->velocity;
    p->near_lasts = opt->velocity || opt->accuracy < 1e-3;
}

static double cost_with_size(const options *opt, const model *earth, plan trial, double size) {
    trial.element_size = size;
    return cost(opt, earth, &trial);
}

static bool find_excess(const options *opt, const model *earth, const survey *s, plan *p) {
    const mesh_axis *a = &p->axes[p->dim - 1];
    p->thinnest_element = INFINITY;
    for (int i = 0; i < a->interior; i++)
        p->thinnest_element = fmin(p->thinnest_element, a->edges[i + 1] - a->edges[i]);
    survey plain = *s;
    if (!wavelet_ricker_band(s->signal.band.typical, opt->accuracy, &plain.signal.band))
        return false;
    plan trial = *p;
    set_degree(opt, earth, &plain, p->degree, &trial);
    const double size = trial.element_size / opt->resolution;
    const double growth = opt->element_size > 0 ? 1 : earth->speed.median / earth->speed.least;
    const double with_ricker = cost_with_size(opt, earth, *p, size);
    const double graded =
        fmin(a->interior * p->element_size / (a->edges[a->interior] - a->edges[0]), 1);
    p->excess[WIDE_BAND] = cost(opt, earth, p) / with_ricker;
    p->excess[SLOW_SAMPLE] =
        fmax(graded * with_ricker / cost_with_size(opt, earth, *p, growth * size), 1);
    p->excess[FAST_SAMPLE] = earth->speed.most / earth->speed.median;
    /* Measured: an element with two densities has a step shorter by the root of their ratio. */
    p->excess[LIGHT_SAMPLE] = sqrt(earth->density.median / earth->density.least);
    p->excess[DENSE_SAMPLE] = sqrt(earth->density.most / earth->density.median);
    p->excess[THIN_ELEMENT] = fmax(p->element_size / p->thinnest_element, 1);
    return true;
}

bool plan_create(const options *opt, const model *earth, const survey *s, plan *p) {
    *p = (plan){.dim = earth->dim,
                .family = (dgpml_quadrature)opt->family,
                .travel = longest_travel(opt, earth, s),
                .solver = {.size = sizeof p->solver,
                           .precision = choose_precision(opt),
                           .threads = opt->threads ? opt->threads : team_threads(),
                           .kernel = (dgpml_kernel)opt->kernel}};
    choose_near_field(opt, p);
    set_degree(opt, earth, s, choose_degree(opt, earth, s, *p), p);
    p->element_size /= opt->resolution;
    p->nodes_per_wavelength *= opt->resolution;
    if (!isnormal(p->element_size))
        return fail("--frequency, --resolution or --element-size: elements cannot have the size %g",
                    p->element_size);
    const int depth = p->dim - 1;
    for (int axis = 0; axis < depth; axis++)
        if (!lay_evenly(p->element_size, earth->extent[axis], &p->axes[axis]))
            return false;
    const bool graded = !opt->no_grading && opt->element_size == 0;
    return lay_depths(earth, p->element_size, graded, &opt->interfaces, &p->faces,
                      &p->axes[depth]) &&
           layers_choose(opt, earth, s, p) && find_excess(opt, earth, s, p);
}

void plan_free(plan *p) {
    for (int axis = 0; axis < 3; axis++)
        free(p->axes[axis].edges);
    free(p->faces.at);
}

double plan_nodes(const plan *p) {
    double nodes = 1;
    for (int axis = 0; axis < p->dim; axis++)
        nodes *= (double)axis_elements(&p->axes[axis]) * (p->degree + 1);
    return nodes;
}
