/* The coefficients of each batch, in stored units. */
#include "space/layout/coefficients.h"

#include "space/layout/bends.h"
#include "space/medium/leaning.h"
#include "space/medium/line_end.h"

#include <string.h>

typedef struct {
    char *start; /* NULL while only measuring */
    size_t used, vector_bytes;
} vector_pool;

static void *take(vector_pool *pool, size_t vectors) {
    void *taken = pool->start && vectors ? pool->start + pool->used : NULL;
    pool->used += vectors * pool->vector_bytes;
    return taken;
}

/* One pair of fields at one side of an element. */
typedef struct {
    size_t element;
    int side, pair;
} pair_face;

static const element_media *for_fluxes(const element_media *v) {
    return v->pinned ? v->pinned : v;
}

/* A fluid has none for the pairs that it lacks. */
static double face_impedance(const rank_block *block, const stored_units *unit,
                             const element_media *v, pair_face at, size_t point) {
    const element_medium m = medium_of(for_fluxes(v), at.element);
    if (at.pair >= m.equation->pairs)
        return 0;
    if (!m.varying)
        return impedance_of(wave_across(m, 0, at.side / 2, at.pair)) / unit->impedance;
    medium waves[MAX_NODES];
    waves_along(m, block->line.n, at.side / 2, at.pair, point, waves);
    return line_end_of(&block->line, m.equation, waves, at.side % 2).impedance / unit->impedance;
}

/* Collective. Fills the impedances across the cuts. */
static void trade_impedances(const halo_plan *halo, const stored_units *unit,
                             const element_media *v) {
    const rank_block *block = halo->layout->block;
    const size_t values = ghost_values(halo->layout);
    double *sent = halo->sent;
    for (const cut_face *f = halo->faces; f < halo->faces + halo->face_count; f++)
        for (size_t i = 0; i < values; i++)
            *sent++ = face_impedance(block, unit, v,
                                     (pair_face){f->element, f->side, (int)(i / block->points)},
                                     i % block->points);
    dgpml_halo_trade_doubles(halo);
    for (size_t i = 0; i < halo->face_count; i++)
        memcpy(v->ghost_impedance +
                   dgpml_halo_ghost(halo, halo->faces[i].element, halo->faces[i].side) * values,
               (double *)halo->received + i * values, values * sizeof(double));
}

static const double *ghost_impedances(const halo_plan *halo, const element_media *v, pair_face at) {
    return v->ghost_impedance +
           dgpml_halo_ghost(halo, at.element, at.side) * ghost_values(halo->layout) +
           (size_t)at.pair * halo->layout->block->points;
}

static double impedance_beyond(const halo_plan *halo, const stored_units *unit,
                               const element_media *v, pair_face at, size_t point) {
    const rank_block *block = halo->layout->block;
    if (dgpml_on_cut(block, at.element, at.side))
        return ghost_impedances(halo, v, at)[point];
    const pair_face facing = {dgpml_neighbour(block, at.element, at.side),
                              dgpml_on_boundary(block, at.element, at.side) ? at.side : at.side ^ 1,
                              at.pair};
    return face_impedance(block, unit, v, facing, point);
}

static bool varies_beyond(const halo_plan *halo, const element_media *v, size_t element, int side) {
    const rank_block *block = halo->layout->block;
    if (!dgpml_on_cut(block, element, side))
        return for_fluxes(v)->kind[dgpml_neighbour(block, element, side)].varying;
    for (int pair = 0; pair < v->kind[element].equation->pairs; pair++) {
        const double *Z = ghost_impedances(halo, v, (pair_face){element, side, pair});
        for (size_t point = 1; point < block->points; point++)
            if (Z[point] != Z[0])
                return true;
    }
    return false;
}

static bool are_alike(const batch_layout *layout, const stored_units *unit, const element_media *v,
                      size_t b, int one, int other) {
    const wave_equation *e = layout->batches[b].kernel.kind.equation;
    if (coefficient_unit(unit, e, one) != coefficient_unit(unit, e, other))
        return false;
    for (size_t lane = 0; lane < (size_t)layout->batches[b].used_lanes; lane++) {
        const element_medium m = medium_of(v, layout->element_in[b * layout->lanes + lane]);
        for (size_t node = 0; node < (m.varying ? layout->block->nodes : 1); node++)
            if (coefficient_at(m, node, one) != coefficient_at(m, node, other))
                return false;
    }
    return true;
}

