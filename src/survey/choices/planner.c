/* The choice of basis and mesh. The elements in the model do not depend on the survey's positions,
 * unless those lie just under a free surface, so that shots in one model are discretised alike. */
#include "survey/choices/planner.h"

#include "base/memory.h"
#include "base/team.h"
#include "model/fitted.h"
#include "survey/choices/contrasts.h"
#include "survey/choices/dispersion.h"
#include "survey/choices/excess.h"
#include "survey/choices/faces.h"
#include "survey/choices/grading.h"
#include "survey/choices/layers.h"
#include "survey/choices/scheme.h"
#include "survey/choices/solid_layers.h"
#include "survey/choices/stairs.h"
#include "survey/choices/surface_waves.h"
#include "survey/earth/shores.h"
#include "survey/relief/smoothing.h"

#include <math.h>
#include <string.h>

/* The degrees at which cost() was measured; the others are dearer. */
enum { LOWEST_DEGREE = 7, HIGHEST_DEGREE = 10, USUAL_DEGREE = 8 };

/* The rest of the accuracy goes to the decay of surface waves and to the layers. */
static const double SHARE_IN_SOLIDS = 0.6, SHARE_ON_LAND = 0.7;

/* Measured: squeezed and tilted elements err so much more, as a wave crosses more of them. */
static const double SHARE_WHEN_BENT = 0.6;

typedef struct {
    const dgpml_survey *opt;
    const model *earth;
    const acquisition *s;
    pulse wave;
    double accuracy; /* that the basis is to have in a uniform medium */
    texture seen;
    number_list steps[2]; /* the faces on a sea floor along the horizontal axes */
    size_profile sizes[3];
    double *speeds[3], *contrast_spacing[3], *work; /* in the allocations of the sizes */
    double *decay_spacing;                          /* likewise; in depth, at surface waves */
    double *crowding[2]; /* likewise; by a relief, along the horizontal axes */
} planner;

/* In a uniform medium no path is longer than one to a corner's mirror image in the surface. */
static double longest_travel(const dgpml_survey *opt, const model *earth, const acquisition *s) {
    const double time = fmax(s->duration - s->signal.onset, 0);
    if (!model_is_uniform(earth))
        return time;
    double corner[3] = {earth->extent[0], earth->extent[1], earth->extent[2]};
    corner[earth->dim - 1] *= opt->free_surface ? 2 : 1;
    return fmin(time, distance(earth->dim, corner, (double[3]){0}) / slowest_of(earth)->least);
}

static double least_depth(const point_list *points, double least) {
    for (size_t i = 0; i < points->count; i++) {
        const double depth = points_at(points, i)[points->dim - 1];
        least = depth > 0 && depth < least ? depth : least;
    }
    return least;
}

/* Under a free surface the pressure fades with the depth, but the error of fitted nodes does not.
 * The share halves in steps, so that most surveys of a model have the same. */
static double share_for_shallow_points(const planner *l) {
    const property *speed = &l->earth->speed;
    const double *by_depth = speed->least_along[l->earth->dim - 1];
    const double deep = (by_depth ? by_depth[0] : speed->least) / l->s->signal.frequency / 16;
    const double depth = least_depth(&l->s->sources, least_depth(&l->s->receivers, deep));
    double share = 1;
    while (l->opt->free_surface && fluid_share(l->earth, 0) > 0 && share > 0.1 &&
           share * deep > 1.0001 * depth)
        share /= 2;
    return share;
}

/* The ripple of a shear wave shows in the pressure, which that wave does not have. Beside it the
 * P wave of a force or a moment is weak where the solid is soft. The share halves in steps. */
static double share_in_solids(const planner *l, const mesh_plan *p) {
    const model *earth = l->earth;
    const int depth = earth->dim - 1;
    double ratio = 0, share = p->family == DGPML_FITTED ? SHARE_IN_SOLIDS : 1;
    if (l->opt->free_surface && fluid_share(earth, 0) < 1)
        share *= SHARE_ON_LAND;
    for (size_t i = 0; !dgpml_source_is_isotropic(l->s) && i < l->s->receivers.count; i++) {
        const double z = dgpml_beside_shore(earth, points_at(&l->s->receivers, i), false);
        const size_t index = nearest_sample(earth, depth, z);
        const double shear = least_at(slowest_of(earth), depth, index);
        if (!l->opt->free_surface || z > shear / l->s->signal.frequency / 8)
            ratio = fmax(ratio, least_at(&earth->speed, depth, index) / shear);
    }
    while (share > 0.02 && share * ratio * ratio * sqrt(ratio) > 4.001)
        share /= 2;
    return share;
}

static bool is_sized_by_host(const dgpml_survey *opt) {
    return opt->element_size > 0 || opt->nodes_per_wavelength > 0;
}

