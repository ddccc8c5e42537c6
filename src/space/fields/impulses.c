/* A delta function is the adjoint of reading a point: its weights over those of the quadrature. */
#include "space/fields/impulses.h"

#include "space/fields/response.h"
#include "space/fields/slack.h"
#include "space/layout/bends.h"

#include <math.h>
#include <string.h>

/* A tap's delta function, along each axis. */
typedef struct {
    const batch_layout *layout;
    element_slot slot;
    double along[3][MAX_NODES];
} delta_function;

/* The share of a direct source of `driven` that `field` gets. A node without shear can only take
 * the mean of the normal stresses. */
static double direct_share(const batch_layout *layout, element_slot slot, size_t node, int driven,
                           int field) {
    const wave_equation *e = equation_of(slot);
    if ((e->acoustic || driven < e->coupled) && is_slack(layout, slot, node))
        return 1.0 / e->dim;
    return field == driven && stored_coefficient(layout, slot, field, node) > 0;
}

/* The usual case, without a branch at each node: a backward run has a source at every receiver. */
static void add_straight_part(const delta_function *delta, response_part part, void *state) {
    static const double one = 1;
    static const float single_one = 1;
    const batch_layout *layout = delta->layout;
    const kernel_batch *batch = &delta->slot.batch->kernel;
    const size_t n = (size_t)layout->block->line.n, nodes = layout->block->nodes,
                 lanes = layout->lanes;
    const bool single = layout->precision == DGPML_SINGLE, plain = part.coefficient < 0;
    const size_t step = !plain && batch->kind.varying ? lanes : 0;
    const void *c = plain ? single ? (const void *)&single_one : &one : batch->material;
    size_t from =
        plain ? 0
              : batch->array_of[part.coefficient] * (step ? nodes : 1) * lanes + delta->slot.lane;
    size_t at = (size_t)part.field * nodes * lanes + delta->slot.lane;
    for (size_t k = 0; k < (layout->block->dim == 3 ? n : 1); k++) {
        for (size_t j = 0; j < n; j++, at += n * lanes, from += n * step) {
            const double row = part.weight * delta->along[2][k] * delta->along[1][j];
            for (size_t i = 0; single && i < n; i++)
                real_add(DGPML_SINGLE, state, at + i * lanes,
                         row * delta->along[0][i] * real_get(DGPML_SINGLE, c, from + i * step));
            for (size_t i = 0; !single && i < n; i++)
                real_add(DGPML_DOUBLE, state, at + i * lanes,
                         row * delta->along[0][i] * real_get(DGPML_DOUBLE, c, from + i * step));
        }
    }
}

/* `driven` is the stored field of a direct source, and otherwise -1. */
static void add_part(const delta_function *delta, response_part part, int driven, void *state) {
    const batch_layout *layout = delta->layout;
    const rank_block *block = layout->block;
    const int n = block->line.n;
    const bool bent = delta->slot.batch->kernel.kind.bent;
    if (!bent && driven < 0) {
        add_straight_part(delta, part, state);
        return;
    }
    size_t at = (size_t)part.field * block->nodes * layout->lanes + delta->slot.lane, node = 0;
    for (int k = 0; k < (block->dim == 3 ? n : 1); k++) {
        for (int j = 0; j < n; j++) {
            const double row = part.weight * delta->along[2][k] * delta->along[1][j];
            for (int i = 0; i < n; i++, node++, at += layout->lanes)
                real_add(layout->precision, state, at,
                         row *
                             (bent ? delta->along[0][i] / thickness_at(layout, delta->slot, node)
                                   : delta->along[0][i]) *
                             (driven < 0
                                  ? stored_coefficient(layout, delta->slot, part.coefficient, node)
                                  : direct_share(layout, delta->slot, node, driven, part.field)));
        }
    }
}

