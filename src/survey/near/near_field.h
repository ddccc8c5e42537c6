/* The correction of traces next to the source. */
#ifndef DGPML_SURVEY_NEAR_NEAR_FIELD_H
#define DGPML_SURVEY_NEAR_NEAR_FIELD_H

#include "survey/near/site.h"

/* Whether the user wants the correction, and the wavelet has the derivatives that it takes. */
bool dgpml_near_field_applies(const dgpml_survey *opt, const acquisition *s);

/* Adds the correction for source `index` of the shot `s` to the `traces` that came from `solver`.
 * It makes no call to the host, or to other ranks. */
dgpml_status dgpml_near_field_correct(const dgpml_survey *opt, const mesh_plan *p,
                                      const number_list *faces, const acquisition *s, size_t index,
                                      const source_site *site, const dgpml_solver *solver,
                                      double *traces);

#endif
