/* The filter is a sinc in Kaiser's window. */
#include "survey/gradient/smoothing.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* It keeps the band, and nothing from so many times the top of that on. */
static const double STOPPED = 1.5;

static double top_of(const wavelet_band *band) {
    return fmax(dgpml_band_top(band), band->highest);
}

/* Its ripple is a tenth of the accuracy. */
static double decibels(double accuracy) {
    return 20 * log10(10 / fmin(accuracy, 0.01));
}

double dgpml_smoothing_reach(const wavelet_band *band, double accuracy) {
    return ceil((decibels(accuracy) - 8) / (2.285 * M_PI * (STOPPED - 1))) / (4 * top_of(band));
}

/* In the layers the products err by the square of this time. */
double dgpml_smoothing_interval(const wavelet_band *band, double accuracy) {
    return sqrt(fmin(accuracy / 0.01, 1)) / ((1 + STOPPED) * top_of(band));
}

static double bessel_i0(double x) {
    double sum = 1, term = 1;
    for (int k = 1; term > 1e-17 * sum; k++)
        sum += term *= x * x / (4.0 * k * k);
    return sum;
}

/* `corner` is in cycles a substep. */
static void fill_taps(size_t half, double corner, double accuracy, double *taps) {
    const double shape = 0.1102 * (decibels(accuracy) - 8.7);
    taps[half] = 2 * corner;
    for (size_t k = 1; k <= half; k++) {
        const double x = M_PI * (double)k, part = (double)k / (double)half;
        taps[half - k] = taps[half + k] =
            sin(2 * corner * x) / x * bessel_i0(shape * sqrt(1 - part * part)) / bessel_i0(shape);
    }
}

static void add_taps(size_t count, double weight, const double *restrict taps,
                     double *restrict sum) {
    for (size_t k = 0; weight != 0 && k < count; k++)
        sum[k] += weight * taps[k];
}

dgpml_status dgpml_smooth_spikes(const wavelet_band *band, double accuracy,
                                 const linear_settings *run, size_t series, const double *spikes,
                                 double *smooth) {
    const double corner = fmin((1 + STOPPED) / 2 * top_of(band) * run->substep, 0.5);
    const size_t half = run->sample_stride == 1 && run->record_stride == 1
                            ? 0
                            : (size_t)ceil(dgpml_smoothing_reach(band, accuracy) / run->substep);
    double *taps = dgpml_allocate(2 * half + 1, sizeof *taps);
    if (!taps)
        return DGPML_ERR_MEMORY;
    fill_taps(half, half ? corner : 0.5, accuracy, taps);
    for (size_t i = 0; i < series; i++, smooth += run->substeps) {
        for (size_t at = 0; at < run->substeps; at += run->record_stride) {
            const size_t first = at > half ? at - half : 0;
            const size_t end = at + half < run->substeps ? at + half + 1 : run->substeps;
            add_taps(end - first, *spikes++, taps + (first + half - at), smooth + first);
        }
    }
    free(taps);
    return DGPML_OK;
}
