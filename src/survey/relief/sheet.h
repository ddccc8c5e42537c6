/* A surface as depths on an even grid over the model. */
#ifndef DGPML_SURVEY_RELIEF_SHEET_H
#define DGPML_SURVEY_RELIEF_SHEET_H

#include <dgpml/common.h>

typedef struct {
    size_t shape[2]; /* in 2D the second is 1 */
    double spacing[2];
    double *depth; /* owned; [x][y] */
} sheet;

typedef struct {
    double least, most;
} depth_range;

static inline size_t sheet_nodes(const sheet *s) {
    return s->shape[0] * s->shape[1];
}

static inline void sheet_place(const sheet *s, size_t node, double *x) {
    const size_t line = node / s->shape[1];
    x[0] = (double)line * s->spacing[0];
    x[1] = (double)(node % s->shape[1]) * s->spacing[1];
}

/* Creates a copy of `like`, or if that has no depths, a sheet of zeros on its grid. */
dgpml_status dgpml_sheet_copy(const sheet *like, sheet *s);

/* Outside the grid the nearest depth holds. Both entries of `x` are read. */
double dgpml_sheet_depth(const sheet *s, const double *x);

depth_range dgpml_sheet_range(const sheet *s);

/* The rise over the run, along an axis. */
double dgpml_sheet_slope(const sheet *s, size_t node, int axis);

/* Takes out the undulations along an axis that are shorter than `length`. Planes and parabolas stay
 * as they are, up to the ends. */
dgpml_status dgpml_sheet_smooth(sheet *s, int axis, double length);

#endif
