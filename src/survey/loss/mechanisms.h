/* The relaxation mechanisms of a plan. */
#ifndef DGPML_SURVEY_LOSS_MECHANISMS_H
#define DGPML_SURVEY_LOSS_MECHANISMS_H

#include "survey/choices/mesh_plan.h"

/* The part of the accuracy that the fit may take. */
#define LOSS_SHARE 0.55

/* The greatest 1 / Q that a scan has found, at the reference frequency of `law`. */
double dgpml_greatest_loss(const dgpml_attenuation *law, const loss_values *found);

/* Settles the law of `earth->relaxation`, and all else that the mesh depends on. */
dgpml_status dgpml_loss_law_choose(const dgpml_survey *opt, const dgpml_material *material,
                                   const wavelet_band *band, model *earth);

/* Fits its mechanisms to the waves of a survey on this mesh, and eases its layers for them. */
dgpml_status dgpml_mechanisms_fit(const dgpml_survey *opt, const wavelet_band *band,
                                  mesh_plan *mesh, model *earth);

#endif
