/* Finds the neighbours and the sides of a block's elements. */
#include "space/block.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static void find_cuts(rank_block *block) {
    for (int side = 0; side < 2 * block->dim; side++) {
        const int axis = side / 2, end = block->first[axis] + block->mesh->elements[axis];
        const bool outermost =
            side % 2 ? end == block->whole->elements[axis] : block->first[axis] == 0;
        block->is_cut[side] =
            block->whole->periodic[axis] ? !block->mesh->periodic[axis] : !outermost;
    }
}

void dgpml_block_shape(const rank_block *block, size_t element, element_shape *shape) {
    element_box box = dgpml_mesh_element(block->mesh, element);
    for (int axis = 0; axis < 3; axis++)
        box.index[axis] += block->first[axis];
    dgpml_shape_of(&block->shaper, box.index, shape);
}

element_box dgpml_block_box(const rank_block *block, size_t element) {
    element_box box = dgpml_mesh_element(block->mesh, element);
    if (block->vertical) {
        box.lower[block->dim - 1] = block->vertical[element][0];
        box.upper[block->dim - 1] = block->vertical[element][1];
    }
    return box;
}

static dgpml_status note_boxes(rank_block *block) {
    if (!(block->vertical = dgpml_allocate(block->elements, sizeof *block->vertical)))
        return DGPML_ERR_MEMORY;
    for (size_t element = 0; element < block->elements; element++) {
        element_shape shape;
        dgpml_block_shape(block, element, &shape);
        block->vertical[element][0] = shape.box.lower[block->dim - 1];
        block->vertical[element][1] = shape.box.upper[block->dim - 1];
    }
    return DGPML_OK;
}

dgpml_status dgpml_rank_block_create(const transport *team, const nodal_line *line,
                                     const dgpml_mesh *mesh, mesh_block own, rank_block *block) {
    *block = (rank_block){.team = *team,
                          .line = *line,
                          .dim = mesh->dim,
                          .elements = (size_t)block_elements(own),
                          .nodes = power_of(line->n, mesh->dim),
                          .points = power_of(line->n, mesh->dim - 1)};
    memcpy(block->first, own.first, sizeof block->first);
    TRY(dgpml_mesh_copy(mesh, whole_block(mesh), &block->whole));
    TRY(dgpml_mesh_copy(mesh, own, &block->mesh));
    TRY(dgpml_surfaces_copy(mesh, block->whole));
    dgpml_shaper_init(block->whole, &block->line, &block->shaper);
    find_cuts(block);
    return mesh->surfaces ? note_boxes(block) : DGPML_OK;
}

void dgpml_rank_block_destroy(rank_block *block) {
    free(block->vertical);
    dgpml_mesh_destroy(block->whole);
    dgpml_mesh_destroy(block->mesh);
}

static bool is_at_end(const rank_block *block, size_t element, int side) {
    const size_t count = (size_t)block->mesh->elements[side / 2];
    return element / element_stride(block->mesh, side / 2) % count == (side % 2 ? count - 1 : 0);
}

bool dgpml_on_boundary(const rank_block *block, size_t element, int side) {
    return !block->mesh->periodic[side / 2] && !block->is_cut[side] &&
           is_at_end(block, element, side);
}

bool dgpml_on_cut(const rank_block *block, size_t element, int side) {
    return block->is_cut[side] && is_at_end(block, element, side);
}

size_t dgpml_neighbour(const rank_block *block, size_t element, int side) {
    const size_t stride = element_stride(block->mesh, side / 2);
    if (!is_at_end(block, element, side))
        return side % 2 ? element + stride : element - stride;
    if (!block->mesh->periodic[side / 2])
        return element;
    const size_t across = stride * (size_t)(block->mesh->elements[side / 2] - 1);
    return side % 2 ? element - across : element + across;
}

size_t dgpml_side_elements(const rank_block *block, int side) {
    const int axis = side / 2;
    return axis >= block->dim || block->mesh->periodic[axis] || block->is_cut[side]
               ? 0
               : block->elements / (size_t)block->mesh->elements[axis];
}

size_t dgpml_side_element(const rank_block *block, int side, size_t i) {
    const size_t stride = element_stride(block->mesh, side / 2),
                 count = (size_t)block->mesh->elements[side / 2];
    return i % stride + (i / stride * count + (side % 2 ? count - 1 : 0)) * stride;
}

size_t dgpml_side_index(const rank_block *block, int side, size_t element) {
    const size_t stride = element_stride(block->mesh, side / 2),
                 count = (size_t)block->mesh->elements[side / 2];
    return element % stride + element / stride / count * stride;
}

void dgpml_face_position(const rank_block *block, size_t element, int side, size_t point,
                         double *x) {
    element_shape shape;
    dgpml_block_shape(block, element, &shape);
    dgpml_shape_node(&shape, line_start(block->line.n, side / 2, point), side, x);
}
