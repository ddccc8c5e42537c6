/* A solver of the library, set up from a plan and a survey. */
#ifndef DGPML_SURVEY_RUN_SIMULATION_H
#define DGPML_SURVEY_RUN_SIMULATION_H

#include "survey/choices/mesh_plan.h"

/* The memory that a solver would take. */
dgpml_status dgpml_simulation_estimate(const mesh_plan *p, const dgpml_material *material,
                                       size_t *bytes);

/* Creates a solver on the ranks of `team`, which it takes over, also if it fails. */
dgpml_status dgpml_simulation_create(const transport *team, const mesh_plan *p,
                                     const dgpml_material *material, dgpml_solver **out);

/* Puts the solver of `p` at rest at t = 0, with the sources and receivers of the single shot `s`.
 */
dgpml_status dgpml_simulation_load(dgpml_solver *solver, const mesh_plan *p, const acquisition *s);

/* Gives the traces of that shot at its end time. Other ranks than the first may pass NULL. */
dgpml_status dgpml_simulation_get_traces(const dgpml_solver *solver, const mesh_plan *p,
                                         const acquisition *s, double *traces);

static inline void release_team(const transport *team) {
    if (team->release)
        team->release(team->context);
}

#endif
