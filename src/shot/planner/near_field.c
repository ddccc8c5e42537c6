/* The correction of traces next to the source.
 *
 * No polynomial follows the singular field of a point source, so the elements around it are wrong
 * by tens of percent while it acts. That error is local, and nearly the same in a uniform medium of
 * the source's material. A short run there, on a few elements of the same mesh, measures it
 * against the closed form, and it is subtracted. */
#include "shot/planner/near_field.h"

#include "shot/console/message.h"
#include "shot/planner/free_field.h"
#include "shot/planner/simulation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In elements. */
static const double ROUNDING = 1e-9;

/* The indices of the edges that bound the near field along each axis, within the interior. */
typedef struct {
    const plan *mesh;
    const double *source;
    int first[3], last[3];
} region;

bool near_field_applies(const options *opt, const survey *s) {
    return !opt->no_near_field && !wavelet_is_abrupt(&s->signal);
}

static region region_around(const plan *p, const double *source) {
    region near = {p, source, {0}, {0}};
    for (int axis = 0; axis < p->dim; axis++) {
        const int interior = p->axes[axis].interior;
        int first, last;
        axis_locate(&p->axes[axis], source[axis], &first, &last);
        near.first[axis] = first > p->near_reach ? first - p->near_reach : 0;
        near.last[axis] = last + p->near_reach < interior ? last + p->near_reach : interior;
    }
    return near;
}

/* A receiver on the source is left out: the closed form is infinite there. */
static bool is_near(const region *near, const double *x) {
    const plan *p = near->mesh;
    const double slack = ROUNDING * p->element_size;
    for (int axis = 0; axis < p->dim; axis++)
        if (x[axis] < axis_edge(&p->axes[axis], near->first[axis]) - slack ||
            x[axis] > axis_edge(&p->axes[axis], near->last[axis]) + slack)
            return false;
    return distance(p->dim, x, near->source) > slack;
}

size_t near_field_count(const plan *p, const survey *s, const double *source) {
    const region near = region_around(p, source);
    size_t count = 0;
    for (size_t i = 0; i < s->receivers.count; i++)
        count += is_near(&near, points_at(&s->receivers, i));
    return count;
}

/* The elements of the region. Where it meets the interior's edge, the patch has the layer of the
 * solver, as that reflects some of the error. It has the free surface if a layer would reach it. */
static bool create_patch(const region *near, const dgpml_solver *solver, plan *patch) {
    const plan *p = near->mesh;
    dgpml_solver_info info = {.size = sizeof info};
    if (!succeeded(dgpml_solver_get_info(solver, &info), "near field"))
        return false;
    *patch = *p;
    patch->faces = (number_list){0};
    memset(patch->axes, 0, sizeof patch->axes);
    for (int axis = 0; axis < p->dim; axis++) {
        const mesh_axis *whole = &p->axes[axis];
        mesh_axis *a = &patch->axes[axis];
        const bool surface = whole->layer[0] == 0 && near->first[axis] < p->thinnest_layer;
        const int first = surface ? 0 : near->first[axis];
        if (!axis_reserve(near->last[axis] - first, a))
            return false;
        memcpy(a->edges, whole->edges + first, (size_t)(a->interior + 1) * sizeof *a->edges);
        for (int side = 0; side < 2; side++) {
            const bool at_edge = side ? near->last[axis] == whole->interior : first == 0;
            a->layer[side] = at_edge ? whole->layer[side] : p->thinnest_layer;
            patch->layer_strength[axis][side] = at_edge ? info.strength[2 * axis + side] : 0;
        }
    }
    return true;
}

/* The near receivers, for as long as the wavelet takes to pass them, unless the error lasts. */
static bool select_near(const region *near, const survey *s, double speed, survey *few) {
    const size_t dim = (size_t)s->dim;
    double *positions = allocate(s->receivers.count * dim, sizeof *positions, "--receivers");
    *few = *s;
    few->receivers = (points){.dim = s->dim, .positions = positions};
    double farthest = near->mesh->element_size;
    for (size_t i = 0; positions && i < s->receivers.count; i++) {
        const double *x = points_at(&s->receivers, i);
        if (is_near(near, x)) {
            memcpy(positions + dim * few->receivers.count++, x, dim * sizeof *x);
            farthest = fmax(farthest, distance(s->dim, x, near->source));
        }
    }
    const double end = near->mesh->near_lasts ? s->duration : s->signal.end + farthest / speed;
    few->samples = (size_t)fmin(ceil(fmax(end / s->interval, 1)) + 1, (double)s->samples);
    few->duration = (double)(few->samples - 1) * s->interval;
    return positions != NULL;
}

static bool shoot_patch(const plan *patch, const free_field *exact, const double *source,
                        double *traces) {
    dgpml_material *material = NULL;
    dgpml_solver *solver = NULL;
    const bool ok =
        succeeded(dgpml_material_create_uniform(exact->density, exact->speed, &material),
                  "near field") &&
        simulation_create(patch, material, false, &solver) &&
        simulation_load_shot(solver, patch, exact->shot, source) &&
        succeeded(dgpml_solver_advance(solver, exact->shot->duration), "near field") &&
        simulation_get_traces(solver, exact->shot, traces);
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(material);
    return ok;
}

/* A free surface subtracts the field at the receiver's mirror image, whose vertical velocity
 * points the other way. */
static void add_closed_form(const plan *patch, const free_field *exact, const double *source,
                            const double *x, int field, double *trace) {
    const int depth = patch->dim - 1;
    double offset[3] = {0};
    for (int axis = 0; axis < patch->dim; axis++)
        offset[axis] = x[axis] - source[axis];
    free_field_add(exact, (dgpml_field)field, offset, 1, trace);
    offset[depth] = -x[depth] - source[depth];
    if (patch->axes[depth].layer[0] == 0)
        free_field_add(exact, (dgpml_field)field, offset, field == patch->dim ? 1 : -1, trace);
}

static void exchange(const region *near, const plan *patch, const free_field *exact,
                     const double *computed, const survey *s, double *traces) {
    for (int field = 0; field < s->fields; field++) {
        for (size_t i = 0; i < s->receivers.count; i++, traces += s->samples) {
            const double *x = points_at(&s->receivers, i);
            if (!is_near(near, x))
                continue;
            for (size_t k = 0; k < exact->shot->samples; k++)
                traces[k] -= *computed++;
            add_closed_form(patch, exact, near->source, x, field, traces);
        }
    }
}

bool near_field_correct(const shot *subject, double *traces) {
    const plan *p = &subject->owner->mesh;
    const model *earth = &subject->owner->earth;
    const survey *s = &subject->owner->layout;
    const double *source = subject->source;
    if (!is_inside(earth, source) || near_field_count(p, s, source) == 0)
        return true;
    const region near = region_around(p, source);
    plan patch = {0};
    survey few = {0};
    free_field exact = {0};
    double density, speed, *computed = NULL;
    const bool ok = model_value(earth, &earth->density, source, &density) &&
                    model_value(earth, &earth->speed, source, &speed) &&
                    create_patch(&near, subject->owner->solver, &patch) &&
                    select_near(&near, s, speed, &few) &&
                    free_field_create(&few, density, speed, &exact) &&
                    (computed = allocate((size_t)few.fields * survey_gather_size(&few),
                                         sizeof *computed, "near field")) != NULL &&
                    shoot_patch(&patch, &exact, source, computed);
    if (ok)
        exchange(&near, &patch, &exact, computed, s, traces);
    free(computed);
    free(exact.table);
    points_free(&few.receivers);
    plan_free(&patch);
    return ok;
}
