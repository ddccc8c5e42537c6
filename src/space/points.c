/* Locates points, and applies their weights. */
#include "space/points.h"

#include <stdlib.h>

static bool is_inside(const dgpml_mesh *mesh, int axis, double x) {
    const double *edge = mesh->edges[axis], slack = dgpml_mesh_rounding(mesh, axis);
    return is_within(x, edge[0] - slack, edge[mesh->elements[axis]] + slack);
}

static dgpml_status refuse_point(const dgpml_mesh *mesh, size_t index, const double *x, int axis) {
    const double lower = mesh->edges[axis][0], upper = mesh->edges[axis][mesh->elements[axis]];
    if (mesh->dim == 2)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "point %zu, (%.15g, %.15g), is outside the mesh, whose %c runs from %g to %g",
                    index, x[0], x[1], axis_name(axis), lower, upper);
    return FAIL(
        DGPML_ERR_ARGUMENT,
        "point %zu, (%.15g, %.15g, %.15g), is outside the mesh, whose %c runs from %g to %g", index,
        x[0], x[1], x[2], axis_name(axis), lower, upper);
}

dgpml_status dgpml_points_check(const space *s, size_t count, const double *points) {
    TRY(dgpml_check_memory("an array of that many points",
                           (double)count * s->dim * sizeof *points));
    for (size_t i = 0; i < count; i++, points += s->dim)
        for (int axis = 0; axis < s->dim; axis++)
            if (!is_inside(s->mesh, axis, points[axis]))
                return refuse_point(s->mesh, i, points, axis);
    return DGPML_OK;
}

/* The one or two elements of an axis that hold a coordinate, and where in them it lies. */
typedef struct {
    int count;
    int index[2];
    double xi[2];
} axis_location;

static axis_location locate_on_axis(const dgpml_mesh *mesh, int axis, double x) {
    const double *edge = mesh->edges[axis], slack = dgpml_mesh_rounding(mesh, axis);
    const int last = mesh->elements[axis] - 1;
    int i = 0;
    for (int above = last; i < above;) {
        const int middle = i + (above - i + 1) / 2;
        if (x >= edge[middle] - slack)
            i = middle;
        else
            above = middle - 1;
    }
    if (mesh->periodic[axis] && (x <= edge[0] + slack || x >= edge[last + 1] - slack))
        return (axis_location){2, {last, 0}, {1, -1}};
    if (x <= edge[i] + slack && i > 0)
        return (axis_location){2, {i - 1, i}, {1, -1}};
    const double xi = 2 * (x - edge[i]) / (edge[i + 1] - edge[i]) - 1;
    return (axis_location){1, {i}, {fmin(fmax(xi, -1), 1)}};
}

/* Returns the number of taps, and fills them unless `taps` is NULL. */
static int locate(const space *s, int field, const double *x, point_tap *taps) {
    axis_location along[3];
    int count = 1;
    for (int axis = 0; axis < s->dim; axis++) {
        along[axis] = locate_on_axis(s->mesh, axis, x[axis]);
        count *= along[axis].count;
    }
    for (int k = 0; taps && k < count; k++) {
        taps[k] = (point_tap){.field = field, .share = 1.0 / count, .lagrange[2][0] = 1};
        size_t stride = 1;
        for (int axis = 0, rest = k; axis < s->dim; axis++) {
            const int choice = rest % along[axis].count;
            rest /= along[axis].count;
            taps[k].element += stride * (size_t)along[axis].index[choice];
            stride *= (size_t)s->mesh->elements[axis];
            dgpml_line_lagrange(&s->line, along[axis].xi[choice], taps[k].lagrange[axis]);
        }
    }
    return count;
}

double dgpml_point_value(const space *s, int field, const double *x) {
    point_tap taps[MAX_TAPS];
    const int count = locate(s, field, x, taps);
    double value = 0;
    for (int k = 0; k < count; k++)
        value += dgpml_tap_value(s, &taps[k]);
    return value;
}

size_t dgpml_points_tap_count(const space *s, size_t count, const double *points) {
    size_t taps = 0;
    for (size_t i = 0; i < count; i++)
        taps += (size_t)locate(s, 0, points + i * (size_t)s->dim, NULL);
    return taps;
}