/* Isotropy makes many coefficients equal. */
static void share_arrays(const batch_layout *layout, const stored_units *unit,
                         const element_media *v, size_t b) {
    kernel_batch *batch = &layout->batches[b].kernel;
    for (int k = 0, arrays = 0; k < coefficient_count(batch->kind.equation); k++) {
        const bool shares = k > 0 && are_alike(layout, unit, v, b, k - 1, k);
        batch->array_of[k] = (unsigned char)(shares ? arrays - 1 : arrays++);
    }
}

static size_t layer_arrays(const wave_equation *e) {
    return is_tailored(e) ? 1 : LAYER_ARRAYS;
}

static void reserve(const halo_plan *halo, const laid_layers *layers, const element_media *v,
                    size_t b, vector_pool *pool) {
    const batch_layout *layout = halo->layout;
    const rank_block *block = layout->block;
    kernel_batch *batch = &layout->batches[b].kernel;
    const wave_equation *e = batch->kind.equation;
    const size_t dim = (size_t)block->dim;
    bool boundary[MAX_SIDES] = {0};
    batch->varying_faces = batch->kind.varying;
    for (size_t lane = 0; lane < (size_t)layout->batches[b].used_lanes; lane++) {
        const size_t element = layout->element_in[b * layout->lanes + lane];
        for (int side = 0; side < 2 * block->dim; side++) {
            boundary[side] |= dgpml_on_boundary(block, element, side);
            batch->varying_faces |=
                for_fluxes(v)->kind[element].varying || varies_beyond(halo, v, element, side);
        }
    }
    const size_t first = pool->used, arrays = 1U + batch->array_of[coefficient_count(e) - 1];
    const size_t layer_nodes = batch->kind.damped_axes ? dim * (size_t)block->line.n : 0;
    batch->jacobian = take(pool, dim);
    batch->material = take(pool, arrays * (batch->kind.varying ? block->nodes : 1));
    batch->faces = take(pool, 4 * dim * (size_t)face_waves(batch->kind) *
                                  (batch->varying_faces ? block->points : 1));
    batch->damping = take(pool, layer_arrays(e) * layer_nodes);
    batch->relaxation = take(pool, (size_t)(batch->kind.mechanisms * relaxing_shares(e)) *
                                       (batch->kind.varying_weights ? block->nodes : 1));
    batch->bend = take(
        pool, batch->kind.bent ? (size_t)bend_layout_of(block->dim, block->line.n).vectors : 0);
    batch->squeeze = take(pool, layers->stretched ? layer_nodes : 0);
    for (int side = 0; side < 2 * block->dim; side++)
        batch->reflection[side] = take(pool, boundary[side] ? block->points : 0);
    layout->batches[b].coefficients = (memory_range){batch->jacobian, pool->used - first};
}

static void store(const batch_layout *layout, void *vectors, size_t index, element_slot slot,
                  double value) {
    real_set(layout->precision, vectors, index * layout->lanes + slot.lane, value);
}

static void fill_side(const halo_plan *halo, const stored_units *unit, const element_media *v,
                      size_t element, int side) {
    const batch_layout *layout = halo->layout;
    const rank_block *block = layout->block;
    const element_slot slot = slot_of(layout, element);
    const kernel_batch *batch = &slot.batch->kernel;
    const bool boundary = dgpml_on_boundary(block, element, side);
    const size_t points = batch->varying_faces ? block->points : 1;
    const int pairs = face_waves(batch->kind);
    for (pair_face at = {element, side, 0}; at.pair < pairs; at.pair++) {
        for (size_t point = 0; point < points; point++) {
            /* A trace that no wave carries takes any impedance, and meets none. */
            const bool carried = at.pair < batch->kind.equation->pairs;
            const double Z =
                face_impedance(block, unit, v, carried ? at : (pair_face){element, side, 0}, point);
            const double both = Z + (carried ? impedance_beyond(halo, unit, v, at, point) : 0);
            const size_t entry = 2 * ((size_t)(side * pairs + at.pair) * points + point);
            store(layout, batch->faces, entry, slot, Z);
            store(layout, batch->faces, entry + 1, slot, both > 0 ? 1 / both : 0);
        }
    }
    for (size_t point = 0; batch->reflection[side] && point < block->points; point++)
        store(layout, batch->reflection[side], point, slot, boundary ? 0 : 1);
}

