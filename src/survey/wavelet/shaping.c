/* Operations on the evenly spaced samples of a wavelet. */
#include "survey/wavelet/shaping.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The filter's half length in periods, and its frequency of half amplitude, both for the highest
 * frequency that it keeps. */
static const double FILTER_PERIODS = 6, FILTER_CORNER = 1.25;

double dgpml_series_end(const series *s) {
    return s->start + (double)(s->count - 1) * s->interval;
}

double dgpml_series_peak(const series *s) {
    double peak = 0;
    for (size_t i = 0; i < s->count; i++)
        peak = fmax(peak, fabs(s->values[i]));
    return peak;
}

/* How many samples it takes to reach the time `t`, or all of them. */
static size_t count_to(const series *s, double t) {
    return (size_t)fmin(fmax(ceil((t - s->start) / s->interval) + 1, 0), (double)s->count);
}

static double steepest_rise(const series *s) {
    double rise = 0;
    for (size_t i = 1; i < s->count; i++)
        rise = fmax(rise, fabs(s->values[i] - s->values[i - 1]));
    return rise;
}

/* The crest of an oscillation is flat too, but not for a quarter of the time that it took to rise.
 */
bool dgpml_series_has_settled(const series *s) {
    const double last = s->values[s->count - 1], rise = steepest_rise(s);
    const double span = rise > 0 ? fmax(dgpml_series_peak(s) / rise / 4, 2) : 1;
    for (size_t back = 1; back < s->count && (double)back <= span; back++)
        if (fabs(s->values[s->count - 1 - back] - last) > 2e-3 * fabs(last))
            return false;
    return true;
}

/* A count beyond all memory stays so, without overflow. */
static double *allocate_samples(double count) {
    return dgpml_allocate((size_t)fmin(count, 1e18), sizeof(double));
}

dgpml_status dgpml_series_continue(series *s, double t, double rise) {
    const double count = fmax(ceil((t - s->start) / s->interval) + 1, (double)s->count);
    double *values = allocate_samples(count);
    if (!values)
        return DGPML_ERR_MEMORY;
    memcpy(values, s->values, s->count * sizeof *values);
    for (; s->count < (size_t)count; s->count++)
        values[s->count] = values[s->count - 1] + rise;
    free(s->values);
    s->values = values;
    return DGPML_OK;
}

double dgpml_series_filter_reach(const series *s, double frequency) {
    if (FILTER_CORNER * frequency * s->interval >= 0.5)
        return 0;
    return ceil(FILTER_PERIODS / (frequency * s->interval) - 1e-6) * s->interval;
}

/* A sinc in Blackman's window, from its centre outwards. `corner` is in cycles a sample. */
static void fill_taps(size_t half, double corner, double *taps) {
    double sum = taps[0] = 2 * corner;
    for (size_t k = 1; k <= half; k++) {
        const double x = M_PI * (double)k, angle = x / (double)half;
        taps[k] = sin(2 * corner * x) / x * (0.42 + 0.5 * cos(angle) + 0.08 * cos(2 * angle));
        sum += 2 * taps[k];
    }
    for (size_t k = 0; k <= half; k++)
        taps[k] /= sum;
}

/* Sample `i` of the result lies at sample `i - half` of `s`. */
static double convolve(const series *s, size_t half, const double *taps, size_t i) {
    double sum = 0;
    for (size_t k = i > 2 * half ? i - 2 * half : 0; k <= i && k < s->count; k++)
        sum += s->values[k] * taps[k + half > i ? k + half - i : i - half - k];
    return sum;
}

dgpml_status dgpml_series_low_pass(series *s, double frequency, double horizon, double *removed) {
    const double reach = dgpml_series_filter_reach(s, frequency);
    double *taps = allocate_samples(reach / s->interval + 2);
    if (!taps)
        return DGPML_ERR_MEMORY;
    const size_t half = (size_t)round(reach / s->interval);
    series out = {s->count + 2 * half, NULL, s->start - reach, s->interval};
    out.count = count_to(&out, fmax(horizon, s->start) + reach);
    if ((out.values = allocate_samples((double)out.count)) != NULL) {
        fill_taps(half, FILTER_CORNER * frequency * s->interval, taps);
        const size_t judged = count_to(&out, horizon);
        double before = 0, change = 0;
        for (size_t i = 0; i < out.count; i++) {
            const double old = i >= half && i - half < s->count ? s->values[i - half] : 0;
            out.values[i] = convolve(s, half, taps, i);
            before = i < judged ? hypot(before, old) : before;
            change = i < judged ? hypot(change, out.values[i] - old) : change;
        }
        *removed = before > 0 ? change / before : 0;
        free(s->values);
        *s = out;
    }
    free(taps);
    return out.values ? DGPML_OK : DGPML_ERR_MEMORY;
}

/* A high-pass filter of first order, with its corner at the rate at which `s` changes, takes away
 * the level and leaves the high frequencies. The changes fade over the last period before `t`, so
 * that the end adds none. */
dgpml_status dgpml_series_as_pulse(const series *s, double t, series *pulse) {
    series met = *s;
    met.count = count_to(s, t);
    const double count = (double)met.count;
    const double rate = fmax(steepest_rise(&met) / dgpml_series_peak(&met), 1 / count);
    const double fade = fmin(2 * M_PI / rate, count / 2), decay = exp(-rate);
    *pulse = (series){met.count + (size_t)(20 / rate), NULL, s->start, s->interval};
    if (!(pulse->values = allocate_samples((double)pulse->count)))
        return DGPML_ERR_MEMORY;
    pulse->values[0] = s->values[0];
    for (size_t i = 1; i < pulse->count; i++) {
        const double rise = i < met.count ? s->values[i] - s->values[i - 1] : 0;
        const double weight = sin(M_PI / 2 * fmin((count - (double)i) / fade, 1));
        pulse->values[i] = decay * pulse->values[i - 1] + weight * weight * rise;
    }
    return DGPML_OK;
}
