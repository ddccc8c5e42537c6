/* The acoustic coefficients of each batch, in stored units. */
#include "space/halo.h"
#include "space/layout.h"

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

/* The impedance of the node nearest to a face point. */
static double face_impedance(const space *s, const survey *v, size_t element, int side,
                             size_t point) {
    const int n = s->line.n, axis = side / 2;
    size_t node = 0;
    if (v->kind[element].varying)
        node = line_start(n, axis, point) + (side % 2 ? (size_t)(n - 1) * axis_stride(n, axis) : 0);
    return impedance_of(medium_at(v, element, node)) / s->unit.impedance;
}

/* Collective. Fills `beyond` with the impedances across the cuts, as [ghost][point]. */
static void trade_impedances(const space *s, const survey *v, double *beyond) {
    const halo_plan *halo = &s->halo;
    for (size_t i = 0; i < halo->face_count; i++)
        for (size_t point = 0; point < s->points; point++)
            ((double *)halo->sent)[i * s->points + point] =
                face_impedance(s, v, halo->faces[i].element, halo->faces[i].side, point);
    dgpml_halo_trade_doubles(s);
    for (size_t i = 0; i < halo->face_count; i++)
        memcpy(beyond +
                   dgpml_halo_ghost(s, halo->faces[i].element, halo->faces[i].side) * s->points,
               (double *)halo->received + i * s->points, s->points * sizeof *beyond);
}

static double impedance_beyond(const space *s, const survey *v, size_t element, int side,
                               size_t point) {
    if (dgpml_on_cut(s, element, side))
        return v->ghost_impedance[dgpml_halo_ghost(s, element, side) * s->points + point];
    const int facing = dgpml_on_boundary(s, element, side) ? side : side ^ 1;
    return face_impedance(s, v, dgpml_neighbour(s, element, side), facing, point);
}

static bool varies_beyond(const space *s, const survey *v, size_t element, int side) {
    if (!dgpml_on_cut(s, element, side))
        return v->kind[dgpml_neighbour(s, element, side)].varying;
    const double *Z = v->ghost_impedance + dgpml_halo_ghost(s, element, side) * s->points;
    for (size_t point = 1; point < s->points; point++)
        if (Z[point] != Z[0])
            return true;
    return false;
}

static void reserve(const space *s, const survey *v, size_t b, vector_pool *pool) {
    kernel_batch *batch = &s->batches[b].kernel;
    const size_t dim = (size_t)s->dim;
    bool boundary[MAX_SIDES] = {0};
    batch->varying_faces = batch->kind.varying;
    for (size_t lane = 0; lane < (size_t)s->batches[b].used_lanes; lane++) {
        const size_t element = s->element_in[b * s->lanes + lane];
        for (int side = 0; side < 2 * s->dim; side++) {
            boundary[side] |= dgpml_on_boundary(s, element, side);
            batch->varying_faces |= varies_beyond(s, v, element, side);
        }
    }
    const size_t first = pool->used;
    batch->jacobian = take(pool, dim);
    batch->material = take(pool, 2 * (batch->kind.varying ? s->nodes : 1));
    batch->faces = take(pool, 4 * dim * (batch->varying_faces ? s->points : 1));
    batch->damping = take(pool, batch->kind.damped_axes ? dim * (size_t)s->line.n : 0);
    batch->squeeze =
        take(pool, batch->kind.damped_axes && s->stretched ? dim * (size_t)s->line.n : 0);
    for (int side = 0; side < 2 * s->dim; side++)
        batch->reflection[side] = take(pool, boundary[side] ? s->points : 0);
    s->batches[b].coefficients = (memory_range){batch->jacobian, pool->used - first};
}

static void store(const space *s, void *vectors, size_t index, element_slot slot, double value) {
    real_set(s->precision, vectors, index * s->lanes + slot.lane, value);
}

static void fill_side(const space *s, const survey *v, size_t element, int side) {
    const element_slot slot = slot_of(s, element);
    const kernel_batch *batch = &slot.batch->kernel;
    const bool boundary = dgpml_on_boundary(s, element, side);
    const size_t points = batch->varying_faces ? s->points : 1;
    for (size_t point = 0; point < points; point++) {
        const double Z = face_impedance(s, v, element, side, point);
        const double Z_beyond = impedance_beyond(s, v, element, side, point);
        const size_t entry = 2 * ((size_t)side * points + point);
        store(s, batch->faces, entry, slot, Z);
        store(s, batch->faces, entry + 1, slot, 1 / (Z + Z_beyond));
    }
    for (size_t point = 0; batch->reflection[side] && point < s->points; point++)
        store(s, batch->reflection[side], point, slot, boundary ? 0 : 1);
}

static void fill_element(const space *s, const survey *v, size_t element) {
    const element_slot slot = slot_of(s, element);
    const kernel_batch *batch = &slot.batch->kernel;
    const element_box box = dgpml_mesh_element(s->mesh, element);
    const size_t n = (size_t)s->line.n;
    for (size_t axis = 0; axis < (size_t)s->dim; axis++) {
        store(s, batch->jacobian, axis, slot,
              2 * s->unit.length / (box.upper[axis] - box.lower[axis]));
        const layer_node *layer = layer_of(s, (int)axis, s->first[axis] + box.index[axis]);
        for (size_t i = 0; batch->damping && i < n; i++)
            store(s, batch->damping, axis * n + i, slot, layer[i].damping * time_unit(s));
        for (size_t i = 0; batch->squeeze && i < n; i++)
            store(s, batch->squeeze, axis * n + i, slot, layer[i].squeeze);
    }
    const size_t nodes = batch->kind.varying ? s->nodes : 1;
    for (size_t node = 0; node < nodes; node++) {
        const medium m = medium_at(v, element, node);
        store(s, batch->material, node, slot,
              bulk_modulus_of(m) / material_unit(s, DGPML_PRESSURE));
        store(s, batch->material, nodes + node, slot,
              1 / (m.density * material_unit(s, DGPML_VELOCITY_X)));
    }
    for (int side = 0; side < 2 * s->dim; side++)
        fill_side(s, v, element, side);
}

dgpml_status dgpml_layout_coefficients(space *s, survey *v) {
    if (s->team.ranks > 1) {
        v->ghost_impedance =
            dgpml_allocate(s->halo.first_ghost[MAX_SIDES] * s->points, sizeof(double));
        TRY(agree(&s->team, v->ghost_impedance ? DGPML_OK : DGPML_ERR_MEMORY, THIS_CALL));
        trade_impedances(s, v, v->ghost_impedance);
    }
    vector_pool pool = {.vector_bytes = s->lanes * real_size(s->precision)};
    for (size_t b = 0; b < s->batch_count; b++)
        reserve(s, v, b, &pool);
    TRY(dgpml_block_create(pool.used, &s->coefficients));
    pool.start = s->coefficients.data;
    pool.used = 0;
    for (size_t b = 0; b < s->batch_count; b++)
        reserve(s, v, b, &pool);
    for (size_t element = 0; element < s->elements; element++)
        fill_element(s, v, element);
    return DGPML_OK;
}
