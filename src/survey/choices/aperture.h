/* The part of the model and of the mesh on which one shot runs. */
#ifndef DGPML_SURVEY_CHOICES_APERTURE_H
#define DGPML_SURVEY_CHOICES_APERTURE_H

#include "survey/choices/mesh_plan.h"
#include "survey/earth/part.h"

/* Gives the samples within the aperture of the single shot `s`, and the elements of `whole` that
 * cover them, with layers. Without an aperture that is all. The caller frees `part`, also after a
 * failure. */
dgpml_status dgpml_aperture_cut(const dgpml_survey *opt, const model *earth, const acquisition *s,
                                const mesh_plan *whole, sample_box *box, mesh_plan *part);

#endif
