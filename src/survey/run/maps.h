/* The peak maps of a shot. */
#ifndef DGPML_SURVEY_RUN_MAPS_H
#define DGPML_SURVEY_RUN_MAPS_H

#include "survey/plan/plan.h"

/* What a solver holds for the maps of a shot. */
double dgpml_shot_maps_bytes(const shot_plan *shot);

/* Has a new solver gather them, and take steps that meet their frames. */
dgpml_status dgpml_shot_maps_start(const dgpml_plan *plan, const shot_plan *shot,
                                   dgpml_solver *solver);

/* Collective. `maps` may be NULL. */
dgpml_status dgpml_shot_maps_get(const dgpml_solver *solver, size_t count, double *maps);

#endif