static void set_basis(const planner *l, basis_choice basis, mesh_plan *p) {
    const dgpml_survey *opt = l->opt;
    p->degree = basis.degree;
    p->basis_tolerance = p->family == DGPML_FITTED ? dgpml_fitted_tolerance(basis.level) : 0;
    p->nodes_needed = dgpml_dispersion_nodes_needed(basis, &l->wave, l->accuracy);
    /* An element of this size has one node a shortest wavelength. */
    const double span =
        p->slowest / l->earth->relaxation.slowing / l->s->signal.band.highest * (basis.degree + 1);
    const double nodes =
        opt->nodes_per_wavelength > 0 ? opt->nodes_per_wavelength : p->nodes_needed;
    p->element_size = opt->element_size > 0 ? opt->element_size : span / nodes;
    p->nodes_per_wavelength = span / p->element_size;
}

/* Returns the smallest. */
static double set_sizes(const planner *l, const mesh_plan *p, int axis, double resolution) {
    const size_profile *sizes = &l->sizes[axis];
    const double *slowest = l->speeds[axis], *spacing = l->contrast_spacing[axis];
    /* Polynomials crowd their nodes at the faces. */
    const double nodes = (p->degree + 1) / (p->family == DGPML_FITTED ? 1 : 1.2);
    const bool decays = l->decay_spacing && axis == p->dim - 1 && p->family == DGPML_FITTED &&
                        !is_sized_by_host(l->opt);
    const double decay_nodes = decays ? nodes / dgpml_surface_wave_crowding(p->basis_tolerance) : 0;
    double smallest = INFINITY;
    for (size_t i = 0; i < sizes->cells; i++) {
        double size = p->element_size;
        if (slowest && l->opt->element_size == 0)
            size *= slowest[i] / p->slowest;
        const double for_waves = size;
        if (spacing && nodes * spacing[i] < size)
            size = nodes * spacing[i];
        if (decays)
            size = fmin(size, decay_nodes * l->decay_spacing[i]);
        if (axis < p->dim - 1 && l->crowding[axis])
            size = fmin(size, for_waves / l->crowding[axis][i]);
        sizes->size[i] = size / resolution;
        smallest = sizes->size[i] < smallest ? sizes->size[i] : smallest;
    }
    return smallest;
}

/* In proportion to the time of a run. The work on a node goes as degree + 12, and is half as much
 * again in a layer. `crossed` gets the most elements along an axis. */
static double cost(const planner *l, basis_choice basis, const mesh_plan *p, double *crossed) {
    const double layers = 3.0 * dgpml_layers_thinnest(p->degree, l->opt->accuracy);
    double work = dgpml_dispersion_stiffness(basis) * (p->degree + 12) * (p->degree + 1), rate = 0;
    *crossed = 0;
    for (int axis = 0; axis < p->dim; axis++) {
        rate += 1 / set_sizes(l, p, axis, 1);
        const double elements = dgpml_profile_elements(&l->sizes[axis], l->earth->extent[axis]);
        work *= (elements + 0.5 + layers) * (p->degree + 1);
        *crossed = fmax(*crossed, elements / l->earth->extent[axis]);
    }
    return work * rate;
}

/* A fitted basis errs a little in every element, however long the wave. That adds up in fast rock,
 * and on a mesh that is finer than the waves need. `crossed` is the elements in a unit of length.
 */
static double worst_error(const planner *l, basis_choice basis, const mesh_plan *p,
                          double crossed) {
    const double speed = (l->earth->speed.median + l->earth->speed.most) / 2;
    const double highest = l->s->signal.band.highest;
    pulse fast = l->wave;
    fast.periods = fmin(fast.periods, model_longest_side(l->earth) / speed * highest);
    return fmax(dgpml_dispersion_error(basis, &l->wave, p->nodes_per_wavelength),
                dgpml_dispersion_error(basis, &fast, crossed * (p->degree + 1) * speed / highest));
}

/* The cheapest basis that meets the accuracy, or else the most accurate. */
static basis_choice choose_basis(const planner *l, mesh_plan trial) {
    const dgpml_survey *opt = l->opt;
    const int only = opt->degree ? opt->degree : is_sized_by_host(opt) ? USUAL_DEGREE : 0;
    const int pinned = opt->basis_tolerance > 0 ? dgpml_fitted_level(opt->basis_tolerance) : 0;
    const bool fitted = trial.family == DGPML_FITTED;
    const int last_level = fitted && opt->basis_tolerance == 0 ? FITTED_LEVELS - 1 : pinned;
    basis_choice best = {trial.family, only ? only : USUAL_DEGREE, pinned};
    double least_cost = INFINITY, least_error = INFINITY, crossed;
    for (int degree = only ? only : LOWEST_DEGREE; degree <= (only ? only : HIGHEST_DEGREE);
         degree++) {
        for (basis_choice basis = {trial.family, degree, pinned}; basis.level <= last_level;
             basis.level++) {
            set_basis(l, basis, &trial);
            const double work = cost(l, basis, &trial, &crossed);
            const double error =
                fitted ? fmax(worst_error(l, basis, &trial, crossed), l->accuracy) : 0;
            if (error < least_error || (error == least_error && work < least_cost)) {
                least_error = error;
                least_cost = work;
                best = basis;
            }
        }
    }
    return best;
}

