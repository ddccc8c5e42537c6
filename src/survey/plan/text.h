/* What a plan tells the user, as whole lines. */
#ifndef DGPML_SURVEY_PLAN_TEXT_H
#define DGPML_SURVEY_PLAN_TEXT_H

#include "base/text/answer.h"
#include "survey/plan/plan.h"

void dgpml_plan_say_summary(const dgpml_plan *planned, answer *out);
void dgpml_plan_say_warnings(const dgpml_plan *planned, answer *out);

#endif
