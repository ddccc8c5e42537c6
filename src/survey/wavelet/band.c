/* The power spectrum of a wavelet. */
#include "survey/wavelet/band.h"

#include "base/memory.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

/* What a Ricker wavelet's amplitude has fallen to at 2.5 times its peak frequency. */
static const double HIGHEST_LEVEL = 0.0328;

/* Stockham's Fourier transform of a power of two of values, which moves between the two arrays.
 * Returns the one that has the result. */
static double complex *transform(size_t count, double complex *from, double complex *to) {
    for (size_t half = count / 2, stride = 1; half > 0; half /= 2, stride *= 2) {
        for (size_t k = 0; k < half; k++) {
            const double angle = -M_PI * (double)k / (double)half;
            const double complex turn = cos(angle) + sin(angle) * (double complex)I;
            for (size_t j = 0; j < stride; j++) {
                const double complex a = from[k * stride + j], b = from[(k + half) * stride + j];
                to[2 * k * stride + j] = a + b;
                to[(2 * k + 1) * stride + j] = (a - b) * turn;
            }
        }
        double complex *result = to;
        to = from;
        from = result;
    }
    return from;
}

static size_t last_above(const double complex *bins, size_t last, double amplitude) {
    while (last > 1 && cabs(bins[last]) < amplitude)
        last--;
    return last;
}

/* The frequency below which three quarters of the power lie, in bins. */
static size_t upper_quartile(const double complex *bins, size_t nyquist, double largest) {
    double total = 0, below = 0;
    for (size_t i = 0; i <= nyquist; i++)
        total += pow(cabs(bins[i]) / largest, 2);
    size_t bin = 0;
    while (bin < nyquist && below < 0.75 * total)
        below += pow(cabs(bins[bin++]) / largest, 2);
    return bin;
}

static void fill_bands(const double complex *bins, size_t nyquist, double step, double negligible,
                       wavelet_band *s) {
    size_t peak = 0;
    for (size_t i = 1; i <= nyquist; i++)
        peak = cabs(bins[i]) > cabs(bins[peak]) ? i : peak;
    const double largest = cabs(bins[peak]);
    const size_t end = last_above(bins, nyquist, negligible * largest) + 1;
    *s = (wavelet_band){.peak = (double)peak * step,
                        .highest =
                            (double)last_above(bins, nyquist, HIGHEST_LEVEL * largest) * step};
    const size_t quartile = upper_quartile(bins, nyquist, largest);
    s->typical = (double)(2 * peak < quartile ? quartile : peak) * step;
    for (size_t i = 0; i < end; i++) {
        const size_t band = i * BANDS / end;
        s->frequency[band] = (double)i * step;
        s->power[band] += pow(cabs(bins[i]) / largest, 2);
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
    size_t padded = 4096;
    while (padded < 8 * count)
        padded *= 2;
    double complex *work = dgpml_allocate(2 * padded, sizeof *work);
    if (!work)
        return DGPML_ERR_MEMORY;
    for (size_t i = 0; i < count; i++)
        work[i] = samples[i];
    fill_bands(transform(padded, work, work + padded), padded / 2, 1 / ((double)padded * interval),
               negligible, s);
    free(work);
    return DGPML_OK;
}
