/* Reflection coefficients, the traces of an exterior field, and the energy in walls. */
#include "space/fields/walls.h"

#include "space/layout/bends.h"

#include <math.h>

void dgpml_set_reflection(const batch_layout *layout, int side, const double *r, size_t stride,
                          const double *where) {
    const rank_block *block = layout->block;
    for (size_t i = 0; i < dgpml_side_elements(block, side); i++) {
        const element_slot slot = slot_of(layout, dgpml_side_element(block, side, i));
        for (size_t point = 0; point < block->points; point++, r += stride)
            if (!where || *where++ != 0)
                real_set(layout->precision, slot.batch->kernel.reflection[side],
                         point * layout->lanes + slot.lane, *r);
    }
}

double dgpml_reflection_at(const batch_layout *layout, size_t element, int side, size_t point) {
    const element_slot slot = slot_of(layout, element);
    return real_get(layout->precision, slot.batch->kernel.reflection[side],
                    point * layout->lanes + slot.lane);
}

static double impedance_at(const field_store *fields, element_slot slot, int side, size_t point) {
    const batch_layout *layout = fields->layout;
    const kernel_batch *batch = &slot.batch->kernel;
    const size_t entry =
        batch->varying_faces ? (size_t)side * layout->block->points + point : (size_t)side;
    return fields->unit.impedance *
           real_get(layout->precision, batch->faces, 2 * entry * layout->lanes + slot.lane);
}

double dgpml_exterior_trace(const field_store *fields, size_t element, int side, size_t point,
                            double pressure, const double *velocity) {
    const batch_layout *layout = fields->layout;
    const element_slot slot = slot_of(layout, element);
    const double r = dgpml_reflection_at(layout, element, side, point);
    double normal[3], across = 0;
    dgpml_side_normal(layout, element, side, point, normal);
    for (int axis = 0; axis < layout->block->dim; axis++)
        across += normal[axis] != 0 ? normal[axis] * velocity[axis] : 0;
    const double outward = impedance_at(fields, slot, side, point) * (side % 2 ? across : -across);
    return (pressure - outward) - r * (pressure + outward);
}

double dgpml_exterior_gain(const field_store *fields, size_t element, int side, size_t point) {
    const rank_block *block = fields->layout->block;
    const int axis = side / 2;
    const element_box box = dgpml_block_box(block, element);
    const size_t node = line_start(block->line.n, axis, point);
    double normal[3];
    const double area = dgpml_side_normal(fields->layout, element, side, point, normal) *
                        dgpml_node_weight(&box, &block->line, node) /
                        (0.5 * block->line.weight[0] * (box.upper[axis] - box.lower[axis]));
    return sqrt(area / (4 * impedance_at(fields, slot_of(fields->layout, element), side, point)));
}

/* The sum of (w^2 + y^2) / |gain| over the branches, with pressures in the stored unit. */
static double branch_energy(const field_store *fields, const wall_point *point) {
    const wall_admittance *wall = &fields->walls.walls[point->wall - 1];
    size_t at = point->offset;
    double sum = 0;
    for (const wall_branch *b = wall->branch; b < wall->branch + wall->branches; b++) {
        for (int k = 0; k < (b->resonance > 0 ? 2 : 1); k++, at += point->stride) {
            const double value = fields->walls.state[STATE][at] / fields->unit.pressure;
            sum += value * value / fabs(b->gain);
        }
    }
    return sum;
}

void dgpml_add_wall_energy(const field_store *fields, exact_sum *sum) {
    const rank_block *block = fields->layout->block;
    const wall_store *walls = &fields->walls;
    const double modulus = material_unit(&fields->unit, LIKE_PRESSURE);
    for (int side = 0; side < MAX_SIDES; side++) {
        for (size_t i = walls->first_point[side], k = 0; i < walls->first_point[side + 1];
             i++, k++) {
            if (!walls->points[i].wall)
                continue;
            const double gain =
                dgpml_exterior_gain(fields, dgpml_side_element(block, side, k / block->points),
                                    side, k % block->points);
            dgpml_sum_add(sum,
                          4 * gain * gain * modulus * branch_energy(fields, &walls->points[i]));
        }
    }
}

dgpml_status dgpml_allocate_sides(const rank_block *block, unsigned sides, size_t values,
                                  double **arrays) {
    for (int side = 0; side < MAX_SIDES; side++) {
        if (!has_side(sides, side))
            continue;
        arrays[side] = dgpml_allocate(dgpml_side_elements(block, side) * block->points,
                                      values * sizeof(double));
        if (!arrays[side])
            return DGPML_ERR_MEMORY;
    }
    return DGPML_OK;
}
