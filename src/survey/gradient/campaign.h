/* Runs the shots of a plan for gradients, in rounds of as many as run side by side. */
#ifndef DGPML_SURVEY_GRADIENT_CAMPAIGN_H
#define DGPML_SURVEY_GRADIENT_CAMPAIGN_H

#include "survey/gradient/passes.h"

#include <dgpml/gradient.h>

typedef enum { FOR_TRACES, FOR_BORN, FOR_GRADIENT } campaign_goal;

/* What the host asks for, once it has been checked. */
typedef struct {
    campaign_goal goal;
    const dgpml_plan *plan;
    const dgpml_material *material;
    size_t first, shots;
    double *arrays[PARAMETER_ARRAYS]; /* a gradient is added to them */
    double *gathers;                  /* unless it is for a gradient */
    dgpml_misfit_fn fn;
    double *misfit; /* is added to */
    dgpml_plan_progress_fn progress;
    void *user;
    bool accumulates;
} campaign_order;

/* Only a gradient takes more than one rank. The caller releases the team. */
dgpml_status dgpml_campaign_run(const transport *team, const campaign_order *order);

#endif
