/* This rank's block of the mesh: its elements, their neighbours, and its sides. */
#ifndef DGPML_SPACE_BLOCK_H
#define DGPML_SPACE_BLOCK_H

#include "base/team.h"
#include "model/shape.h"

typedef struct {
    transport team;
    dgpml_mesh *whole, *mesh; /* of all ranks, and of this one as if it were flat */
    int first[3];             /* where `mesh` starts in `whole`, in elements */
    bool is_cut[MAX_SIDES];   /* another rank lies beyond that side */
    nodal_line line;
    int dim;
    size_t elements;
    size_t nodes, points;  /* of one element, and of one of its faces */
    element_shaper shaper; /* of `whole` */
    double (
        *vertical)[2]; /* if that is bent: the ends of each element's `box` along the last axis */
} rank_block;

/* On failure `block` still has to be destroyed. */
dgpml_status dgpml_rank_block_create(const transport *team, const nodal_line *line,
                                     const dgpml_mesh *mesh, mesh_block own, rank_block *block);
void dgpml_rank_block_destroy(rank_block *block);

void dgpml_block_shape(const rank_block *block, size_t element, element_shape *shape);

/* The `box` of that shape, with the index in the block, but at little cost. */
element_box dgpml_block_box(const rank_block *block, size_t element);

/* The element across `side`, or `element` itself on the mesh's boundary and on a cut. */
size_t dgpml_neighbour(const rank_block *block, size_t element, int side);

bool dgpml_on_boundary(const rank_block *block, size_t element, int side);
bool dgpml_on_cut(const rank_block *block, size_t element, int side);

/* The elements that touch a side; none on a periodic axis or a cut. */
size_t dgpml_side_elements(const rank_block *block, int side);

/* The mesh's element for the i-th of those, and the reverse. */
size_t dgpml_side_element(const rank_block *block, int side, size_t i);
size_t dgpml_side_index(const rank_block *block, int side, size_t element);

/* Three coordinates of a face point. */
void dgpml_face_position(const rank_block *block, size_t element, int side, size_t point,
                         double *x);

/* The number in the whole mesh of one of the block's elements. */
static inline uint64_t whole_number_of(const rank_block *block, size_t element) {
    const element_box box = dgpml_mesh_element(block->mesh, element);
    uint64_t number = 0;
    for (int axis = 2; axis >= 0; axis--)
        number = number * (uint64_t)block->whole->elements[axis] +
                 (uint64_t)(block->first[axis] + box.index[axis]);
    return number;
}

/* Finds the block's element at `index` of the whole mesh, or returns false if there is none. */
static inline bool find_element(const rank_block *block, const int *index, size_t *element) {
    *element = 0;
    for (int axis = block->dim - 1; axis >= 0; axis--) {
        const int i = index[axis] - block->first[axis];
        if (i < 0 || i >= block->mesh->elements[axis])
            return false;
        *element = *element * (size_t)block->mesh->elements[axis] + (size_t)i;
    }
    return true;
}

#endif
