/* The mesh handle and the geometry of its elements, which are numbered with x fastest. */
#ifndef DGPML_MODEL_MESH_H
#define DGPML_MODEL_MESH_H

#include "model/line.h"

#include <dgpml/mesh.h>
#include <stdbool.h>

/* Over each element a surface of a bent mesh is a polynomial through so many Lobatto nodes along
 * each axis. */
enum { SURFACE_NODES = MAX_NODES };

typedef struct {
    int face;       /* the edge of the flat mesh that it stands for */
    double *shifts; /* from that edge, at [y][x] of the nodes; NULL if all are 0 */
} mesh_surface;

/* They run from the first face to the last, which are among them whether they move or not. */
typedef struct {
    int count;
    size_t nodes[2]; /* along the horizontal axes; neighbours share theirs */
    nodal_line line;
    mesh_surface surface[];
} mesh_surfaces;

/* A 2D mesh has one element along z, with both edges at 0. */
struct dgpml_mesh {
    int dim;
    int elements[3];
    bool periodic[3];
    double *edges[3];
    mesh_surfaces
        *surfaces; /* NULL unless it is bent. The edges are then those of the flat mesh. */
    double storage[];
};

typedef struct {
    int dim;
    int index[3];
    double lower[3], upper[3];
} element_box;

/* A side is 2 * axis for the low end and 2 * axis + 1 for the high end, as dgpml_side's bits. */
enum { MAX_SIDES = 6 };

static inline bool has_side(unsigned sides, int side) {
    return sides >> side & 1;
}

static inline char axis_name(int axis) {
    return "xyz"[axis];
}

static inline double mesh_extent(const dgpml_mesh *mesh, int axis) {
    return mesh->edges[axis][mesh->elements[axis]] - mesh->edges[axis][0];
}

/* The distance between the numbers of neighbours along `axis`. */
static inline size_t element_stride(const dgpml_mesh *mesh, int axis) {
    size_t stride = 1;
    for (int lower = 0; lower < axis; lower++)
        stride *= (size_t)mesh->elements[lower];
    return stride;
}

/* A box of elements. */
typedef struct {
    int first[3], shape[3];
} mesh_block;

static inline mesh_block whole_block(const dgpml_mesh *mesh) {
    return (mesh_block){{0}, {mesh->elements[0], mesh->elements[1], mesh->elements[2]}};
}

/* May be too many for an integer. */
static inline double block_elements(mesh_block block) {
    return (double)block.shape[0] * block.shape[1] * block.shape[2];
}

/* Copies a block as a flat mesh, which is periodic along the periodic axes that it spans. */
dgpml_status dgpml_mesh_copy(const dgpml_mesh *mesh, mesh_block block, dgpml_mesh **out);

/* These are of the flat mesh. */
element_box dgpml_mesh_element(const dgpml_mesh *mesh, size_t element);
element_box dgpml_mesh_box(const dgpml_mesh *mesh, const int *index);

/* The last element along `axis` that starts at or before `x`, or else the first. */
int dgpml_mesh_find(const dgpml_mesh *mesh, int axis, double x);

/* The distance along `axis` below which two coordinates are the same to rounding. */
double dgpml_mesh_rounding(const dgpml_mesh *mesh, int axis);

/* A node's share of its element's volume. */
double dgpml_node_weight(const element_box *box, const nodal_line *line, size_t node);

#endif
