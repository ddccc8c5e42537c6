/* The adjoint sources of recordings that skip substeps.
 *
 * Their exact transpose is a spike at each recorded substep. The forward field has no frequencies
 * above the wavelet's band, so those of the spikes add nothing to the gradient. Once they are
 * filtered out, the two fields need to meet only at a rate that their bands allow. */
#ifndef DGPML_SURVEY_GRADIENT_SMOOTHING_H
#define DGPML_SURVEY_GRADIENT_SMOOTHING_H

#include "solver/linear/linear.h"
#include "survey/wavelet/band.h"

/* The time by which the filter spreads a spike to either side. */
double dgpml_smoothing_reach(const wavelet_band *band, double accuracy);

/* The longest time between two products of the fields. */
double dgpml_smoothing_interval(const wavelet_band *band, double accuracy);

/* Adds [series][recorded substep] to [series][substep]. */
dgpml_status dgpml_smooth_spikes(const wavelet_band *band, double accuracy,
                                 const linear_settings *run, size_t series, const double *spikes,
                                 double *smooth);

#endif
