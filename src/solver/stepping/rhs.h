/* The time derivative of a state vector that the host brings. */
#ifndef DGPML_SOLVER_STEPPING_RHS_H
#define DGPML_SOLVER_STEPPING_RHS_H

#include "solver/solver.h"

/* Collective up to a failure. */
dgpml_status dgpml_evaluate_rhs(dgpml_solver *solver, double t, size_t count, const double *q,
                                double *dq_dt);

#endif
