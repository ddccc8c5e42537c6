/* The elements along one axis of a mesh. */
#ifndef DGPML_SURVEY_CHOICES_MESH_AXIS_H
#define DGPML_SURVEY_CHOICES_MESH_AXIS_H

#include <dgpml/common.h>
#include <stdbool.h>

/* A low layer, the interior and a high layer, all counted in elements. */
typedef struct {
    int interior, layer[2]; /* a side without a layer is a free surface */
    double *edges;          /* of the interior; the layers repeat its outermost elements */
} mesh_axis;

/* Makes room for the edges. The caller frees them, also after a failure. */
dgpml_status dgpml_axis_reserve(double interior, mesh_axis *a);

/* Adds elements to both ends of the interior, like the outermost there. */
dgpml_status dgpml_axis_extend(const int *elements, mesh_axis *a);

/* The indices of the edges that bound the element with `x`, or the two that meet there. */
void dgpml_axis_locate(const mesh_axis *a, double x, int *first, int *last);

int dgpml_axis_elements(const mesh_axis *a);
double dgpml_axis_thinnest(const mesh_axis *a);

/* The edge with any `index`, where 0 is the interior's first. */
double dgpml_axis_edge(const mesh_axis *a, int index);

/* The size of the elements of a layer, and its width. */
double dgpml_axis_outer_size(const mesh_axis *a, int side);
double dgpml_axis_layer_width(const mesh_axis *a, int side);

/* Whether `x` lies in the interior or a layer. */
bool dgpml_axis_covers(const mesh_axis *a, double x);

/* `x`, but a hair's breadth inside the interior if it lies on a layer's inner face. A point on a
 * face belongs to both elements, and in the damped one a receiver would be wrong. */
double dgpml_axis_off_layers(const mesh_axis *a, double x);

/* How many elements of `size` it takes to cover `length`: at least 1. */
double dgpml_whole_elements(double length, double size);

enum { MOST_ELEMENTS = 1 << 22 };

#endif
