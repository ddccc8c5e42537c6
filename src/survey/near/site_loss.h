/* The loss round a source. */
#ifndef DGPML_SURVEY_NEAR_SITE_LOSS_H
#define DGPML_SURVEY_NEAR_SITE_LOSS_H

#include "survey/earth/loss.h"

/* Gives the mean of both values, for a uniform medium whose shear speed is `ratio` of its speed. */
dgpml_status dgpml_site_loss_mean(const model *earth, const dgpml_material *material,
                                  const surroundings *around, double ratio, double *values);

/* Gives `copy`, which has no loss yet, the material's there, with the mechanisms of `earth`. */
dgpml_status dgpml_site_loss_copy(const model *earth, const dgpml_material *material,
                                  const surroundings *around, dgpml_sampling sampling,
                                  dgpml_material *copy);

#endif
