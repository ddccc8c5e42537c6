/* The errors that a mesh is expected to leave at sources and receivers. */
#ifndef DGPML_SURVEY_PLAN_DOUBTS_H
#define DGPML_SURVEY_PLAN_DOUBTS_H

#include "survey/plan/plan.h"

/* Raises the mesh's `doubt` for contrasts at the points. */
dgpml_status dgpml_doubt_points(const dgpml_material *material, dgpml_plan *plan);

/* Fills in the plan's `unsure` from a shot, unless an earlier one has. */
dgpml_status dgpml_doubt_near_fields(const dgpml_material *material, const shot_plan *shot,
                                     dgpml_plan *plan);

#endif
