/* A solver of the library, set up from a plan and a survey. */
#ifndef SHOT_SIMULATION_H
#define SHOT_SIMULATION_H

#include "plan.h"

/* The memory that simulation_create() would take for its solver. */
bool simulation_estimate(const plan *p, const dgpml_material *material, size_t *bytes);

/* Creates a solver with the survey's source, recording at its receivers. The caller destroys
 * `*out`, also after a failure. */
bool simulation_create(const plan *p, const dgpml_material *material, const survey *shot,
                       dgpml_solver **out);

/* The pressure as [receiver][sample], once the solver has reached the survey's duration. The caller
 * frees `*traces`, also after a failure. */
bool simulation_get_traces(const dgpml_solver *solver, const survey *shot, double **traces);

#endif