/* A higher resolution divides the same elements, and takes the basis that is best for them. */
static int level_for_resolution(const planner *l, basis_choice basis, const mesh_plan *p) {
    if (p->family != DGPML_FITTED || l->opt->basis_tolerance > 0 || l->opt->resolution <= 1)
        return basis.level;
    return dgpml_fitted_level(dgpml_fitted_tolerance(basis.level) / pow(l->opt->resolution, 4));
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

static dgpml_status lay_axis(const planner *l, int axis, const mesh_plan *p, mesh_axis *a) {
    const dgpml_survey *opt = l->opt;
    if (edges_option(opt, p->dim, axis)->count)
        return pin_edges(opt, l->earth, axis, a);
    const bool is_depth = axis == p->dim - 1, even = opt->no_grading || opt->element_size > 0;
    const double clearance = dgpml_layer_clearance(p);
    /* Kinks at the model's sides need faces. */
    const bool flush =
        l->earth->flattened && !is_depth && dgpml_relief_has_kinks(l->earth->relief, axis);
    const double spare[] = {flush || (is_depth && opt->free_surface) ? 0 : clearance,
                            flush ? -1 : clearance};
    double smallest = set_sizes(l, p, axis, opt->resolution);
    for (int other = 0; opt->no_grading && other < p->dim; other++)
        smallest = fmin(smallest, set_sizes(l, p, other, opt->resolution));
    if (!isnormal(smallest))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`frequency`, `resolution` or `element_size`: elements cannot have the size %g",
                    smallest);
    dgpml_profile_ease(&l->sizes[axis], l->work);
    return dgpml_lay_elements(even ? &(size_profile){1, 1, &smallest} : &l->sizes[axis],
                              is_depth ? &p->faces : &l->steps[axis], l->earth->extent[axis], spare,
                              a);
}

/* All that the look at the earth's texture needs. */
static dgpml_status begin(planner *l, mesh_plan *p) {
    const dgpml_survey *opt = l->opt;
    *p = (mesh_plan){.dim = l->earth->dim,
                     .travel = longest_travel(opt, l->earth, l->s),
                     .slowest = slowest_of(l->earth)->least};
    if (p->dim == 2 && opt->edges[1].count)
        return FAIL(DGPML_ERR_ARGUMENT, "`edges_y`: a 2D model has only `edges_x` and `edges_z`");
    TRY(dgpml_scheme_choose(opt, l->s, p));
    l->accuracy = opt->accuracy * (p->family == DGPML_FITTED ? share_for_shallow_points(l) : 1);
    l->accuracy *= has_solids(l->earth) ? share_in_solids(l, p) : 1;
    l->accuracy *= l->earth->flattened && !has_solids(l->earth) ? SHARE_WHEN_BENT : 1;
    l->wave = dgpml_pulse_of(&l->s->signal.band, p->dim, p->travel);
    set_basis(l,
              (basis_choice){p->family, opt->degree ? opt->degree : USUAL_DEGREE,
                             dgpml_fitted_level(opt->accuracy / 3)},
              p);
    const number_list *pinned = &opt->edges[2];
    const bool graded = opt->element_size == 0 && !opt->no_grading;
    const double size = p->element_size / opt->resolution;
    const bool stairs =
        graded && !l->earth->flattened && dgpml_stairs_are_affordable(l->earth, size);
    for (int axis = 0; stairs && axis < p->dim - 1; axis++)
        TRY(dgpml_stairs_list(l->earth, axis, &l->steps[axis]));
    if (!pinned->count)
        return dgpml_faces_choose(opt, l->earth, size, graded && !l->earth->flattened, stairs,
                                  &p->faces);
    if (!(p->faces.at = dgpml_allocate((size_t)pinned->count, sizeof *p->faces.at)))
        return DGPML_ERR_MEMORY;
    for (int i = 0; i < pinned->count; i++)
        if (dgpml_lies_between_samples(l->earth, pinned->at[i]))
            p->faces.at[p->faces.count++] = pinned->at[i];
    return DGPML_OK;
}

