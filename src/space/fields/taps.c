/* Locates points, and applies their weights. */
#include "space/fields/taps.h"

#include "base/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_inside(const dgpml_mesh *mesh, int axis, double x) {
    const double *edge = mesh->edges[axis], slack = dgpml_mesh_rounding(mesh, axis);
    return is_within(x, edge[0] - slack, edge[mesh->elements[axis]] + slack);
}

static dgpml_status refuse_point(const dgpml_mesh *mesh, size_t index, const double *x, int axis) {
    double ends[2][3] = {{x[0], x[1]}, {x[0], x[1]}};
    for (int end = 0; end < 2; end++) {
        ends[end][axis] = mesh->edges[axis][end * mesh->elements[axis]];
        if (axis == vertical_of(mesh))
            ends[end][axis] = dgpml_mesh_raise(mesh, ends[end]);
    }
    const double lower = ends[0][axis], upper = ends[1][axis];
    if (mesh->dim == 2)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "point %zu, (%.15g, %.15g), is outside the mesh, whose %c runs from %g to %g",
                    index, x[0], x[1], axis_name(axis), lower, upper);
    return FAIL(
        DGPML_ERR_ARGUMENT,
        "point %zu, (%.15g, %.15g, %.15g), is outside the mesh, whose %c runs from %g to %g", index,
        x[0], x[1], x[2], axis_name(axis), lower, upper);
}

