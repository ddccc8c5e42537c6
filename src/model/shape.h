/* The shape of one element of a mesh that may be bent, as a basis sees it. */
#ifndef DGPML_MODEL_SHAPE_H
#define DGPML_MODEL_SHAPE_H

#include "model/surfaces.h"

/* An element's nodes along an axis, with its two ends first and last. */
enum { FRAME = MAX_NODES + 2, MAX_POINTS = MAX_NODES * MAX_NODES };

/* What all elements of a mesh share. The handles must outlive it. */
typedef struct {
    const dgpml_mesh *mesh;
    const nodal_line *line;
    double from_surface[FRAME][SURFACE_NODES];
    double repair[MAX_NODES][2]; /* the least change that moves the value at one end by 1 */
} element_shaper;

void dgpml_shaper_init(const dgpml_mesh *mesh, const nodal_line *line, element_shaper *shaper);

typedef struct {
    const nodal_line *line;
    element_box box; /* the element itself, or if it is bent, that of the flat mesh */
    double middle;   /* the vertical coordinate of its centre */
    unsigned tilted; /* one bit for each axis along which it is bent */
    double height[2][FRAME][FRAME]; /* if so: of its two faces, as [y][x]; 2D has one row */
} element_shape;

/* `index` counts the elements of the shaper's mesh along each axis. */
void dgpml_shape_of(const element_shaper *shaper, const int *index, element_shape *shape);

void dgpml_shape_centre(const element_shape *shape, double *x);

/* Three coordinates of a node, or with a `side` from 0 on, of the face point next to it. */
void dgpml_shape_node(const element_shape *shape, size_t node, int side, double *x);

/* The metric terms of a bent element, at its horizontal nodes. Their values at the ends of a line
 * are exactly those that the neighbours have, and they are derivatives by the basis itself. That is
 * what keeps a constant state constant. */
typedef struct {
    double thickness[MAX_POINTS];        /* over that of the flat element */
    double slope[2][2][MAX_POINTS];      /* of [face] along [axis] */
    double side_thickness[4][MAX_NODES]; /* on the upright sides, along each */
    double level[MAX_NODES];             /* of the vertical nodes, from 0 to 1 */
} element_metric;

void dgpml_metric_of(const element_shaper *shaper, const element_shape *shape,
                     element_metric *metric);

/* The normal of the low or high face, towards the rising vertical. Returns its area over that of a
 * level one. */
double dgpml_metric_normal(const element_metric *metric, int dim, int end, size_t point,
                           double *normal);

#endif