/* Surface waves are the slowest along all horizontal axes, and in depth where they run. */
static void slow_down_for_surface_waves(planner *l, mesh_plan *p) {
    const int depth = p->dim - 1;
    double least = p->slowest;
    l->decay_spacing = l->speeds[depth] + l->sizes[depth].cells;
    for (size_t i = 0; i < l->sizes[depth].cells; i++) {
        const surface_wave wave = dgpml_surface_wave_at(l->opt, l->s, i);
        l->speeds[depth][i] = fmin(l->speeds[depth][i], wave.speed);
        l->decay_spacing[i] = wave.speed / l->s->signal.band.highest / fmax(wave.nodes, 1);
        least = fmin(least, wave.speed);
    }
    for (int axis = 0; axis < depth; axis++)
        for (size_t i = 0; i < l->sizes[axis].cells; i++)
            l->speeds[axis][i] *= least / p->slowest;
    p->slowest = least;
}

static dgpml_status prepare_sizes(planner *l, mesh_plan *p) {
    const model *earth = l->earth;
    const bool solids = has_solids(earth);
    size_t most = 0;
    p->slowest = l->seen.along[0].slowest ? INFINITY : slowest_of(earth)->least;
    for (int axis = 0; axis < p->dim; axis++) {
        const double *slowest = l->seen.along[axis].slowest;
        size_profile *sizes = &l->sizes[axis];
        *sizes = (size_profile){slowest || solids || earth->flattened ? earth->shape[axis] : 1,
                                earth->spacing[axis], NULL};
        if (!(sizes->size = dgpml_allocate(sizes->cells, 5 * sizeof *sizes->size)))
            return DGPML_ERR_MEMORY;
        l->work = sizes->cells > most ? sizes->size + 2 * sizes->cells : l->work;
        most = sizes->cells > most ? sizes->cells : most;
        for (size_t i = 0; slowest && i < sizes->cells; i++)
            p->slowest = fmin(p->slowest, slowest[i]);
        l->speeds[axis] = slowest || solids ? sizes->size + 3 * sizes->cells : NULL;
        for (size_t i = 0; l->speeds[axis] && i < sizes->cells; i++)
            l->speeds[axis][i] = slowest ? slowest[i] : p->slowest;
        if (earth->flattened && axis < p->dim - 1 && l->opt->element_size == 0) {
            l->crowding[axis] = sizes->size + 4 * sizes->cells;
            TRY(dgpml_relief_crowding(earth->relief, axis,
                                      typical_wavelength(earth, l->s->signal.frequency),
                                      l->opt->accuracy, l->crowding[axis]));
        }
        if (!slowest || is_sized_by_host(l->opt))
            continue;
        l->contrast_spacing[axis] = sizes->size + sizes->cells;
        dgpml_contrast_spacings(earth, &l->seen, axis, l->s->signal.frequency, l->opt->accuracy,
                                l->contrast_spacing[axis]);
    }
    if (solids)
        slow_down_for_surface_waves(l, p);
    return DGPML_OK;
}

static dgpml_status finish(planner *l, mesh_plan *p) {
    TRY(prepare_sizes(l, p));
    basis_choice basis = choose_basis(l, *p);
    set_basis(l, basis, p);
    for (int axis = 0; axis < p->dim; axis++)
        TRY(lay_axis(l, axis, p, &p->axes[axis]));
    if (p->family == DGPML_FITTED)
        p->basis_tolerance = dgpml_fitted_tolerance(level_for_resolution(l, basis, p));
    p->element_size /= l->opt->resolution;
    p->nodes_per_wavelength *= l->opt->resolution;
    if (!model_is_uniform(l->earth))
        p->doubt = dgpml_worst_contrast(l->earth, &l->seen, l->s->signal.frequency, p);
    p->loose_shore.exists =
        dgpml_stairs_inside_elements(l->earth, p, p->loose_shore.low, p->loose_shore.high);
    p->may_guide = dgpml_may_guide_backward_waves(l->earth, &p->faces);
    TRY(dgpml_layers_choose(l->opt, l->earth, l->s, p));
    return dgpml_excess_find(l->opt, l->earth, l->s, basis, p);
}

dgpml_status dgpml_mesh_plan_create(const transport *team, const dgpml_survey *opt,
                                    const model *earth, const dgpml_material *material,
                                    const acquisition *s, mesh_plan *p) {
    planner l = {.opt = opt, .earth = earth, .s = s};
    const double wavelength = typical_wavelength(earth, s->signal.frequency);
    dgpml_status status = agree(team, begin(&l, p), THIS_CALL);
    if (status == DGPML_OK && !model_is_uniform(earth))
        status = dgpml_texture_create(team, earth, material, wavelength, &p->faces, &l.seen);
    if (status == DGPML_OK)
        status = agree(team, finish(&l, p), THIS_CALL);
    dgpml_texture_free(&l.seen);
    free(l.steps[0].at);
    free(l.steps[1].at);
    for (int axis = 0; axis < 3; axis++)
        free(l.sizes[axis].size);
    return status;
}
