/* An element's gradient or perturbation, between the batches' arrays and the host's units. The
 * arrays of a mechanism are those of the moduli that it takes away: its weights times C. */
#include "solver/linear/run.h"

#include "space/layout/bends.h"

/* One node of an element. */
typedef struct {
    const linear_run *run;
    const batch_layout *layout;
    const stored_units *unit;
    element_slot slot;
    const wave_equation *equation;
    int coefficients, mechanisms, shares;
    size_t first, node;
} place;

static place place_of(const linear_run *run, size_t element) {
    const batch_layout *layout = layout_of(run);
    const element_slot slot = slot_of(layout, element);
    const wave_equation *e = equation_of(slot);
    return (place){.run = run,
                   .layout = layout,
                   .unit = &run->solver->space.fields.unit,
                   .slot = slot,
                   .equation = e,
                   .coefficients = conductivity_of(e),
                   .mechanisms = slot.batch->kernel.kind.mechanisms,
                   .shares = relaxing_shares(e),
                   .first = run->offsets[slot.batch - layout->batches].sensitivity + slot.lane};
}

static size_t index_of(const place *at, int array) {
    return at->first + (size_t)array * field_reals(at->layout) + at->node * at->layout->lanes;
}

static double read_array(const place *at, int array) {
    return real_get(at->layout->precision, at->run->sensitivity.data, index_of(at, array));
}

static void write_array(const place *at, int array, int coefficient, double value) {
    real_set(at->layout->precision, at->run->sensitivity.data, index_of(at, array),
             value / coefficient_unit(at->unit, at->equation, coefficient));
}

static void read_coefficients(const place *at, double *c) {
    for (int k = 0; k < at->coefficients; k++)
        c[k] = stored_coefficient(at->layout, at->slot, k, at->node) *
               coefficient_unit(at->unit, at->equation, k);
}

static void weigh_by_mechanism(const place *at, int mechanism, const double *c, double *weighed) {
    weigh_moduli(at->equation, c, stored_weight(at->layout, at->slot, mechanism, 0, at->node),
                 stored_weight(at->layout, at->slot, mechanism, at->shares - 1, at->node), weighed);
}

/* With a mechanism's arrays. */
static double dot(const place *at, int mechanism, const double *moduli) {
    double sum = 0;
    for (int k = 0; k < at->coefficients; k++)
        if (is_modulus(at->equation, k))
            sum += moduli[k] * read_array(at, mechanism_array(at->equation, mechanism, k));
    return sum;
}

/* Its moduli are linear in C and in its weights, so unit vectors give both transposes. */
static void add_mechanism(const place *at, int mechanism, double scale, double *coefficients,
                          double *weights) {
    double c[MAX_COEFFICIENTS] = {0}, moduli[MAX_COEFFICIENTS] = {0};
    for (int k = 0; k < at->coefficients; k++) {
        c[k] = 1;
        weigh_by_mechanism(at, mechanism, c, moduli);
        coefficients[k] += scale * dot(at, mechanism, moduli);
        c[k] = 0;
    }
    read_coefficients(at, c);
    for (int share = 0; share < at->shares; share++) {
        weigh_moduli(at->equation, c, share == 0, share == 1, moduli);
        weights[share] = scale * dot(at, mechanism, moduli);
    }
}

void dgpml_linear_get_gradient(const linear_run *run, size_t element, double *coefficients,
                               double *weights) {
    place at = place_of(run, element);
    const rank_block *block = at.layout->block;
    const element_box box = dgpml_block_box(block, element);
    const double common = run->settings.substep * (double)run->settings.sample_stride *
                          run->forward_unit * run->backward_unit;
    const double of_moduli = relative_unit(at.unit, VELOCITY_SLOPE),
                 of_buoyancy = relative_unit(at.unit, PRESSURE_SLOPE);
    for (; at.node < block->nodes; at.node++, coefficients += at.coefficients) {
        const double weight = common * dgpml_node_weight(&box, &block->line, at.node) *
                              thickness_at(at.layout, at.slot, at.node);
        for (int k = 0; k < at.coefficients; k++)
            coefficients[k] =
                weight * read_array(&at, k) *
                (is_modulus(at.equation, k) ? of_moduli * of_moduli : -of_buoyancy * of_buoyancy);
        for (int l = 0; l < at.mechanisms; l++, weights += at.shares)
            add_mechanism(&at, l, weight * of_moduli * of_moduli, coefficients, weights);
    }
}

void dgpml_linear_set_perturbation(linear_run *run, size_t element, const double *coefficients,
                                   const double *weights) {
    place at = place_of(run, element);
    for (; at.node < at.layout->block->nodes; at.node++, coefficients += at.coefficients) {
        for (int k = 0; k < at.coefficients; k++)
            write_array(&at, k, k, coefficients[k]);
        for (int l = 0; l < at.mechanisms; l++, weights += at.shares) {
            double c[MAX_COEFFICIENTS] = {0}, by_moduli[MAX_COEFFICIENTS] = {0},
                   by_weights[MAX_COEFFICIENTS] = {0};
            read_coefficients(&at, c);
            weigh_by_mechanism(&at, l, coefficients, by_moduli);
            weigh_moduli(at.equation, c, weights[0], weights[at.shares - 1], by_weights);
            for (int k = 0; k < at.coefficients; k++)
                if (is_modulus(at.equation, k))
                    write_array(&at, mechanism_array(at.equation, l, k), k,
                                by_moduli[k] + by_weights[k]);
        }
    }
}
