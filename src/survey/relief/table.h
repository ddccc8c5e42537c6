/* A surface as the host gave it: depths at scattered places, on a grid, or along a line. */
#ifndef DGPML_SURVEY_RELIEF_TABLE_H
#define DGPML_SURVEY_RELIEF_TABLE_H

#include <dgpml/common.h>
#include <stdbool.h>

typedef struct {
    double x[2], depth; /* in 2D the second coordinate is 0 */
    size_t strip;
} depth_row;

/* The rows are sorted into strips along x: the lines of a grid, or else `gap` wide. */
typedef struct {
    depth_row *rows; /* owned; NULL if there is no table */
    size_t count;
    size_t line; /* the rows in each line of a grid; 0 if they are scattered */
    double low[2], high[2];
    double gap; /* between scattered rows, on average */
} depth_table;

/* Sorts `t->rows`, and fills in the rest. Returns a row whose place has two depths, or NULL. */
const depth_row *dgpml_table_arrange(depth_table *t);

/* Whether the table has rows round `x`, or ends at most `slack` short of it along each axis. */
bool dgpml_table_covers(const depth_table *t, const double *x, const double *slack);

/* It passes through the rows, and keeps a plane. A grid is interpolated linearly. */
double dgpml_table_depth(const depth_table *t, const double *x);

#endif
