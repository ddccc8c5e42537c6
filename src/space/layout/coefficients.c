/* The acoustic coefficients of each batch, in stored units. */
#include "space/layout/coefficients.h"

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

static double face_impedance(const rank_block *block, const stored_units *unit,
                             const element_media *v, size_t element, int side, size_t point) {
    const int axis = side / 2;
    if (!v->kind[element].varying)
        return impedance_of(medium_along(medium_at(v, element, 0), axis)) / unit->impedance;
    const medium *line =
        v->media + v->first_medium[element] + line_start(block->line.n, axis, point);
    return line_end_of(&block->line, line, axis, side % 2).impedance / unit->impedance;
}

/* Collective. Fills `beyond` with the impedances across the cuts, as [ghost][point]. */
static void trade_impedances(const halo_plan *halo, const stored_units *unit,
                             const element_media *v, double *beyond) {
    const rank_block *block = halo->layout->block;
    for (size_t i = 0; i < halo->face_count; i++)
        for (size_t point = 0; point < block->points; point++)
            ((double *)halo->sent)[i * block->points + point] =
                face_impedance(block, unit, v, halo->faces[i].element, halo->faces[i].side, point);
    dgpml_halo_trade_doubles(halo);
    for (size_t i = 0; i < halo->face_count; i++)
        memcpy(beyond + dgpml_halo_ghost(halo, halo->faces[i].element, halo->faces[i].side) *
                            block->points,
               (double *)halo->received + i * block->points, block->points * sizeof *beyond);
}

static double impedance_beyond(const halo_plan *halo, const stored_units *unit,
                               const element_media *v, size_t element, int side, size_t point) {
    const rank_block *block = halo->layout->block;
    if (dgpml_on_cut(block, element, side))
        return v->ghost_impedance[dgpml_halo_ghost(halo, element, side) * block->points + point];
    const int facing = dgpml_on_boundary(block, element, side) ? side : side ^ 1;
    return face_impedance(block, unit, v, dgpml_neighbour(block, element, side), facing, point);
}

static bool varies_beyond(const halo_plan *halo, const element_media *v, size_t element, int side) {
    const rank_block *block = halo->layout->block;
    if (!dgpml_on_cut(block, element, side))
        return v->kind[dgpml_neighbour(block, element, side)].varying;
    const double *Z = v->ghost_impedance + dgpml_halo_ghost(halo, element, side) * block->points;
    for (size_t point = 1; point < block->points; point++)
        if (Z[point] != Z[0])
            return true;
    return false;
}

static void reserve(const halo_plan *halo, const laid_layers *layers, const element_media *v,
                    size_t b, vector_pool *pool) {
    const batch_layout *layout = halo->layout;
    const rank_block *block = layout->block;
    kernel_batch *batch = &layout->batches[b].kernel;
    const size_t dim = (size_t)block->dim;
    bool boundary[MAX_SIDES] = {0};
    batch->varying_faces = batch->kind.varying;
    batch->anisotropic = false;
    for (size_t lane = 0; lane < (size_t)layout->batches[b].used_lanes; lane++) {
        const size_t element = layout->element_in[b * layout->lanes + lane];
        batch->anisotropic |= !is_isotropic(medium_at(v, element, 0));
        for (int side = 0; side < 2 * block->dim; side++) {
            boundary[side] |= dgpml_on_boundary(block, element, side);
            batch->varying_faces |= varies_beyond(halo, v, element, side);
        }
    }
    const size_t first = pool->used;
    batch->jacobian = take(pool, dim);
    batch->material = take(pool, (1 + material_array(batch, block->dim)) *
                                     (batch->kind.varying ? block->nodes : 1));
    batch->faces = take(pool, 4 * dim * (batch->varying_faces ? block->points : 1));
    batch->damping = take(pool, batch->kind.damped_axes ? dim * (size_t)block->line.n : 0);
    batch->squeeze =
        take(pool, batch->kind.damped_axes && layers->stretched ? dim * (size_t)block->line.n : 0);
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
    for (size_t point = 0; point < points; point++) {
        const double Z = face_impedance(block, unit, v, element, side, point);
        const double Z_beyond = impedance_beyond(halo, unit, v, element, side, point);
        const size_t entry = 2 * ((size_t)side * points + point);
        store(layout, batch->faces, entry, slot, Z);
        store(layout, batch->faces, entry + 1, slot, 1 / (Z + Z_beyond));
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
    const element_box box = dgpml_mesh_element(block->mesh, element);
    const size_t n = (size_t)block->line.n;
    for (size_t axis = 0; axis < (size_t)block->dim; axis++) {
        store(layout, batch->jacobian, axis, slot,
              2 * unit->length / (box.upper[axis] - box.lower[axis]));
        const layer_node *layer = layer_of(layers, (int)axis, block->first[axis] + box.index[axis]);
        for (size_t i = 0; batch->damping && i < n; i++)
            store(layout, batch->damping, axis * n + i, slot, layer[i].damping * time_unit(unit));
        for (size_t i = 0; batch->squeeze && i < n; i++)
            store(layout, batch->squeeze, axis * n + i, slot, layer[i].squeeze);
    }
    const size_t nodes = batch->kind.varying ? block->nodes : 1;
    for (size_t node = 0; node < nodes; node++) {
        const medium m = medium_at(v, element, node);
        store(layout, batch->material, node, slot,
              bulk_modulus_of(m) / material_unit(unit, DGPML_PRESSURE));
        for (size_t array = 1; array <= material_array(batch, block->dim); array++)
            store(layout, batch->material, array * nodes + node, slot,
                  1 / (medium_along(m, (int)array - 1).density *
                       material_unit(unit, DGPML_VELOCITY_X)));
    }
    for (int side = 0; side < 2 * block->dim; side++)
        fill_side(halo, unit, v, element, side);
}

dgpml_status dgpml_coefficients_create(batch_layout *layout, const halo_plan *halo,
                                       const laid_layers *layers, const stored_units *unit,
                                       element_media *v) {
    const rank_block *block = layout->block;
    if (block->team.ranks > 1) {
        v->ghost_impedance =
            dgpml_allocate(halo->first_ghost[MAX_SIDES] * block->points, sizeof(double));
        TRY(agree(&block->team, v->ghost_impedance ? DGPML_OK : DGPML_ERR_MEMORY, THIS_CALL));
        trade_impedances(halo, unit, v, v->ghost_impedance);
    }
    vector_pool pool = {.vector_bytes = layout->lanes * real_size(layout->precision)};
    for (size_t b = 0; b < layout->batch_count; b++)
        reserve(halo, layers, v, b, &pool);
    TRY(dgpml_block_create(pool.used, &layout->coefficients));
    pool.start = layout->coefficients.data;
    pool.used = 0;
    for (size_t b = 0; b < layout->batch_count; b++)
        reserve(halo, layers, v, b, &pool);
    for (size_t element = 0; element < block->elements; element++)
        fill_element(halo, layers, unit, v, element);
    return DGPML_OK;
}
