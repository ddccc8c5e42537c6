/* The power spectrum of a wavelet. */
#ifndef SHOT_SPECTRUM_H
#define SHOT_SPECTRUM_H

#include <stdbool.h>
#include <stddef.h>

enum { BANDS = 256 };

typedef struct {
    double peak;    /* the frequency of the largest amplitude */
    double highest; /* above which all amplitudes are under 3.3% of that */
    double typical; /* the peak, unless most of the power lies far above it; never 0 */
    double frequency[BANDS], power[BANDS];
} spectrum;

/* Analyses samples that are not all zero. The bands end where the amplitudes fall for good below
 * `negligible` times the largest, so that noise in the samples does not count. */
bool spectrum_create(size_t count, const double *samples, double interval, double negligible,
                     spectrum *s);

/* Where the bands end. */
double spectrum_top(const spectrum *s);

#endif