static void fill_element(const halo_plan *halo, const laid_layers *layers, const stored_units *unit,
                         const element_media *v, size_t element) {
    const batch_layout *layout = halo->layout;
    const rank_block *block = layout->block;
    const element_slot slot = slot_of(layout, element);
    const kernel_batch *batch = &slot.batch->kernel;
    const element_box box = dgpml_block_box(block, element);
    const size_t n = (size_t)block->line.n;
    const element_medium m = medium_of(v, element);
    for (size_t axis = 0; axis < (size_t)block->dim; axis++) {
        store(layout, batch->jacobian, axis, slot,
              2 * unit->length / (box.upper[axis] - box.lower[axis]));
        const layer_node *layer = layer_of(layers, (int)axis, block->first[axis] + box.index[axis]);
        for (size_t i = 0; batch->damping && i < n; i++) {
            const double rates[LAYER_ARRAYS] = {layer[i].damping, layer[i].shift, layer[i].sponge};
            for (size_t array = 0; array < layer_arrays(m.equation); array++)
                store(layout, batch->damping, (array * (size_t)block->dim + axis) * n + i, slot,
                      rates[array] * time_unit(unit));
        }
        for (size_t i = 0; batch->squeeze && i < n; i++)
            store(layout, batch->squeeze, axis * n + i, slot, layer[i].squeeze);
    }
    const size_t nodes = batch->kind.varying ? block->nodes : 1;
    for (int k = 0; k < coefficient_count(m.equation); k++) {
        const double scale = 1 / coefficient_unit(unit, m.equation, k);
        const bool shared = k > 0 && batch->array_of[k] == batch->array_of[k - 1];
        for (size_t node = 0; !shared && node < nodes; node++)
            store(layout, batch->material, batch->array_of[k] * nodes + node, slot,
                  scale * coefficient_at(m, node, k));
    }
    const size_t weights = (size_t)(batch->kind.mechanisms * relaxing_shares(m.equation));
    const size_t weighed = batch->kind.varying_weights ? block->nodes : 1;
    for (size_t i = 0; i < weights * weighed; i++)
        store(layout, batch->relaxation, i % weights * weighed + i / weights, slot,
              v->weights[v->first_weight[element] + i]);
    if (batch->bend)
        dgpml_bend_store(layout, element);
    for (int side = 0; side < 2 * block->dim; side++)
        fill_side(halo, unit, v, element, side);
}

dgpml_status dgpml_coefficients_create(batch_layout *layout, const halo_plan *halo,
                                       const laid_layers *layers, const stored_units *unit,
                                       element_media *v) {
    const rank_block *block = layout->block;
    if (block->team.ranks > 1) {
        v->ghost_impedance =
            dgpml_allocate(halo->first_ghost[MAX_SIDES] * ghost_values(layout), sizeof(double));
        TRY(agree(&block->team, v->ghost_impedance ? DGPML_OK : DGPML_ERR_MEMORY, THIS_CALL));
        trade_impedances(halo, unit, v);
    }
    vector_pool pool = {.vector_bytes = layout->lanes * real_size(layout->precision)};
    for (size_t b = 0; b < layout->batch_count; b++) {
        share_arrays(layout, unit, v, b);
        reserve(halo, layers, v, b, &pool);
    }
    TRY(dgpml_block_create(pool.used, &layout->coefficients));
    pool.start = layout->coefficients.data;
    pool.used = 0;
    for (size_t b = 0; b < layout->batch_count; b++)
        reserve(halo, layers, v, b, &pool);
    for (size_t element = 0; element < block->elements; element++)
        fill_element(halo, layers, unit, v, element);
    return DGPML_OK;
}
