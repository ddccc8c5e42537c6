/* The relief of a plan: how it comes about, and what the plan tells of it. */
#ifndef DGPML_SURVEY_PLAN_TERRAIN_H
#define DGPML_SURVEY_PLAN_TERRAIN_H

#include "base/text/answer.h"
#include "survey/plan/plan.h"

/* Scans the plan's earth, and gives it a relief if it has one. The ranks share this work. */
dgpml_status dgpml_survey_earth(const transport *team, const dgpml_material *material,
                                dgpml_plan *plan);

/* The depths of a sheet over the model's columns, on the map. */
void dgpml_put_depths(const model *earth, const sheet *s, answer *a);

void dgpml_say_relief(const dgpml_plan *plan, answer *out);
void dgpml_advise_on_relief(const dgpml_plan *plan, answer *out);

#endif
