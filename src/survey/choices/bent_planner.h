/* The mesh of an earth with a relief. */
#ifndef DGPML_SURVEY_CHOICES_BENT_PLANNER_H
#define DGPML_SURVEY_CHOICES_BENT_PLANNER_H

#include "survey/choices/mesh_plan.h"

/* As dgpml_mesh_plan_create(). Its depths are those of the flat mesh, and its `bend` is set. */
dgpml_status dgpml_bent_plan_create(const transport *team, const dgpml_survey *opt,
                                    const model *earth, const dgpml_material *material,
                                    const acquisition *s, mesh_plan *p);

#endif
