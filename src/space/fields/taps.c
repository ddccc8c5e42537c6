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

dgpml_status dgpml_check_inside(const rank_block *block, size_t count, const double *points) {
    TRY(dgpml_check_memory("an array of that many points",
                           (double)count * block->dim * sizeof *points));
    for (size_t i = 0; i < count; i++, points += block->dim)
        for (int axis = 0; axis < block->dim; axis++)
            if (!is_inside(block->whole, axis, points[axis]))
                return refuse_point(block->whole, i, points, axis);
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
static int locate(const rank_block *block, int field, const double *x, point_tap *taps) {
    axis_location along[3] = {{0}};
    int parts = 1, count = 0;
    for (int axis = 0; axis < block->dim; axis++) {
        along[axis] = locate_on_axis(block->whole, axis, x[axis]);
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
            taps[count] = (point_tap){.element = element,
                                      .field = field,
                                      .part = part,
                                      .share = 1.0 / parts,
                                      .lagrange[2][0] = 1};
        for (int axis = 0; taps && axis < block->dim; axis++)
            dgpml_line_lagrange(&block->line, xi[axis], taps[count].lagrange[axis]);
        count++;
    }
    return count;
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

void dgpml_taps_interpolate(const field_store *fields, int field, size_t count,
                            const double *points, double *values) {
    const rank_block *block = fields->layout->block;
    point_parts parts;
    memset(parts.of, 0, run_length(0, count) * sizeof *parts.of);
    for (size_t done = 0; done < count; done += POINTS_AT_ONCE) {
        for (size_t i = 0; i < run_length(done, count); i++, points += block->dim) {
            point_tap taps[MAX_TAPS];
            for (int k = locate(block, field, points, taps); k--;)
                parts.of[i][taps[k].part] = dgpml_tap_value(fields, &taps[k]);
        }
        dgpml_taps_sum(block, run_length(done, count), &parts, values + done, 1);
    }
}

size_t dgpml_tap_count(const rank_block *block, size_t count, const double *points) {
    size_t taps = 0;
    for (size_t i = 0; i < count; i++)
        taps += (size_t)locate(block, 0, points + i * (size_t)block->dim, NULL);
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

static void note_place(const rank_block *block, tap_set *set, int field, const double *x) {
    digest_add_signed(&set->places, 4 * set->points + 3, field, 1);
    for (int axis = 0; axis < block->dim; axis++)
        digest_add_signed(&set->places, 4 * set->points + (size_t)axis, x[axis],
                          mesh_extent(block->whole, axis));
}

void dgpml_tap_set_add(const batch_layout *layout, tap_set *set, int field, size_t count,
                       const double *points) {
    const rank_block *block = layout->block;
    for (size_t i = 0; i < count; i++, set->points++) {
        note_place(block, set, field, points + i * (size_t)block->dim);
        point_tap *tap = set->taps + set->tap_count;
        for (int left = locate(block, field, points + i * (size_t)block->dim, tap); left--; tap++) {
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

double dgpml_tap_read(const field_store *fields, const point_tap *tap, const void *batch_state) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    const int n = block->line.n;
    size_t at = (size_t)tap->field * block->nodes * layout->lanes +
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
    return sum * tap->share * field_unit(&fields->unit, tap->field);
}

double dgpml_tap_value(const field_store *fields, const point_tap *tap) {
    const batch_layout *layout = fields->layout;
    const size_t offset = slot_of(layout, tap->element).batch->state_offset;
    return dgpml_tap_read(fields, tap,
                          real_at(layout->precision, fields->state[STATE].data, offset));
}

void dgpml_tap_drive(const field_store *fields, const point_tap *tap, double impulse,
                     void *batch_state) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    const int n = block->line.n;
    const element_slot slot = slot_of(layout, tap->element);
    const element_box box = dgpml_mesh_element(block->mesh, tap->element);
    double delta[3][MAX_NODES] = {[2] = {1}};
    for (int axis = 0; axis < block->dim; axis++)
        for (int i = 0; i < n; i++)
            delta[axis][i] = 2 * tap->lagrange[axis][i] /
                             (block->line.weight[i] * (box.upper[axis] - box.lower[axis]));
    impulse *= tap->share * material_unit(&fields->unit, tap->field) /
               field_unit(&fields->unit, tap->field);

    size_t at = (size_t)tap->field * block->nodes * layout->lanes + slot.lane, node = 0;
    for (int k = 0; k < (block->dim == 3 ? n : 1); k++) {
        for (int j = 0; j < n; j++) {
            const double row = impulse * delta[2][k] * delta[1][j];
            for (int i = 0; i < n; i++, node++, at += layout->lanes)
                real_add(layout->precision, batch_state, at,
                         row * delta[0][i] * stored_material(layout, slot, tap->field, node));
        }
    }
}

double dgpml_tap_norm(const field_store *fields, const point_tap *tap) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    const element_slot slot = slot_of(layout, tap->element);
    const element_box box = dgpml_mesh_element(block->mesh, tap->element);
    double stiffest = 0, square = material_unit(&fields->unit, tap->field) / 2;
    for (size_t node = 0; node < block->nodes; node++)
        stiffest = fmax(stiffest, stored_material(layout, slot, tap->field, node));
    for (int axis = 0; axis < block->dim; axis++) {
        double sum = 0;
        for (int i = 0; i < block->line.n; i++)
            sum += tap->lagrange[axis][i] * tap->lagrange[axis][i] / block->line.weight[i];
        square *= 2 * sum / (box.upper[axis] - box.lower[axis]);
    }
    return tap->share * sqrt(stiffest) * sqrt(square);
}
