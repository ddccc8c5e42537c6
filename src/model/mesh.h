/* The mesh handle and the geometry of its elements, which are numbered with x fastest. */
#ifndef DGPML_MODEL_MESH_H
#define DGPML_MODEL_MESH_H

#include "model/line.h"

#include <dgpml/mesh.h>
#include <stdbool.h>

/* A 2D mesh has one element along z, with both edges at 0. */
struct dgpml_mesh {
    int dim;
    int elements[3];
    bool periodic[3];
    double *edges[3];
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

static inline const char *end_name(int side) {
    return side % 2 ? "high" : "low";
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

/* Copies a block as a mesh, which is periodic along the periodic axes that it spans. */
dgpml_status dgpml_mesh_copy(const dgpml_mesh *mesh, mesh_block block, dgpml_mesh **out);

element_box dgpml_mesh_element(const dgpml_mesh *mesh, size_t element);

/* The distance along `axis` below which two coordinates are the same to rounding. */
double dgpml_mesh_rounding(const dgpml_mesh *mesh, int axis);

/* Three coordinates of one of an element's nodes. */
void dgpml_element_node(const element_box *box, const nodal_line *line, size_t node, double *x);

/* A node's share of its element's volume. */
double dgpml_node_weight(const element_box *box, const nodal_line *line, size_t node);

#endif
