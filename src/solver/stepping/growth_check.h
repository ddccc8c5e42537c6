/* Notices energy that keeps rising with nothing to feed it. */
#ifndef DGPML_SOLVER_STEPPING_GROWTH_CHECK_H
#define DGPML_SOLVER_STEPPING_GROWTH_CHECK_H

#include "solver/solver.h"

/* Accounts for sources of a given norm, and for the root of a power that enters through the
 * boundary, over a time dt. */
void dgpml_growth_feed(dgpml_solver *solver, double dt, double norm, double influx);

/* Collective. To be called after each step. */
dgpml_status dgpml_growth_check(dgpml_solver *solver);

#endif
