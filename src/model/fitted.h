/* The bases that are fitted to waves. */
#ifndef DGPML_MODEL_FITTED_H
#define DGPML_MODEL_FITTED_H

#include "model/line.h"

enum { LEAST_FITTED_DEGREE = 5, FITTED_LEVELS = 6 };

/* The tolerance of a level. They rise. */
double dgpml_fitted_tolerance(int level);

/* The level whose tolerance is nearest, on a logarithmic scale. */
int dgpml_fitted_level(double tolerance);

/* LEAST_FITTED_DEGREE < n <= MAX_NODES. */
void dgpml_fitted_line_init(nodal_line *line, int n, int level);

#endif
