/* A solver of the library, set up from a plan and a survey. */
#ifndef SHOT_SIMULATION_H
#define SHOT_SIMULATION_H

#include "shot/planner/plan.h"

/* The memory that simulation_create() would take for its solver. */
bool simulation_estimate(const plan *p, const dgpml_material *material, size_t *bytes);

/* Creates a solver that all ranks share, or one for this rank alone. The caller destroys `*out`,
 * also after a failure. */
bool simulation_create(const plan *p, const dgpml_material *material, bool shared,
                       dgpml_solver **out);

/* Puts the solver of `p` at rest at t = 0, with one source at `source` and the survey's receivers.
 */
bool simulation_load_shot(dgpml_solver *solver, const plan *p, const survey *s,
                          const double *source);

/* Copies out the shot's traces, once the solver has reached the survey's duration. Other ranks than
 * the first may pass NULL. */
bool simulation_get_traces(const dgpml_solver *solver, const survey *s, double *traces);

#endif
