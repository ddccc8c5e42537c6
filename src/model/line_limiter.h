/* Brings the values on a line of nodes within bounds, by the change that waves notice least. */
#ifndef DGPML_MODEL_LINE_LIMITER_H
#define DGPML_MODEL_LINE_LIMITER_H

#include "model/line.h"

/* A projection rings at a jump. More room for that is more accurate, but shortens the step. */
#define OVERSHOOT 1.1

typedef struct {
    int n;
    double weight[MAX_NODES];
    double freedom[MAX_NODES][MAX_NODES]; /* column i is the least visible way to move node i */
} line_limiter;

void dgpml_limiter_init(const nodal_line *line, line_limiter *limiter);

/* Keeps the integral of the values, whose mean must lie from `least` to `most`. */
void dgpml_limiter_apply(const line_limiter *limiter, double least, double most, double *values);

#endif