dgpml_status dgpml_check_inside(const rank_block *block, size_t count, const double *points) {
    TRY(dgpml_check_memory("an array of that many points",
                           (double)count * block->dim * sizeof *points));
    for (size_t i = 0; i < count; i++, points += block->dim) {
        double flat[3];
        dgpml_mesh_flatten(block->whole, points, flat);
        for (int axis = 0; axis < block->dim; axis++)
            if (!is_inside(block->whole, axis, flat[axis]))
                return refuse_point(block->whole, i, points, axis);
    }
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

/* Returns the number of taps in the block, and fills them unless `taps` is NULL. */
static int locate(const rank_block *block, const double *x, point_tap *taps) {
    axis_location along[3] = {{0}};
    int parts = 1, count = 0;
    double flat[3];
    dgpml_mesh_flatten(block->whole, x, flat);
    for (int axis = 0; axis < block->dim; axis++) {
        along[axis] = locate_on_axis(block->whole, axis, flat[axis]);
        parts *= along[axis].count;
    }
    for (int part = 0; part < parts; part++) {
        int index[3] = {0};
        double xi[3];
        for (int axis = 0, rest = part; axis < block->dim; rest /= along[axis++].count) {
            index[axis] = along[axis].index[rest % along[axis].count];
            xi[axis] = along[axis].xi[rest % along[axis].count];
        }
        size_t element;
        if (!find_element(block, index, &element))
            continue;
        if (taps)
            taps[count] = (point_tap){
                .element = element, .part = part, .share = 1.0 / parts, .lagrange[2][0] = 1};
        for (int axis = 0; taps && axis < block->dim; axis++)
            dgpml_line_lagrange(&block->line, xi[axis], taps[count].lagrange[axis]);
        count++;
    }
    return count;
}

static int locate_role(const batch_layout *layout, point_role role, const double *x,
                       point_tap *taps) {
    const int count = locate(layout->block, x, taps);
    for (int k = 0; k < count; k++) {
        taps[k].role = role;
        taps[k].of = class_of_public(layout->equation, role.field);
    }
    return count;
}

bool dgpml_touches_fluid(const batch_layout *layout, const double *x) {
    point_tap taps[MAX_TAPS];
    for (int k = locate(layout->block, x, taps); k--;)
        if (equation_of(slot_of(layout, taps[k].element))->acoustic)
            return true;
    return false;
}

void dgpml_taps_sum(const rank_block *block, size_t count, point_parts *parts, double *values,
                    size_t stride) {
    team_merge(&block->team, count * MAX_TAPS, parts->of);
    for (size_t i = 0; values && i < count; i++) {
        double sum = 0;
        for (int part = 0; part < MAX_TAPS; part++)
            sum += parts->of[i][part];
        values[i * stride] = sum;
    }
    memset(parts->of, 0, count * sizeof *parts->of);
}

void dgpml_taps_interpolate(const field_store *fields, dgpml_field field, size_t count,
                            const double *points, double *values) {
    const rank_block *block = fields->layout->block;
    point_parts parts;
    memset(parts.of, 0, run_length(0, count) * sizeof *parts.of);
    for (size_t done = 0; done < count; done += POINTS_AT_ONCE) {
        for (size_t i = 0; i < run_length(done, count); i++, points += block->dim) {
            point_tap taps[MAX_TAPS];
            for (int k = locate_role(fields->layout, (point_role){field, false}, points, taps);
                 k--;)
                parts.of[i][taps[k].part] = dgpml_tap_value(fields, &taps[k]);
        }
        dgpml_taps_sum(block, run_length(done, count), &parts, values + done, 1);
    }
}

size_t dgpml_tap_count(const rank_block *block, size_t count, const double *points) {
    size_t taps = 0;
    for (size_t i = 0; i < count; i++)
        taps += (size_t)locate(block, points + i * (size_t)block->dim, NULL);
    return taps;
}

dgpml_status dgpml_tap_set_reserve(const batch_layout *layout, tap_set *set, size_t more_taps) {
    if (!set->first) {
        set->first = dgpml_allocate(2 * layout->batch_count, sizeof *set->first);
        if (!set->first)
            return DGPML_ERR_MEMORY;
        set->last = set->first + layout->batch_count;
    }
    point_tap *taps =
        dgpml_grow(set->taps, &set->tap_capacity, set->tap_count + more_taps, sizeof *taps);
    if (!taps)
        return DGPML_ERR_MEMORY;
    set->taps = taps;
    return DGPML_OK;
}

static void note_place(const rank_block *block, tap_set *set, point_role role, const double *x) {
    digest_add_signed(&set->places, 4 * set->points + 3,
                      role.field + (role.direct ? PUBLIC_FIELDS : 0), 1);
    for (int axis = 0; axis < block->dim; axis++)
        digest_add_signed(&set->places, 4 * set->points + (size_t)axis, x[axis],
                          mesh_extent(block->whole, axis));
}

void dgpml_tap_set_add(const batch_layout *layout, tap_set *set, point_role role, size_t count,
                       const double *points) {
    const rank_block *block = layout->block;
    for (size_t i = 0; i < count; i++, set->points++) {
        note_place(block, set, role, points + i * (size_t)block->dim);
        point_tap *tap = set->taps + set->tap_count;
        for (int left = locate_role(layout, role, points + i * (size_t)block->dim, tap); left--;
             tap++) {
            const size_t batch = layout->slot_of[tap->element] / layout->lanes,
                         entry = ++set->tap_count;
            tap->point = set->points;
            if (set->last[batch])
                set->taps[set->last[batch] - 1].next = entry;
            else
                set->first[batch] = entry;
            set->last[batch] = entry;
        }
    }
}

void dgpml_tap_set_clear(tap_set *set) {
    free(set->taps);
    free(set->first);
    *set = (tap_set){0};
}

static double interpolate(const batch_layout *layout, const point_tap *tap, int field,
                          const void *batch_state) {
    const rank_block *block = layout->block;
    const int n = block->line.n;
    size_t at = (size_t)field * block->nodes * layout->lanes +
                layout->slot_of[tap->element] % layout->lanes;
    double sum = 0;
    for (int k = 0; k < (block->dim == 3 ? n : 1); k++) {
        for (int j = 0; j < n; j++) {
            double row = 0;
            for (int i = 0; i < n; i++, at += layout->lanes)
                row += tap->lagrange[0][i] * real_get(layout->precision, batch_state, at);
            sum += tap->lagrange[2][k] * tap->lagrange[1][j] * row;
        }
    }
    return sum;
}

double dgpml_tap_read(const field_store *fields, const point_tap *tap, const void *batch_state) {
    const batch_layout *layout = fields->layout;
    const field_recipe *recipe =
        &equation_of(slot_of(layout, tap->element))->recipe[tap->role.field];
    double sum = 0;
    for (int k = 0; k < recipe->terms; k++)
        sum += recipe->weight[k] * interpolate(layout, tap, recipe->field[k], batch_state);
    return sum * tap->share * field_unit(&fields->unit, tap->of);
}

double dgpml_tap_value(const field_store *fields, const point_tap *tap) {
    const batch_layout *layout = fields->layout;
    const size_t offset = slot_of(layout, tap->element).batch->state_offset;
    return dgpml_tap_read(fields, tap,
                          real_at(layout->precision, fields->state[STATE].data, offset));
}
