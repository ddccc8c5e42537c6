/* The lines of an element's nodes, taken n at a time. */
#ifndef DGPML_SIMD_SLAB_H
#define DGPML_SIMD_SLAB_H

#include "simd/line_operators.h"

/* A slab is n parallel lines of nodes that lie side by side. A 2D element is one slab along x and
 * one along y. A 3D element has n slabs along each axis: those along x and y are its planes of
 * constant z, and those along z its planes of constant y. Slabs are passed by value to inlined
 * functions, so all but `node` and `point` are constants to the compiler. */
typedef struct {
    line_shape shape;
    bool plain; /* no damping, and no coefficient that varies within an element or a face */
    int axis;   /* that the lines run along */
    ptrdiff_t stride, spacing; /* between the nodes of a line, and between lines */
    ptrdiff_t node, point;     /* the first line's first node, and its face point */
} slab;

INLINE slab slab_at(line_shape shape, bool plain, int axis, ptrdiff_t index) {
    const ptrdiff_t n = shape.n;
    return (slab){.shape = shape,
                  .plain = plain,
                  .axis = axis,
                  .stride = axis == 0   ? 1
                            : axis == 1 ? n
                                        : n * n,
                  .spacing = axis == 0 ? n : 1,
                  .node = index * (axis == 2 ? n : n * n),
                  .point = index * n};
}

#endif
