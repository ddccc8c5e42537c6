/* How many shots of a plan for gradients run side by side, and with what memory. */
#ifndef DGPML_SURVEY_GRADIENT_BUDGET_H
#define DGPML_SURVEY_GRADIENT_BUDGET_H

#include "survey/plan/plan.h"

typedef struct {
    dealing deal;
    double memory; /* for each linear run, beside its solver and the survey's own arrays */
} budget;

/* For `shots` shots and a gradient of so many `arrays`. Collective; all ranks get the same. */
dgpml_status dgpml_budget_choose(const transport *team, const dgpml_plan *plan, size_t shots,
                                 int arrays, budget *b);

#endif
