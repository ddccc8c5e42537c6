/* Small meshes round a source in or next to a solid. */
#include "survey/near/solid_patch.h"

#include "base/error.h"
#include "survey/choices/solid_layers.h"

#include <string.h>

/* A fine element is at most this part of its distance from the source. */
static const double GROWTH = 0.8;

/* A fine run may take this part of the shot's nodes times substeps. A small shot allows a second or
 * two, and more for a finer accuracy. */
static const double SHARE_OF_WORK = 0.5, SPARE_WORK = 5e8, MOST_SPARE_WORK = 4e9;

/* The parts of some elements. `edges`, which takes their upper ends, may be NULL. */
typedef struct {
    int count;
    double thinnest, *edges;
} pieces;

// NOLINTNEXTLINE(misc-no-recursion): the halving ends at the smallest size.
static void halve(splitting rule, double source, double low, double high, pieces *made) {
    const double away = fmax(low - source, source - high), middle = (low + high) / 2;
    if (high - low > fmax(rule.smallest, GROWTH * away)) {
        halve(rule, source, low, middle, made);
        halve(rule, source, middle, high, made);
        return;
    }
    if (made->edges)
        made->edges[made->count] = high;
    made->count++;
    made->thinnest = fmin(made->thinnest, high - low);
}

static pieces split(splitting rule, double source, const double *coarse, int elements,
                    double *edges) {
    pieces made = {0, INFINITY, edges};
    for (const double *e = coarse; e < coarse + elements; e++) {
        const int parts = (int)dgpml_whole_elements(e[1] - e[0], rule.largest);
        for (int k = 0; k < parts; k++)
            halve(rule, source, along_line(e[0], e[1], (size_t)k, (size_t)parts + 1),
                  k + 1 < parts ? along_line(e[0], e[1], (size_t)k + 1, (size_t)parts + 1) : e[1],
                  &made);
    }
    return made;
}

/* Over a unit of length that the fastest wave travels; see work_of() in patch.c. */
static double split_work(const region *near, const element_range *elements, splitting rule) {
    double nodes = 1, rate = 0;
    for (int axis = 0; axis < near->mesh->dim; axis++) {
        const double *edges = near->mesh->axes[axis].edges + elements->first[axis];
        const int count = elements->last[axis] - elements->first[axis];
        if (!(edges[count] - edges[0] < MOST_FINE_ELEMENTS * rule.largest))
            return INFINITY;
        const pieces made = split(rule, near->place[axis], edges, count, NULL);
        nodes *= (made.count + 4.0) * (rule.degree + 1);
        rate += 1 / made.thinnest;
    }
    return nodes * rate * (rule.degree + 1) * (rule.degree + 4) / 4;
}

static double shot_work(const mesh_plan *p) {
    double rate = 0;
    for (int axis = 0; axis < p->dim; axis++)
        rate += 1 / dgpml_axis_thinnest(&p->axes[axis]);
    return mesh_plan_nodes(p) * rate * (p->degree + 1) *
           (p->family == DGPML_FITTED ? 6 : p->degree + 4) / 4;
}

splitting dgpml_splitting_choose(const region *near, const element_range *elements,
                                 const acquisition *s, double speed, double smallest,
                                 double accuracy) {
    const mesh_plan *p = near->mesh;
    const double fastest = s->earth->speed.most;
    const double time = fmin(s->duration, s->signal.end + 4 * p->element_size / p->slowest);
    const double spare = fmin(SPARE_WORK * 0.01 / fmin(accuracy, 0.01), MOST_SPARE_WORK);
    const double allowed = fmax(SHARE_OF_WORK * shot_work(p) * s->duration, spare / fastest) / time;
    splitting rule = {.degree = (int)fmin(fmax(round(4 - log10(accuracy)), 5), 9)};
    const double nodes = fmax(p->nodes_per_wavelength, 1.1 * rule.degree);
    rule.largest = fmax(speed, p->slowest) / s->signal.band.highest / nodes * (rule.degree + 1);
    rule.smallest = fmin(smallest, rule.largest);
    while (rule.smallest < 2 * rule.largest) {
        if (split_work(near, elements, rule) <= allowed)
            return rule;
        rule.smallest *= 2;
    }
    return (splitting){0};
}

void dgpml_patch_fit_to_solid(double ratio, double accuracy, bool keeps_surface, mesh_plan *patch) {
    patch->layer_tolerance = fmin(accuracy * accuracy, 1e-4);
    const int elements =
        (int)fmax(dgpml_layer_elements_for_shear(ratio, patch->layer_tolerance, accuracy),
                  patch->thinnest_layer);
    for (int axis = 0; axis < patch->dim; axis++) {
        for (int side = 0; side < 2; side++) {
            int *layer = &patch->axes[axis].layer[side];
            if (*layer == 0 ? !keeps_surface : patch->layer_strength[axis][side] == 0)
                *layer = elements;
        }
    }
}

static dgpml_status split_axis(splitting rule, double source, const mesh_axis *coarse,
                               mesh_axis *a) {
    TRY(dgpml_axis_reserve(split(rule, source, coarse->edges, coarse->interior, NULL).count, a));
    a->edges[0] = coarse->edges[0];
    split(rule, source, coarse->edges, coarse->interior, a->edges + 1);
    /* Layers as wide as the patch's echo as those do. */
    for (int side = 0; side < 2; side++)
        a->layer[side] =
            (int)round(dgpml_axis_layer_width(coarse, side) / dgpml_axis_outer_size(a, side));
    return DGPML_OK;
}

dgpml_status dgpml_patch_split(const mesh_plan *patch, splitting rule, const double *source,
                               mesh_plan *fine) {
    *fine = *patch;
    memset(fine->axes, 0, sizeof fine->axes);
    fine->degree = rule.degree;
    fine->family = DGPML_GL;
    /* Less would let the source's error run along its rows. */
    fine->solver.leapfrog_dissipation = patch->solver.integrator == DGPML_LEAPFROG ? 1 : 0;
    for (int axis = 0; axis < patch->dim; axis++)
        TRY(split_axis(rule, source[axis], &patch->axes[axis], &fine->axes[axis]));
    return DGPML_OK;
}
