/* Integrals of a line's cardinal functions over parts of [-1, 1]. */
#ifndef DGPML_MODEL_LINE_INTEGRALS_H
#define DGPML_MODEL_LINE_INTEGRALS_H

#include "model/line.h"

/* Enough for the fitted bases to be integrated to rounding. */
enum { INTEGRAL_TERMS = 44 };

/* The Chebyshev series of each node's antiderivative. */
typedef struct {
    int n;
    double term[INTEGRAL_TERMS][MAX_NODES];
} line_integrals;

/* Needs only the nodes of `line`, and their abscissas. */
void dgpml_line_integrals_init(const nodal_line *line, line_integrals *integrals);

/* The n integrals from -1 to `xi`. */
void dgpml_line_integrate(const line_integrals *integrals, double xi, double *values);

#endif
