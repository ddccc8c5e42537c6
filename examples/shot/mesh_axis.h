/* The elements along one axis of a mesh. */
#ifndef SHOT_MESH_AXIS_H
#define SHOT_MESH_AXIS_H

#include <stdbool.h>

/* A low layer, the interior and a high layer, all counted in elements. */
typedef struct {
    int interior, layer[2]; /* a side without a layer is a free surface */
    double *edges;          /* of the interior; the layers repeat its outermost elements */
} mesh_axis;

/* Makes room for the edges. The caller frees them, also after a failure. */
bool axis_reserve(double interior, mesh_axis *a);

int axis_elements(const mesh_axis *a);

/* The edge with any `index`, where 0 is the interior's first. */
double axis_edge(const mesh_axis *a, int index);

/* The size of the elements of a layer, and its width. */
double axis_outer_size(const mesh_axis *a, int side);
double axis_layer_width(const mesh_axis *a, int side);

/* How many elements of `size` it takes to cover `length`: at least 1. */
double whole_elements(double length, double size);

enum { MOST_ELEMENTS = 1 << 22 };

#endif
