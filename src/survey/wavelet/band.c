/* The power spectrum of a wavelet. */
#include "survey/wavelet/band.h"

#include "base/error.h"
#include "survey/wavelet/fourier.h"

#include <math.h>

static size_t last_above(const double *power, size_t last, double amplitude) {
    while (last > 1 && power[last] < amplitude * amplitude)
        last--;
    return last;
}

/* The frequency below which three quarters of the power lie, in bins. */
static size_t upper_quartile(const double *power, size_t nyquist) {
    double total = 0, below = 0;
    for (size_t i = 0; i <= nyquist; i++)
        total += power[i];
    size_t bin = 0;
    while (bin < nyquist && below < 0.75 * total)
        below += power[bin++];
    return bin;
}

/* Turns the real parts into the power over its largest, and returns the bin of that. */
static size_t take_power(complex_array bins, size_t nyquist) {
    double *power = bins.real;
    size_t peak = 0;
    for (size_t i = 0; i <= nyquist; i++) {
        power[i] = bins.real[i] * bins.real[i] + bins.imaginary[i] * bins.imaginary[i];
        peak = power[i] > power[peak] ? i : peak;
    }
    const double largest = power[peak];
    for (size_t i = 0; i <= nyquist; i++)
        power[i] /= largest;
    return peak;
}

static void fill_bands(complex_array bins, size_t nyquist, double step, double negligible,
                       wavelet_band *s) {
    const size_t peak = take_power(bins, nyquist), quartile = upper_quartile(bins.real, nyquist);
    const size_t end = last_above(bins.real, nyquist, negligible) + 1;
    *s = (wavelet_band){.peak = (double)peak * step,
                        .highest = (double)last_above(bins.real, nyquist, HIGHEST_LEVEL) * step,
                        .typical = (double)(2 * peak < quartile ? quartile : peak) * step};
    for (size_t i = 0; i < end; i++) {
        const size_t band = i * BANDS / end;
        s->frequency[band] = (double)i * step;
        s->power[band] += bins.real[i];
    }
}

double dgpml_band_top(const wavelet_band *s) {
    double top = 0;
    for (int i = 0; i < BANDS; i++)
        top = fmax(top, s->frequency[i]);
    return top;
}

dgpml_status dgpml_band_create(size_t count, const double *samples, double interval,
                               double negligible, wavelet_band *s) {
    fourier f;
    TRY(dgpml_fourier_create(fmax(8 * (double)count, 4096), 1, &f));
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, fabs(samples[i]));
    for (size_t i = 0; i < count; i++)
        f.values.real[i] = samples[i] / largest; /* so that its square is in range */
    dgpml_fourier_transform(&f);
    fill_bands(f.values, f.count / 2, 1 / ((double)f.count * interval), negligible, s);
    dgpml_fourier_free(&f);
    return DGPML_OK;
}