static dgpml_status reserve_taps(const space *s, point_set *set, size_t more) {
    if (!set->first) {
        set->first = dgpml_allocate(2 * s->batch_count, sizeof *set->first);
        if (!set->first)
            return DGPML_ERR_MEMORY;
        set->last = set->first + s->batch_count;
    }
    point_tap *taps =
        dgpml_grow(set->taps, &set->tap_capacity, set->tap_count + more, sizeof *taps);
    if (!taps)
        return DGPML_ERR_MEMORY;
    set->taps = taps;
    return DGPML_OK;
}

dgpml_status dgpml_point_set_add(const space *s, point_set *set, int field, size_t count,
                                 const double *points) {
    TRY(dgpml_points_check(s, count, points));
    TRY(reserve_taps(s, set, dgpml_points_tap_count(s, count, points)));

    for (size_t i = 0; i < count; i++, set->points++) {
        point_tap *tap = set->taps + set->tap_count;
        for (int left = locate(s, field, points + i * (size_t)s->dim, tap); left--; tap++) {
            const size_t batch = s->slot_of[tap->element] / s->lanes, entry = ++set->tap_count;
            tap->point = set->points;
            if (set->last[batch])
                set->taps[set->last[batch] - 1].next = entry;
            else
                set->first[batch] = entry;
            set->last[batch] = entry;
        }
    }
    return DGPML_OK;
}

void dgpml_point_set_clear(point_set *set) {
    free(set->taps);
    free(set->first);
    *set = (point_set){0};
}

double dgpml_tap_read(const space *s, const point_tap *tap, const void *batch_state) {
    const int n = s->line.n;
    size_t at = (size_t)tap->field * s->nodes * s->lanes + s->slot_of[tap->element] % s->lanes;
    double sum = 0;
    for (int k = 0; k < (s->dim == 3 ? n : 1); k++) {
        for (int j = 0; j < n; j++) {
            double row = 0;
            for (int i = 0; i < n; i++, at += s->lanes)
                row += tap->lagrange[0][i] * real_get(s->precision, batch_state, at);
            sum += tap->lagrange[2][k] * tap->lagrange[1][j] * row;
        }
    }
    return sum * tap->share * field_unit(s, tap->field);
}

double dgpml_tap_value(const space *s, const point_tap *tap) {
    const size_t offset = slot_of(s, tap->element).batch->state_offset;
    return dgpml_tap_read(s, tap, real_at(s->precision, s->state[STATE].data, offset));
}

void dgpml_tap_drive(const space *s, const point_tap *tap, double impulse, void *batch_state) {
    const int n = s->line.n;
    const element_slot slot = slot_of(s, tap->element);
    const element_box box = dgpml_mesh_element(s->mesh, tap->element);
    double delta[3][MAX_NODES] = {[2] = {1}};
    for (int axis = 0; axis < s->dim; axis++)
        for (int i = 0; i < n; i++)
            delta[axis][i] = 2 * tap->lagrange[axis][i] /
                             (s->line.weight[i] * (box.upper[axis] - box.lower[axis]));
    impulse *= tap->share * material_unit(s, tap->field) / field_unit(s, tap->field);

    size_t at = (size_t)tap->field * s->nodes * s->lanes + slot.lane, node = 0;
    for (int k = 0; k < (s->dim == 3 ? n : 1); k++) {
        for (int j = 0; j < n; j++) {
            const double row = impulse * delta[2][k] * delta[1][j];
            for (int i = 0; i < n; i++, node++, at += s->lanes)
                real_add(s->precision, batch_state, at,
                         row * delta[0][i] * stored_material(s, slot, tap->field, node));
        }
    }
}

double dgpml_tap_norm(const space *s, const point_tap *tap) {
    const element_slot slot = slot_of(s, tap->element);
    const element_box box = dgpml_mesh_element(s->mesh, tap->element);
    double stiffest = 0, square = material_unit(s, tap->field) / 2;
    for (size_t node = 0; node < s->nodes; node++)
        stiffest = fmax(stiffest, stored_material(s, slot, tap->field, node));
    for (int axis = 0; axis < s->dim; axis++) {
        double sum = 0;
        for (int i = 0; i < s->line.n; i++)
            sum += tap->lagrange[axis][i] * tap->lagrange[axis][i] / s->line.weight[i];
        square *= 2 * sum / (box.upper[axis] - box.lower[axis]);
    }
    return tap->share * sqrt(stiffest) * sqrt(square);
}
