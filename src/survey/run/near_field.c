/* The correction of traces next to the source.
 *
 * No polynomial follows the singular field of a point source, so the elements around it are wrong
 * by tens of percent while it acts. That error is local, and nearly the same in a uniform medium of
 * the source's material. A short run there, on a few elements of the same mesh, measures it
 * against the closed form, and it is subtracted. */
#include "survey/run/near_field.h"

#include "base/error.h"
#include "base/memory.h"
#include "survey/run/free_field.h"
#include "survey/run/simulation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In elements. */
static const double ROUNDING = 1e-9;

/* The indices of the edges that bound the near field along each axis, within the interior. */
typedef struct {
    const mesh_plan *mesh;
    const double *source;
    int first[3], last[3];
} region;

bool dgpml_near_field_applies(const dgpml_survey *opt, const acquisition *s) {
    return !opt->no_near_field && !dgpml_source_wavelet_is_abrupt(&s->signal);
}

static region region_around(const mesh_plan *p, const double *source) {
    region near = {p, source, {0}, {0}};
    for (int axis = 0; axis < p->dim; axis++) {
        const int interior = p->axes[axis].interior;
        int first, last;
        dgpml_axis_locate(&p->axes[axis], source[axis], &first, &last);
        near.first[axis] = first > p->near_reach ? first - p->near_reach : 0;
        near.last[axis] = last + p->near_reach < interior ? last + p->near_reach : interior;
    }
    return near;
}

/* A receiver on the source is left out: the closed form is infinite there. */
static bool is_near(const region *near, const double *x) {
    const mesh_plan *p = near->mesh;
    const double slack = ROUNDING * p->element_size;
    for (int axis = 0; axis < p->dim; axis++)
        if (x[axis] < dgpml_axis_edge(&p->axes[axis], near->first[axis]) - slack ||
            x[axis] > dgpml_axis_edge(&p->axes[axis], near->last[axis]) + slack)
            return false;
    return distance(p->dim, x, near->source) > slack;
}

size_t dgpml_near_field_count(const mesh_plan *p, const acquisition *s, const double *source) {
    const region near = region_around(p, source);
    size_t count = 0;
    for (size_t i = 0; i < s->receivers.count; i++)
        count += is_near(&near, points_at(&s->receivers, i));
    return count;
}

/* The elements of the region. Where it meets the interior's edge, the patch has the layer of the
 * solver, as that reflects some of the error. It has the free surface if a layer would reach it. */
static dgpml_status create_patch(const region *near, const dgpml_solver_info *info,
                                 mesh_plan *patch) {
    const mesh_plan *p = near->mesh;
    *patch = *p;
    patch->solver.threads = info->threads;
    patch->faces = (number_list){0};
    memset(patch->axes, 0, sizeof patch->axes);
    for (int axis = 0; axis < p->dim; axis++) {
        const mesh_axis *whole = &p->axes[axis];
        mesh_axis *a = &patch->axes[axis];
        const bool surface = whole->layer[0] == 0 && near->first[axis] < p->thinnest_layer;
        const int first = surface ? 0 : near->first[axis];
        TRY(dgpml_axis_reserve(near->last[axis] - first, a));
        memcpy(a->edges, whole->edges + first, (size_t)(a->interior + 1) * sizeof *a->edges);
        for (int side = 0; side < 2; side++) {
            const bool at_edge = side ? near->last[axis] == whole->interior : first == 0;
            a->layer[side] = at_edge ? whole->layer[side] : p->thinnest_layer;
            patch->layer_strength[axis][side] = at_edge ? info->strength[2 * axis + side] : 0;
        }
    }
    return DGPML_OK;
}

/* The near receivers, for as long as the wavelet takes to pass them, unless the error lasts. */
static dgpml_status select_near(const region *near, const acquisition *s, double speed,
                                acquisition *few) {
    const size_t dim = (size_t)s->dim;
    double *positions = dgpml_allocate(s->receivers.count * dim, sizeof *positions);

    few->receivers = (point_list){.dim = s->dim, .positions = positions};
    double farthest = near->mesh->element_size;
    for (size_t i = 0; positions && i < s->receivers.count; i++) {
        const double *x = points_at(&s->receivers, i);
        if (is_near(near, x)) {
            memcpy(positions + dim * few->receivers.count++, x, dim * sizeof *x);
            farthest = fmax(farthest, distance(s->dim, x, near->source));
        }
    }
    const double end = near->mesh->near_lasts ? s->duration : few->signal.end + farthest / speed;
    few->samples = (size_t)fmin(ceil(fmax(end / s->interval, 1)) + 1, (double)s->samples);
    few->duration = (double)(few->samples - 1) * s->interval;
    return positions ? DGPML_OK : DGPML_ERR_MEMORY;
}

