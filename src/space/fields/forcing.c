/* Brings sampled source terms and boundary data into a batch. */
#include "space/fields/forcing.h"

#include <string.h>

static double combine(const spread_forcing *forcing, const double *weights, const double *values,
                      size_t i) {
    double sum = 0;
    for (size_t k = 0; k < (size_t)forcing->samples; k++)
        sum += weights[k] * values[i * (size_t)forcing->samples + k];
    return sum;
}

bool dgpml_has_source_terms(const spread_forcing *forcing) {
    return forcing->volume[0] || forcing->volume[1] || forcing->volume[2] || forcing->volume[3];
}

void dgpml_add_source_terms(const field_store *fields, const spread_forcing *forcing,
                            stage_part part, const double *weights, double step, size_t b,
                            void *batch_state) {
    const batch_layout *layout = fields->layout;
    const rank_block *block = layout->block;
    for (int field = 0; field <= block->dim; field++) {
        if (!steps_field(part, field))
            continue;
        const double scale =
            step * material_unit(&fields->unit, field) / field_unit(&fields->unit, field);
        for (size_t lane = 0;
             forcing->volume[field] && lane < (size_t)layout->batches[b].used_lanes; lane++) {
            const element_slot slot = {&layout->batches[b], lane};
            const size_t first = layout->element_in[b * layout->lanes + lane] * block->nodes;
            for (size_t node = 0; node < block->nodes; node++)
                real_add(layout->precision, batch_state,
                         ((size_t)field * block->nodes + node) * layout->lanes + lane,
                         scale * stored_material(layout, slot, field, node) *
                             combine(forcing, weights, forcing->volume[field], first + node));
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
