/* The power spectrum of a wavelet. */
#ifndef DGPML_SURVEY_WAVELET_BAND_H
#define DGPML_SURVEY_WAVELET_BAND_H

#include <dgpml/common.h>
#include <stdbool.h>
#include <stddef.h>

enum { BANDS = 256 };

/* What a Ricker wavelet's amplitude has fallen to at 2.5 times its peak frequency. */
#define HIGHEST_LEVEL 0.0328

typedef struct {
    double peak;    /* the frequency of the largest amplitude */
    double highest; /* above which all amplitudes are under 3.3% of that */
    double typical; /* the peak, unless most of the power lies far above it; never 0 */
    double frequency[BANDS], power[BANDS];
} wavelet_band;

/* Analyses samples that are not all zero. The bands end where the amplitudes fall for good below
 * `negligible` times the largest, so that noise in the samples does not count. */
dgpml_status dgpml_band_create(size_t count, const double *samples, double interval,
                               double negligible, wavelet_band *s);

/* Where the bands end. */
double dgpml_band_top(const wavelet_band *s);

#endif