static dgpml_status shoot_patch(const mesh_plan *patch, const free_field *exact, double *traces) {
    const dgpml_material uniform = {
        .kind = MATERIAL_UNIFORM, .density = exact->density, .speed = exact->speed};
    dgpml_solver *solver;
    TRY(dgpml_simulation_create(&(transport){0}, patch, &uniform, &solver));
    dgpml_status status = dgpml_simulation_load(solver, patch, exact->shot);
    if (status == DGPML_OK)
        status = dgpml_solver_advance(solver, exact->shot->duration);
    if (status == DGPML_OK)
        status = dgpml_simulation_get_traces(solver, exact->shot, traces);
    dgpml_solver_destroy(solver);
    return status;
}

/* A free surface subtracts the field at the receiver's mirror image, whose vertical velocity
 * points the other way. */
static void add_closed_form(const mesh_plan *patch, const free_field *exact, const double *source,
                            const double *x, int field, double amplitude, double *trace) {
    const int depth = patch->dim - 1;
    double offset[3] = {0};
    for (int axis = 0; axis < patch->dim; axis++)
        offset[axis] = x[axis] - source[axis];
    dgpml_free_field_add(exact, (dgpml_field)field, offset, amplitude, trace);
    offset[depth] = -x[depth] - source[depth];
    if (patch->axes[depth].layer[0] == 0)
        dgpml_free_field_add(exact, (dgpml_field)field, offset,
                             field == patch->dim ? amplitude : -amplitude, trace);
}

static void exchange(const region *near, const mesh_plan *patch, const free_field *exact,
                     const double *computed, const acquisition *s, double amplitude,
                     double *traces) {
    for (int field = 0; field < s->fields; field++) {
        for (size_t i = 0; i < s->receivers.count; i++, traces += s->samples) {
            const double *x = points_at(&s->receivers, i);
            if (!is_near(near, x))
                continue;
            for (size_t k = 0; k < exact->shot->samples; k++)
                traces[k] -= amplitude * *computed++;
            add_closed_form(patch, exact, near->source, x, field, amplitude, traces);
        }
    }
}

/* `few` comes as the shot with this source alone, at unit amplitude. */
static dgpml_status correct(const region *near, const acquisition *s, acquisition *few,
                            medium around, double amplitude, const dgpml_solver_info *info,
                            double *traces) {
    mesh_plan patch = {0};
    free_field exact = {0};
    double *computed = NULL;
    dgpml_status status = select_near(near, s, around.speed, few);
    if (status == DGPML_OK)
        status = create_patch(near, info, &patch);
    if (status == DGPML_OK)
        status = dgpml_free_field_create(few, around.density, around.speed, &exact);
    if (status == DGPML_OK) {
        computed = dgpml_allocate((size_t)few->fields * recorded_size(few), sizeof *computed);
        status = computed ? shoot_patch(&patch, &exact, computed) : DGPML_ERR_MEMORY;
    }
    if (status == DGPML_OK)
        exchange(near, &patch, &exact, computed, s, amplitude, traces);
    free(computed);
    free(exact.table);
    free(few->receivers.positions);
    dgpml_mesh_plan_free(&patch);
    return status;
}

dgpml_status dgpml_near_field_correct(const mesh_plan *p, const acquisition *s, size_t index,
                                      medium around, const dgpml_solver_info *info,
                                      double *traces) {
    acquisition few = *s;
    few.sources.positions += index * (size_t)s->dim;
    few.sources.count = 1;
    few.delays = few.amplitudes = NULL;
    TRY(dgpml_source_wavelet_delay(&s->signal, s->delays ? s->delays[index] : 0, &few.signal));
    const region near = region_around(p, few.sources.positions);
    const dgpml_status status =
        correct(&near, s, &few, around, s->amplitudes ? s->amplitudes[index] : 1, info, traces);
    dgpml_wavelet_destroy(few.signal.handle);
    return dgpml_blame(status, "near field");
}
