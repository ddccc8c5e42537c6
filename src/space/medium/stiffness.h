/* How stiff the operator of a uniform mesh is, from the matrices of a line. */
#ifndef DGPML_SPACE_MEDIUM_STIFFNESS_H
#define DGPML_SPACE_MEDIUM_STIFFNESS_H

#include "model/line.h"

/* For cubes of `dim` dimensions that waves cross in unit time, the largest eigenvalue of
 * `penalty` times the symmetric part of the upwind operator, negated, plus `slope` times its skew
 * part, made symmetric by a change of sign. With 1 for the slope and the flux's dissipation for the
 * penalty, that is 2 / dt of the longest stable leapfrog. It is rounded up by a thousandth,
 * and only right on symmetric nodes. */
double dgpml_stiffness(const nodal_line *line, int dim, double penalty, double slope);

#endif
