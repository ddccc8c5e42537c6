/* One step, by a built-in scheme or by the host. */
#ifndef DGPML_SOLVER_STEPPING_STEP_H
#define DGPML_SOLVER_STEPPING_STEP_H

#include "solver/solver.h"

/* Collective. The magnitude of what the sampled forcing adds in a time dt. */
double dgpml_forcing_magnitude(const dgpml_solver *solver, int stages, double dt);

/* Collective up to a failure. Moves on by dt to t_next, which differ by rounding at
 * most. */
dgpml_status dgpml_take_step(dgpml_solver *solver, double dt, double t_next, bool by_host);

#endif
