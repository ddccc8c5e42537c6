/* The resolution that contrasts inside elements take, and the error that they leave. */
#ifndef DGPML_SURVEY_CHOICES_CONTRASTS_H
#define DGPML_SURVEY_CHOICES_CONTRASTS_H

#include "survey/choices/mesh_plan.h"
#include "survey/earth/texture.h"

/* Gives the widest spacing of nodes that the contrasts allow at each sample of an axis, within what
 * is worth its cost. `frequency` is the wavelet's. */
void dgpml_contrast_spacings(const model *earth, const texture *t, int axis, double frequency,
                             double accuracy, double *spacing);

worst_contrast dgpml_worst_contrast(const model *earth, const texture *t, double frequency,
                                    const mesh_plan *p);

#endif
