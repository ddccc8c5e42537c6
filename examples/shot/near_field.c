/* The correction of traces next to the source.
 *
 * No polynomial follows the singular field of a point source, so the elements around it are wrong
 * by tens of percent while it acts. That error is local, and nearly the same in a uniform medium of
 * the source's material. A short run there, on a few elements of the same lattice, measures it
 * against the closed form, and it is subtracted. */
#include "near_field.h"

#include "message.h"
#include "simulation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Both in elements. The near field reaches this far beyond the source's own. */
enum { REACH = 1 };
static const double ROUNDING = 1e-9;

typedef struct {
    double density, speed;
    bool free_surface;
} half_space;

/* The lattice lines that bound the near field along one axis. A source on a face lies in the
 * elements on both sides of it. */
static int near_start(const plan *p, double source) {
    return (int)floor(source / p->element_size - ROUNDING) - REACH;
}

static int near_end(const plan *p, double source) {
    return (int)ceil(source / p->element_size + ROUNDING) + REACH;
}

/* A receiver on the source is left out: the closed form is infinite there. */
static bool is_near(const plan *p, const survey *shot, const double *x) {
    for (int axis = 0; axis < p->dim; axis++) {
        const double at = x[axis] / p->element_size, source = shot->source[axis];
        if (at < near_start(p, source) - ROUNDING || at > near_end(p, source) + ROUNDING)
            return false;
    }
    return distance(p->dim, x, shot->source) > ROUNDING * p->element_size;
}

size_t near_field_count(const plan *p, const survey *shot) {
    size_t count = 0;
    for (size_t i = 0; i < shot->receivers; i++)
        count += is_near(p, shot, survey_receiver(shot, i));
    return count;
}

static double ricker_slope(const survey *shot, double t) {
    const double rate = M_PI * shot->frequency, u = rate * (t - shot->delay);
    return t < 0 ? 0 : 2 * rate * u * (2 * u * u - 3) * exp(-u * u);
}

/* The pressure per unit density in free space, a distance r and a travel time `lag` away. */
static double free_field(const survey *shot, double r, double lag, double t) {
    if (shot->dim == 3)
        return ricker_slope(shot, t - lag) / (4 * M_PI * r);
    /* The integrand is smooth and even in s, so the midpoint rule converges fast. */
    const double ds = 0.02;
    double sum = 0;
    for (int i = 0; lag * cosh((i + 0.5) * ds) < t; i++)
        sum += ricker_slope(shot, t - lag * cosh((i + 0.5) * ds));
    return sum * ds / (2 * M_PI);
}

static double closed_form(const survey *shot, const half_space *medium, const double *x, double t) {
    const double r = distance(shot->dim, x, shot->source);
    double p = free_field(shot, r, r / medium->speed, t);
    if (medium->free_surface) {
        const int depth = shot->dim - 1;
        const double r_image = sqrt(r * r + 4 * x[depth] * shot->source[depth]);
        p -= free_field(shot, r_image, r_image / medium->speed, t);
    }
    return medium->density * p;
}

/* The elements around the source, with the free surface if a layer would reach it. */
static plan patch_around(const plan *p, const double *source) {
    plan patch = *p;
    const int layer = plan_thinnest_layer(p);
    for (int axis = 0; axis < p->dim; axis++) {
        const int start = near_start(p, source[axis]);
        const bool surface = p->layer[axis][0] == 0 && start < layer;
        patch.first[axis] = surface ? 0 : start;
        patch.interior[axis] = near_end(p, source[axis]) - patch.first[axis];
        patch.layer[axis][0] = surface ? 0 : layer;
        patch.layer[axis][1] = layer;
    }
    return patch;
}

/* The near receivers, for as long as the wavelet takes to pass them. */
static bool select_near(const plan *p, const survey *shot, double speed, survey *near) {
    const double across = (REACH + 1) * p->element_size * sqrt(p->dim);
    const double end = shot->delay + 2 / shot->frequency + across / speed;
    *near = *shot;
    near->samples = (size_t)fmin(ceil(end / shot->interval) + 1, (double)shot->samples);
    near->duration = (double)(near->samples - 1) * shot->interval;
    near->receivers = 0;
    const size_t dim = (size_t)shot->dim;
    near->positions = allocate(shot->receivers * dim, sizeof(double), "--receivers");
    for (size_t i = 0; near->positions && i < shot->receivers; i++)
        if (is_near(p, shot, survey_receiver(shot, i)))
            memcpy(near->positions + dim * near->receivers++, survey_receiver(shot, i),
                   dim * sizeof(double));
    return near->positions != NULL;
}

static bool shoot_patch(const plan *patch, const half_space *medium, const survey *near,
                        double **traces) {
    dgpml_material *material = NULL;
    dgpml_solver *solver = NULL;
    const bool ok =
        succeeded(dgpml_material_create_uniform(medium->density, medium->speed, &material),
                  "near field") &&
        simulation_create(patch, material, near, &solver) &&
        succeeded(dgpml_solver_advance(solver, near->duration), "near field") &&
        simulation_get_traces(solver, near, traces);
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(material);
    return ok;
}

bool near_field_correct(const plan *p, const model *earth, const survey *shot, double *traces) {
    if (near_field_count(p, shot) == 0)
        return true;
    const plan patch = patch_around(p, shot->source);
    const half_space medium = {model_value(earth, &earth->density, shot->source),
                               model_value(earth, &earth->speed, shot->source),
                               patch.layer[p->dim - 1][0] == 0};
    survey near;
    double *uniform = NULL;
    const bool ok =
        select_near(p, shot, medium.speed, &near) && shoot_patch(&patch, &medium, &near, &uniform);
    const double *computed = uniform;
    for (size_t i = 0; ok && i < shot->receivers; i++) {
        const double *x = survey_receiver(shot, i);
        if (is_near(p, shot, x))
            for (size_t k = 0; k < near.samples; k++)
                traces[i * shot->samples + k] +=
                    closed_form(shot, &medium, x, (double)k * shot->interval) - *computed++;
    }
    free(uniform);
    survey_free(&near);
    return ok;
}
