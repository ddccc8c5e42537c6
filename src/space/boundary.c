/* The points of the mesh's boundary. */
#include "space/boundary.h"

size_t dgpml_side_elements(const space *s, int side) {
    const int axis = side / 2;
    return axis >= s->dim || s->mesh->periodic[axis] || s->halo.is_cut[side]
               ? 0
               : s->elements / (size_t)s->mesh->elements[axis];
}

size_t dgpml_side_element(const space *s, int side, size_t i) {
    const size_t stride = element_stride(s->mesh, side / 2),
                 count = (size_t)s->mesh->elements[side / 2];
    return i % stride + (i / stride * count + (side % 2 ? count - 1 : 0)) * stride;
}

size_t dgpml_side_index(const space *s, int side, size_t element) {
    const size_t stride = element_stride(s->mesh, side / 2),
                 count = (size_t)s->mesh->elements[side / 2];
    return element % stride + element / stride / count * stride;
}

void dgpml_face_position(const space *s, size_t element, int side, size_t point, double *x) {
    const int axis = side / 2;
    const element_box box = dgpml_mesh_element(s->mesh, element);
    dgpml_element_node(&box, &s->line, line_start(s->line.n, axis, point), x);
    x[axis] = side % 2 ? box.upper[axis] : box.lower[axis];
}

void dgpml_set_reflection(space *s, int side, const double *r, size_t stride) {
    for (size_t i = 0; i < dgpml_side_elements(s, side); i++) {
        const element_slot slot = slot_of(s, dgpml_side_element(s, side, i));
        for (size_t point = 0; point < s->points; point++, r += stride)
            real_set(s->precision, slot.batch->kernel.reflection[side],
                     point * s->lanes + slot.lane, *r);
    }
}

double dgpml_reflection_at(const space *s, size_t element, int side, size_t point) {
    const element_slot slot = slot_of(s, element);
    return real_get(s->precision, slot.batch->kernel.reflection[side],
                    point * s->lanes + slot.lane);
}

static double impedance_at(const space *s, element_slot slot, int side, size_t point) {
    const kernel_batch *batch = &slot.batch->kernel;
    const size_t entry = batch->varying_faces ? (size_t)side * s->points + point : (size_t)side;
    return s->unit.impedance *
           real_get(s->precision, batch->faces, 2 * entry * s->lanes + slot.lane);
}

double dgpml_exterior_trace(const space *s, size_t element, int side, size_t point, double pressure,
                            double velocity) {
    const element_slot slot = slot_of(s, element);
    const double r = dgpml_reflection_at(s, element, side, point);
    const double outward = impedance_at(s, slot, side, point) * (side % 2 ? velocity : -velocity);
    return (pressure - outward) - r * (pressure + outward);
}

double dgpml_exterior_gain(const space *s, size_t element, int side, size_t point) {
    const int axis = side / 2;
    const element_box box = dgpml_mesh_element(s->mesh, element);
    const size_t node = line_start(s->line.n, axis, point);
    const double area = dgpml_node_weight(&box, &s->line, node) /
                        (0.5 * s->line.weight[0] * (box.upper[axis] - box.lower[axis]));
    return sqrt(area / (4 * impedance_at(s, slot_of(s, element), side, point)));
}

dgpml_status dgpml_allocate_sides(const space *s, unsigned sides, size_t values, double **arrays) {
    for (int side = 0; side < MAX_SIDES; side++) {
        if (!has_side(sides, side))
            continue;
        arrays[side] =
            dgpml_allocate(dgpml_side_elements(s, side) * s->points, values * sizeof(double));
        if (!arrays[side])
            return DGPML_ERR_MEMORY;
    }
    return DGPML_OK;
}
