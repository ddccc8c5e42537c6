/* The correction of traces next to the source. */
#ifndef DGPML_SURVEY_NEAR_NEAR_FIELD_H
#define DGPML_SURVEY_NEAR_NEAR_FIELD_H

#include "survey/near/site.h"

#include <dgpml/coupling.h>

/* Whether the user wants the correction, and the wavelet has the derivatives that it takes. */
bool dgpml_near_field_applies(const dgpml_survey *opt, const acquisition *s);

/* A shot whose solver has reached its end. */
typedef struct {
    const dgpml_survey *opt;
    const mesh_plan *mesh;
    const number_list *faces;
    const acquisition *layout;
    const dgpml_solver *solver;
    dgpml_progress_fn watch; /* of the runs on patches, or NULL */
    void *user;
} finished_run;

/* Adds the correction for source `index` to the run's `traces`. It makes no call to other ranks,
 * and none to the host but `watch`. */
dgpml_status dgpml_near_field_correct(const finished_run *run, size_t index,
                                      const source_site *site, double *traces);

#endif
