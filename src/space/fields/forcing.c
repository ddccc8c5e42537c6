/* Brings sampled source terms and boundary data into a batch. */
#include "space/fields/forcing.h"

#include "space/fields/response.h"

#include <string.h>

static double combine(const spread_forcing *forcing, const double *weights, const double *values,
                      size_t i) {
    double sum = 0;
    for (size_t k = 0; k < (size_t)forcing->samples; k++)
        sum += weights[k] * values[i * (size_t)forcing->samples + k];
    return sum;
}

static void add_part(const field_store *fields, const spread_forcing *forcing, const double *values,
                     const double *weights, response_part part, size_t b, void *batch_state) {
    const batch_layout *layout = fields->layout;
    const size_t nodes = layout->block->nodes;
    for (size_t lane = 0; lane < (size_t)layout->batches[b].used_lanes; lane++) {
        const element_slot slot = {&layout->batches[b], lane};
        const size_t first = layout->element_in[b * layout->lanes + lane] * nodes;
        for (size_t node = 0; node < nodes; node++)
            real_add(layout->precision, batch_state,
                     ((size_t)part.field * nodes + node) * layout->lanes + lane,
                     part.weight * stored_coefficient(layout, slot, part.coefficient, node) *
                         combine(forcing, weights, values, first + node));
    }
}

void dgpml_add_source_terms(const field_store *fields, const spread_forcing *forcing,
                            stage_part part, const double *weights, double step, size_t b,
                            void *batch_state, void *strain) {
    const batch_layout *layout = fields->layout;
    for (dgpml_field field = 0; (int)field < PUBLIC_FIELDS; field++) {
        const field_class of = class_of_public(layout->equation, field);
        if (!forcing->volume[field] || !steps(part, of == LIKE_VELOCITY))
            continue;
        const bool as_strain = strain && of == LIKE_PRESSURE;
        response_part parts[MOST_RESPONSE_PARTS];
        const int count =
            response_to(layout->batches[b].kernel.kind.equation, field, as_strain, parts);
        for (int k = 0; k < count; k++) {
            parts[k].weight *=
                as_strain ? 1 / field_unit(&fields->unit, VELOCITY_SLOPE)
                          : step * material_unit(&fields->unit, of) / field_unit(&fields->unit, of);
            add_part(fields, forcing, forcing->volume[field], weights, parts[k], b,
                     as_strain ? strain : batch_state);
        }
    }
}

const void *dgpml_boundary_data(const field_store *fields, const spread_forcing *forcing,
                                const double *weights, size_t b, int side, void *vectors) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    if (!layout->batches[b].kernel.reflection[side])
        return NULL;
    memset(vectors, 0, block->points * layout->lanes * real_size(layout->precision));
    for (size_t lane = 0; lane < (size_t)layout->batches[b].used_lanes; lane++) {
        const size_t element = layout->element_in[b * layout->lanes + lane];
        if (!dgpml_on_boundary(block, element, side))
            continue;
        const size_t first = dgpml_side_index(block, side, element) * block->points;
        for (size_t point = 0; point < block->points; point++)
            real_set(layout->precision, vectors, point * layout->lanes + lane,
                     combine(forcing, weights, forcing->boundary[side], first + point) /
                         fields->unit.pressure);
    }
    return vectors;
}
