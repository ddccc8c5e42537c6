/* Chooses whatever the options leave open. */
#ifndef DGPML_SURVEY_CHOICES_PLANNER_H
#define DGPML_SURVEY_CHOICES_PLANNER_H

#include "survey/choices/mesh_plan.h"

/* Collective, and reads a scanned earth once more. `p` starts zeroed, and is to be freed also after
 * a failure. */
dgpml_status dgpml_mesh_plan_create(const transport *team, const dgpml_survey *opt,
                                    const model *earth, const dgpml_material *material,
                                    const acquisition *s, mesh_plan *p);

#endif
