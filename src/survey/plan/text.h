/* What a plan tells the user, as whole lines. */
#ifndef DGPML_SURVEY_PLAN_TEXT_H
#define DGPML_SURVEY_PLAN_TEXT_H

#include "base/text/answer.h"
#include "survey/plan/plan.h"

void dgpml_plan_say_summary(const dgpml_plan *planned, answer *out);
void dgpml_plan_say_warnings(const dgpml_plan *planned, answer *out);

/* Their parts about the loss. */
void dgpml_plan_say_loss(const dgpml_plan *planned, answer *out);
void dgpml_plan_advise_on_loss(const dgpml_plan *planned, answer *out);

/* The least and the most of the Q, which is 0 where nothing is lost, or of the absorption. */
void dgpml_loss_range(const loss_values *found, int kind, double *range);

#endif
