/* The energy q . C^-1 q / 2, summed over the nodes. Where C is singular, as at a node of fluid in a
 * solid element, q has no part that it leaves out. A mechanism of relaxation is a spring behind a
 * dashpot, which holds its own share of the stress and of the energy. */
#include "space/fields/energy.h"

#include "base/sums/exact_sum.h"
#include "model/moduli.h"
#include "space/fields/walls.h"
#include "space/layout/bends.h"

#include <math.h>

static double stored_value(const field_store *fields, element_slot slot, int field, size_t node) {
    const batch_layout *layout = fields->layout;
    return real_get(layout->precision, fields->state[STATE].data,
                    field_offset(layout, slot, field) + node * layout->lanes);
}

static void read_coefficients(const batch_layout *layout, element_slot slot, size_t node,
                              double *c) {
    for (int k = 0; k < conductivity_of(equation_of(slot)); k++)
        c[k] = stored_coefficient(layout, slot, k, node);
}

/* Of the coupled fields. `q` is used up. */
static double block_energy(int coupled, const factored_block *c, double *q) {
    double sum = 0;
    for (int i = 0; i < coupled; i++) {
        for (int k = 0; k < i; k++)
            q[i] -= c->multiplier[i][k] * q[k];
        sum += c->pivot[i] > 0 ? q[i] * q[i] / c->pivot[i] : 0;
    }
    return sum;
}

static double coupled_energy(const field_store *fields, element_slot slot, const double *weight) {
    const wave_equation *e = equation_of(slot);
    double sum = 0, c[MAX_COEFFICIENTS] = {0}, q[MAX_COUPLED] = {0};
    factored_block block = {.definite = true};
    for (size_t node = 0; e->coupled > 0 && node < fields->layout->block->nodes; node++) {
        if (node == 0 || slot.batch->kernel.kind.varying) {
            read_coefficients(fields->layout, slot, node, c);
            block = factor_block(e, c);
        }
        for (int i = 0; i < e->coupled; i++)
            q[i] = stored_value(fields, slot, i, node);
        sum += weight[node] * block_energy(e->coupled, &block, q);
    }
    return sum;
}

/* Returns the energy of one spring with those moduli, and takes its stress out of `q`. */
static double spring_energy(const wave_equation *e, const double *moduli, const double *strain,
                            double *q) {
    double sum = 0;
    for (int i = 0; i < e->like_pressure; i++) {
        double stress = 0;
        for (int j = i < e->coupled ? 0 : i; j < (i < e->coupled ? e->coupled : i + 1); j++)
            stress += moduli[coefficient_of(e, i, j)] * strain[j];
        q[i] += stress;
        sum += stress * strain[i];
    }
    return sum;
}

/* Of the fields like the pressure and of the mechanisms, at one node. */
static double relaxing_energy(const field_store *fields, element_slot slot, size_t node) {
    const batch_layout *layout = fields->layout;
    const element_kind kind = slot.batch->kernel.kind;
    const wave_equation *e = kind.equation;
    double c[MAX_COEFFICIENTS] = {0}, moduli[MAX_COEFFICIENTS] = {0};
    double q[MAX_FIELDS] = {0}, strain[MAX_FIELDS] = {0};
    double sum = 0, relaxed[2] = {1, 1};
    read_coefficients(layout, slot, node, c);
    for (int i = 0; i < e->like_pressure; i++)
        q[i] = stored_value(fields, slot, i, node);
    for (int l = 0; l < kind.mechanisms; l++) {
        const double p = stored_weight(layout, slot, l, 0, node);
        const double s = stored_weight(layout, slot, l, relaxing_shares(e) - 1, node);
        for (int i = 0; i < e->like_pressure; i++)
            strain[i] =
                stored_value(fields, slot, first_memory(kind) + l * e->like_pressure + i, node) /
                layout->relaxation_rates[l];
        weigh_moduli(e, c, p, s, moduli);
        sum += spring_energy(e, moduli, strain, q);
        relaxed[0] -= p;
        relaxed[1] -= s;
    }
    weigh_moduli(e, c, relaxed[0], relaxed[1], moduli);
    for (int i = e->coupled; i < e->like_pressure; i++)
        sum += moduli[i] > 0 ? q[i] * q[i] / moduli[i] : 0;
    const factored_block block = factor_block(e, moduli);
    return sum + block_energy(e->coupled, &block, q);
}

/* Twice the energy of an element of unit Jacobian, in stored units. */
static double element_energy(const field_store *fields, element_slot slot, const double *weight) {
    const batch_layout *layout = fields->layout;
    const wave_equation *e = equation_of(slot);
    const bool relaxes = slot.batch->kernel.kind.mechanisms;
    const void *q = fields->state[STATE].data;
    double sum = relaxes ? 0 : coupled_energy(fields, slot, weight);
    for (size_t node = 0; relaxes && node < layout->block->nodes; node++)
        sum += weight[node] * relaxing_energy(fields, slot, node);
    for (int field = relaxes ? e->like_pressure : e->coupled; field < e->fields; field++) {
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
    dgpml_add_wall_energy(fields, &sum);
    return 0.5 * dgpml_sum_total(&sum, &block->team) * fields->unit.pressure /
           material_unit(&fields->unit, LIKE_PRESSURE) * fields->unit.pressure;
}
