/* How many shots of a plan for gradients run side by side, and with what memory. */
#ifndef DGPML_SURVEY_GRADIENT_BUDGET_H
#define DGPML_SURVEY_GRADIENT_BUDGET_H

#include "survey/plan/plan.h"

typedef struct {
    dealing deal;
    double memory;   /* for each shot */
    double overhead; /* the part of that which the solver and the survey's own arrays take */
} budget;

/* Collective; all ranks get the same memory and as many shots at once. */
dgpml_status dgpml_budget_choose(const transport *team, const dgpml_plan *plan, size_t shots,
                                 budget *b);

/* About what a shot would keep of its forward field without recomputing any. */
double dgpml_history_bytes(const dgpml_plan *plan);

#endif
