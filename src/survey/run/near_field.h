/* The correction of traces next to the source. */
#ifndef DGPML_SURVEY_RUN_NEAR_FIELD_H
#define DGPML_SURVEY_RUN_NEAR_FIELD_H

#include "survey/choices/mesh_plan.h"

/* Whether the user wants the correction, and the wavelet has the derivatives that it takes. */
bool dgpml_near_field_applies(const dgpml_survey *opt, const acquisition *s);

/* How many receivers lie close enough to `source` to be corrected. */
size_t dgpml_near_field_count(const mesh_plan *p, const acquisition *s, const double *source);

/* Adds the correction for source `index` of the shot `s`, in the medium `around` it, to the
 * `traces` that came from a solver with this `info`. */
dgpml_status dgpml_near_field_correct(const mesh_plan *p, const acquisition *s, size_t index,
                                      medium around, const dgpml_solver_info *info, double *traces);

#endif
