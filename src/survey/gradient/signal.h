/* The linear path from the samples of a survey's wavelet to the values of a solver's sources. */
#ifndef DGPML_SURVEY_GRADIENT_SIGNAL_H
#define DGPML_SURVEY_GRADIENT_SIGNAL_H

#include "survey/run/timeline.h"

/* The wavelet that a `change` of those samples adds. It is shaped as the survey's own was. Free it
 * with dgpml_source_wavelet_free(), also after a failure. */
dgpml_status dgpml_signal_tangent(const acquisition *s, const double *change, source_wavelet *w);

/* The sources of a solver that has the single shot `s`, each of which drives one field. */
size_t dgpml_signal_components(const dgpml_solver *solver);

/* Gives the `gradient` of the samples from that of their values, [component][substep]. */
dgpml_status dgpml_signal_transpose(const dgpml_solver *solver, const timeline *t,
                                    const acquisition *s, size_t substeps, const double *of_values,
                                    double *gradient);

#endif
