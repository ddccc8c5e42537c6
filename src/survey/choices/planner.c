/* The choice of degree, mesh, layers and precision. The elements in the model do not depend on the
 * survey's positions, so that shots in one model are discretised alike. */
#include "survey/choices/mesh_plan.h"

#include "base/error.h"
#include "survey/choices/dispersion.h"
#include "survey/choices/grading.h"
#include "survey/choices/layers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The degrees at which cost() was measured; the others are dearer. */
enum { LOWEST_DEGREE = 6, HIGHEST_DEGREE = 10, USUAL_DEGREE = 8 };

/* In a uniform medium no path is longer than one to a corner's mirror image in the surface. */
static double longest_travel(const dgpml_survey *opt, const model *earth, const acquisition *s) {
    const double time = fmax(s->duration - s->signal.onset, 0);
    if (!model_is_uniform(earth))
        return time;
    double corner[3] = {earth->extent[0], earth->extent[1], earth->extent[2]};
    corner[earth->dim - 1] *= opt->free_surface ? 2 : 1;
    return fmin(time, distance(earth->dim, corner, (double[3]){0}) / earth->speed.least);
}

static void set_degree(const dgpml_survey *opt, const model *earth, const acquisition *s,
                       int degree, mesh_plan *p) {
    p->degree = degree;
    p->nodes_needed = dgpml_dispersion_nodes_needed(p->family, degree, s, p->travel, opt->accuracy);
    /* An element of this size has one node a shortest wavelength. */
    const double span = earth->speed.least / s->signal.band.highest * (degree + 1);
    const double nodes =
        opt->nodes_per_wavelength > 0 ? opt->nodes_per_wavelength : p->nodes_needed;
    p->element_size = opt->element_size > 0 ? opt->element_size : span / nodes;
    p->nodes_per_wavelength = span / p->element_size;
}

/* In proportion to the time of a run. At one spacing of the nodes, the steps go as degree + 4, and
 * the work on a node as degree + 7. */
static double cost(const dgpml_survey *opt, const model *earth, const mesh_plan *p) {
    const double layers = 2.0 * dgpml_layers_thinnest(p->degree, opt->accuracy);
    double work = (p->degree + 4) * (p->degree + 7) * (p->degree + 1) / p->element_size;
    for (int axis = 0; axis < p->dim; axis++)
        work *= (earth->extent[axis] / p->element_size + 0.5 + layers) * (p->degree + 1);
    return work;
}

static int choose_degree(const dgpml_survey *opt, const model *earth, const acquisition *s,
                         mesh_plan trial) {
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

static dgpml_precision choose_precision(const dgpml_survey *opt) {
    if (opt->precision >= 0)
        return (dgpml_precision)opt->precision;
    return opt->accuracy < 1e-4 ? DGPML_DOUBLE : DGPML_SINGLE;
}

/* Measured against closed forms: the source's error falls about tenfold with each element. Part of
 * it is an eddy that fades slowly, and shows mostly in the velocity. */
static void choose_near_field(const dgpml_survey *opt, mesh_plan *p) {
    p->near_reach = (int)fmax(1, ceil(-log10(opt->accuracy) - 1 - 1e-9));
    p->near_reach = opt->near_field_reach ? opt->near_field_reach : p->near_reach + opt->velocity;
    p->near_lasts = opt->velocity || opt->accuracy < 1e-3;
}

static double cost_with_size(const dgpml_survey *opt, const model *earth, mesh_plan trial,
                             double size) {
    trial.element_size = size;
    return cost(opt, earth, &trial);
}

static dgpml_status find_excess(const dgpml_survey *opt, const model *earth, const acquisition *s,
                                mesh_plan *p) {
    const mesh_axis *a = &p->axes[p->dim - 1];
    p->thinnest_element = INFINITY;
    for (int i = 0; i < a->interior; i++)
        p->thinnest_element = fmin(p->thinnest_element, a->edges[i + 1] - a->edges[i]);
    acquisition plain = *s;
    TRY(dgpml_ricker_band(s->signal.band.typical, opt->accuracy, &plain.signal.band));
    mesh_plan trial = *p;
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
    return DGPML_OK;
}

static dgpml_status pin_edges(const dgpml_survey *opt, const model *earth, int axis, mesh_axis *a) {
    const number_list *edges = edges_option(opt, earth->dim, axis);
    const bool is_depth = axis == earth->dim - 1, from_zero = is_depth && opt->free_surface;
    bool fit = edges->at[0] <= 0 && edges->at[edges->count - 1] >= earth->extent[axis] &&
               !(from_zero && edges->at[0] < 0);
    for (int i = 1; i < edges->count; i++)
        fit = fit && edges->at[i] > edges->at[i - 1];
    if (!fit)
        return FAIL(DGPML_ERR_ARGUMENT, "`edges_%c`: they must rise from 0%s to at least %.12g",
                    "xyz"[is_depth ? 2 : axis], from_zero ? ", the free surface," : " or less",
                    earth->extent[axis]);
    TRY(dgpml_axis_reserve(edges->count - 1, a));
    memcpy(a->edges, edges->at, (size_t)edges->count * sizeof *a->edges);
    return DGPML_OK;
}

static dgpml_status lay_axis(const dgpml_survey *opt, const model *earth, int axis, mesh_plan *p) {
    if (edges_option(opt, p->dim, axis)->count)
        return pin_edges(opt, earth, axis, &p->axes[axis]);
    if (axis < p->dim - 1)
        return dgpml_lay_evenly(p->element_size, earth->extent[axis], &p->axes[axis]);
    const bool graded = !opt->no_grading && opt->element_size == 0;
    return dgpml_lay_depths(earth, p->element_size, graded, &opt->interfaces, &p->faces,
                            &p->axes[axis]);
}

dgpml_status dgpml_mesh_plan_create(const dgpml_survey *opt, const model *earth,
                                    const acquisition *s, mesh_plan *p) {
    *p = (mesh_plan){.dim = earth->dim,
                     .family = (dgpml_quadrature)opt->family,
                     .travel = longest_travel(opt, earth, s),
                     .solver = {.size = sizeof p->solver,
                                .precision = choose_precision(opt),
                                .threads = opt->threads,
                                .kernel = (dgpml_kernel)opt->kernel}};
    choose_near_field(opt, p);
    set_degree(opt, earth, s, choose_degree(opt, earth, s, *p), p);
    p->element_size /= opt->resolution;
    p->nodes_per_wavelength *= opt->resolution;
    if (!isnormal(p->element_size))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`frequency`, `resolution` or `element_size`: elements cannot have the size %g",
                    p->element_size);
    if (p->dim == 2 && opt->edges[1].count)
        return FAIL(DGPML_ERR_ARGUMENT, "`edges_y`: a 2D model has only `edges_x` and `edges_z`");
    for (int axis = 0; axis < p->dim; axis++)
        TRY(lay_axis(opt, earth, axis, p));
    TRY(dgpml_layers_choose(opt, earth, s, p));
    return find_excess(opt, earth, s, p);
}

void dgpml_mesh_plan_free(mesh_plan *p) {
    for (int axis = 0; axis < 3; axis++)
        free(p->axes[axis].edges);
    free(p->faces.at);
}

double dgpml_mesh_plan_nodes(const mesh_plan *p) {
    double nodes = 1;
    for (int axis = 0; axis < p->dim; axis++)
        nodes *= (double)dgpml_axis_elements(&p->axes[axis]) * (p->degree + 1);
    return nodes;
}
