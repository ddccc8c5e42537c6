/* Brings sampled source terms and boundary data into a batch. */
#include "space/forcing.h"

#include "space/boundary.h"
#include "space/layout.h"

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

void dgpml_add_source_terms(const space *s, const spread_forcing *forcing, const double *weights,
                            double step, size_t b, void *batch_state) {
    for (int field = 0; field <= s->dim; field++) {
        const double scale = step * material_unit(s, field) / field_unit(s, field);
        for (size_t lane = 0; forcing->volume[field] && lane < (size_t)s->batches[b].used_lanes;
             lane++) {
            const element_slot slot = {&s->batches[b], lane};
            const size_t first = s->element_in[b * s->lanes + lane] * s->nodes;
            for (size_t node = 0; node < s->nodes; node++)
                real_add(s->precision, batch_state,
                         ((size_t)field * s->nodes + node) * s->lanes + lane,
                         scale * stored_material(s, slot, field, node) *
                             combine(forcing, weights, forcing->volume[field], first + node));
        }
    }
}

const void *dgpml_boundary_data(const space *s, const spread_forcing *forcing,
                                const double *weights, size_t b, int side, void *vectors) {
    if (!s->batches[b].kernel.reflection[side])
        return NULL;
    memset(vectors, 0, s->points * s->lanes * real_size(s->precision));
    for (size_t lane = 0; lane < (size_t)s->batches[b].used_lanes; lane++) {
        const size_t element = s->element_in[b * s->lanes + lane];
        if (!dgpml_on_boundary(s, element, side))
            continue;
        const size_t first = dgpml_side_index(s, side, element) * s->points;
        for (size_t point = 0; point < s->points; point++)
            real_set(s->precision, vectors, point * s->lanes + lane,
                     combine(forcing, weights, forcing->boundary[side], first + point) /
                         s->unit.pressure);
    }
    return vectors;
}