void dgpml_tap_drive(const field_store *fields, const point_tap *tap, double impulse,
                     bool as_strain, void *batch_state) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    const element_box box = dgpml_block_box(block, tap->element);
    delta_function delta = {layout, slot_of(layout, tap->element), {[2] = {1}}};
    for (int axis = 0; axis < block->dim; axis++)
        for (int i = 0; i < block->line.n; i++)
            delta.along[axis][i] = 2 * tap->lagrange[axis][i] /
                                   (block->line.weight[i] * (box.upper[axis] - box.lower[axis]));
    impulse *=
        as_strain
            ? tap->share / field_unit(&fields->unit,
                                      tap->of == LIKE_VELOCITY ? PRESSURE_SLOPE : VELOCITY_SLOPE)
            : tap->share * (tap->role.direct ? 1 : material_unit(&fields->unit, tap->of)) /
                  field_unit(&fields->unit, tap->of);

    const wave_equation *e = equation_of(delta.slot);
    response_part parts[MOST_RESPONSE_PARTS];
    const int count = response_to(e, tap->role.field, as_strain, parts);
    for (int k = 0; k < count; k++) {
        parts[k].weight *= impulse;
        add_part(&delta, parts[k], tap->role.direct ? e->recipe[tap->role.field].field[0] : -1,
                 batch_state);
    }
}

static bool share_a_line(const point_tap *a, const point_tap *b) {
    bool same = a->element == b->element && a->role.field == b->role.field &&
                a->role.direct == b->role.direct;
    for (int i = 0; same && i < MAX_NODES; i++)
        same = a->lagrange[1][i] == b->lagrange[1][i] && a->lagrange[2][i] == b->lagrange[2][i];
    return same;
}

point_tap dgpml_taps_join(const tap_set *set, size_t *k, const double *values, size_t stride) {
    const point_tap *first = &set->taps[*k - 1];
    point_tap joined = *first;
    joined.share = 1;
    memset(joined.lagrange[0], 0, sizeof joined.lagrange[0]);
    for (; *k && share_a_line(first, &set->taps[*k - 1]); *k = set->taps[*k - 1].next) {
        const point_tap *tap = &set->taps[*k - 1];
        const double value = tap->share * values[tap->point * stride];
        for (int i = 0; i < MAX_NODES; i++)
            joined.lagrange[0][i] += value * tap->lagrange[0][i];
    }
    return joined;
}

/* Twice the energy of a unit impulse at a node of unit weight, in stored units. */
static double energy_at(const batch_layout *layout, element_slot slot, point_role role,
                        size_t node) {
    const wave_equation *e = equation_of(slot);
    double most = 0;
    for (int field = 0; role.direct && field < e->like_pressure; field++) {
        const double modulus = stored_coefficient(layout, slot, field, node);
        most = modulus > 0 ? fmax(most, 1 / modulus) : most;
    }
    for (int k = 0; !role.direct && k < e->recipe[role.field].terms; k++)
        most = fmax(most, stored_coefficient(layout, slot, e->recipe[role.field].field[k], node));
    return most;
}

double dgpml_tap_norm(const field_store *fields, const point_tap *tap) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    const element_slot slot = slot_of(layout, tap->element);
    const element_box box = dgpml_block_box(block, tap->element);
    const double unit = material_unit(&fields->unit, tap->of);
    double most = 0, square = (tap->role.direct ? 1 / unit : unit) / 2;
    for (size_t node = 0; node < block->nodes; node++)
        most =
            fmax(most, energy_at(layout, slot, tap->role, node) / thickness_at(layout, slot, node));
    for (int axis = 0; axis < block->dim; axis++) {
        double sum = 0;
        for (int i = 0; i < block->line.n; i++)
            sum += tap->lagrange[axis][i] * tap->lagrange[axis][i] / block->line.weight[i];
        square *= 2 * sum / (box.upper[axis] - box.lower[axis]);
    }
    return tap->share * sqrt(most) * sqrt(square);
}
