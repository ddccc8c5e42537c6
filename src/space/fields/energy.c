/* The energy q . C^-1 q / 2, summed over the nodes. Where C is singular, as at a node of fluid in a
 * solid element, q has no part that it leaves out. */
#include "space/fields/energy.h"

#include "base/sums/exact_sum.h"
#include "space/layout/bends.h"

#include <math.h>

/* A pivot that is so much smaller than its coupling is rounding. */
static const double SINGULAR = 1e-12;

/* By elimination, which leaves 1 / pivot on the diagonal and the multipliers below it. */
static void factor_block(const batch_layout *layout, element_slot slot, size_t node,
                         double c[][MAX_COUPLED]) {
    const wave_equation *e = equation_of(slot);
    for (int i = 0; i < e->coupled; i++)
        for (int j = 0; j < e->coupled; j++)
            c[i][j] = stored_coefficient(layout, slot, coefficient_of(e, i, j), node);
    for (int k = 0; k < e->coupled; k++) {
        const double mass = c[k][k] > SINGULAR * fabs(c[0][k]) ? 1 / c[k][k] : 0;
        c[k][k] = mass;
        for (int i = k + 1; i < e->coupled; i++) {
            c[i][k] *= mass;
            for (int j = k + 1; j < e->coupled; j++)
                c[i][j] -= c[i][k] * c[k][j];
        }
    }
}

static double coupled_energy(const field_store *fields, element_slot slot, const double *weight) {
    const batch_layout *layout = fields->layout;
    const int coupled = equation_of(slot)->coupled;
    double sum = 0, c[MAX_COUPLED][MAX_COUPLED] = {{0}}, q[MAX_COUPLED];
    for (size_t node = 0; coupled > 0 && node < layout->block->nodes; node++) {
        if (node == 0 || slot.batch->kernel.kind.varying)
            factor_block(layout, slot, node, c);
        for (int i = 0; i < coupled; i++) {
            q[i] = real_get(layout->precision, fields->state[STATE].data,
                            field_offset(layout, slot, i) + node * layout->lanes);
            for (int k = 0; k < i; k++)
                q[i] -= c[i][k] * q[k];
            sum += weight[node] * c[i][i] * q[i] * q[i];
        }
    }
    return sum;
}

/* Twice the energy of an element of unit Jacobian, in stored units. */
static double element_energy(const field_store *fields, element_slot slot, const double *weight) {
    const batch_layout *layout = fields->layout;
    const wave_equation *e = equation_of(slot);
    const void *q = fields->state[STATE].data;
    double sum = coupled_energy(fields, slot, weight);
    for (int field = e->coupled; field < e->fields; field++) {
        const size_t start = field_offset(layout, slot, field);
        double mass = 0;
        for (size_t node = 0; node < layout->block->nodes; node++) {
            if (node == 0 || slot.batch->kernel.kind.varying) {
                const double c = stored_coefficient(layout, slot, field, node);
                mass = c > 0 ? 1 / c : 0;
            }
            const double value = real_get(layout->precision, q, start + node * layout->lanes);
            sum += weight[node] * mass * value * value;
        }
    }
    return sum;
}

double dgpml_state_energy(const field_store *fields) {
    const rank_block *block = fields->layout->block;
    double weight[MAX_NODES * MAX_POINTS], bent_weight[MAX_NODES * MAX_POINTS];
    for (size_t node = 0; node < block->nodes; node++) {
        weight[node] = 1;
        for (int axis = 0; axis < block->dim; axis++)
            weight[node] *= block->line.weight[index_along(block->line.n, axis, node)];
    }
    exact_sum sum = {0};
    for (size_t element = 0; element < block->elements; element++) {
        const element_box box = dgpml_block_box(block, element);
        double jacobian = 1;
        for (int axis = 0; axis < block->dim; axis++)
            jacobian *= 0.5 * (box.upper[axis] - box.lower[axis]);
        const element_slot slot = slot_of(fields->layout, element);
        const bool bent = slot.batch->kernel.kind.bent;
        for (size_t node = 0; bent && node < block->nodes; node++)
            bent_weight[node] = weight[node] * thickness_at(fields->layout, slot, node);
        dgpml_sum_add(&sum, jacobian * element_energy(fields, slot, bent ? bent_weight : weight));
    }
    return 0.5 * dgpml_sum_total(&sum, &block->team) * fields->unit.pressure /
           material_unit(&fields->unit, LIKE_PRESSURE) * fields->unit.pressure;
}
