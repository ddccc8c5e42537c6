/* The spectrum is needed between the bins of a Fourier transform. It is read there through a
 * Gaussian window, whose effect is divided out of the samples beforehand (Dutt and Rokhlin, 1993).
 */
#include "survey/wavelet/time_warp.h"

#include "base/error.h"
#include "base/memory.h"
#include "survey/wavelet/fourier.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

/* This window, in bins of a transform of twice the samples, errs by about 5e-8. */
enum { TAPS = 16 };
static const double VARIANCE = 1.7;

/* Series that are transformed side by side, and samples of room for what rings round the ends. */
enum { AT_ONCE = 4, RINGING = 24 };

/* The band is closed smoothly from this part of its limit on. */
static const double PASSED = 0.8;

/* One frequency of the result. */
typedef struct {
    size_t first_bin;
    double weight[TAPS], real, imaginary;
} reading;

typedef struct {
    const time_warp *warp;
    fourier forth, back;
    double *scale; /* of each given sample */
    reading *readings;
    size_t frequencies;
} warper;

static double middle_of(const time_grid *grid) {
    return floor((double)grid->count / 2);
}

/* The fade is an error function that is as steep as the band allows at its length. */
static void set_scales(const warper *p) {
    const time_warp *w = p->warp;
    const double fading = w->fade / w->from.interval, deviation = sqrt(fading / 5.5);
    for (size_t n = 0; n < w->from.count; n++) {
        const double turn = M_PI * ((double)n - middle_of(&w->from)) / (double)p->forth.count;
        const double past = (double)n - ((double)w->from.count - 1 - fading / 2);
        const double kept = past < -fading ? 1 : erfc(past / (M_SQRT2 * deviation)) / 2;
        p->scale[n] = kept * exp(2 * VARIANCE * turn * turn) / sqrt(2 * M_PI * VARIANCE);
    }
}

/* The Gaussian's ratios from one tap to the next are a geometric series. */
static void set_window(double bin, size_t bins, reading *r) {
    const double first = floor(bin) - (TAPS - 2) / 2.0, away = first - bin;
    const double bend = exp(-1 / VARIANCE);
    double weight = exp(-away * away / (2 * VARIANCE)), ratio = exp(-(away + 0.5) / VARIANCE);
    r->first_bin = (size_t)(first + (double)bins);
    for (int k = 0; k < TAPS; k++) {
        r->weight[k] = weight;
        weight *= ratio;
        ratio *= bend;
    }
}

/* The angular frequencies of the given samples end at `limit`. */
static void set_readings(const warper *p, double limit) {
    const time_warp *w = p->warp;
    const double period = (double)p->back.count * w->to.interval, half = w->substep / 2;
    for (size_t j = 0; j < p->frequencies; j++) {
        const double phase = 2 * M_PI * (double)j / period * half;
        const double given = (w->kind == TO_LEAPFROG ? sin(phase) : asin(phase)) / half;
        const double closing = fmax(given / limit - PASSED, 0) / (1 - PASSED);
        const double gain = (j ? 1 : 0.5) * (1 + cos(M_PI * closing)) * w->from.interval / period /
                            (w->kind == FROM_LEAPFROG_MEANS ? cos(given * half) : 1);
        const double turn = given * w->from.interval;
        reading *r = &p->readings[j];
        set_window(turn / (2 * M_PI) * (double)p->forth.count, p->forth.count, r);
        r->real = gain * cos(turn * middle_of(&w->from));
        r->imaginary = -gain * sin(turn * middle_of(&w->from));
    }
}

static dgpml_status prepare(warper *p, size_t series) {
    const time_warp *w = p->warp;
    const double half = w->substep / 2, limit = fmin(M_PI / w->from.interval, M_PI / 4 / half);
    const bool forth = w->kind == TO_LEAPFROG;
    /* The highest frequencies come this late, and must not wrap round. */
    const double latest =
        (double)(w->from.count + RINGING) * w->from.interval / (forth ? 1 : cos(limit * half));
    TRY(dgpml_fourier_create(2 * (double)w->from.count + TAPS, series, &p->forth));
    TRY(dgpml_fourier_create(fmax(latest / w->to.interval, (double)w->to.count), series, &p->back));
    const double top = (forth ? asin(limit * half) : sin(limit * half)) / half;
    p->frequencies = (size_t)(top * (double)p->back.count * w->to.interval / (2 * M_PI)) + 1;
    if (!(p->scale = dgpml_allocate(w->from.count, sizeof *p->scale)) ||
        !(p->readings = dgpml_allocate(p->frequencies, sizeof *p->readings)))
        return DGPML_ERR_MEMORY;
    set_scales(p);
    set_readings(p, limit);
    return DGPML_OK;
}

/* Adds a frequency's conjugate, which the transform then takes back. One beyond the result's rate
 * folds over, as it does in any samples. */
static void add_frequency(const warper *p, size_t j) {
    const reading *r = &p->readings[j];
    const size_t series = p->forth.series, to = (j & (p->back.count - 1)) * series;
    double real[AT_ONCE] = {0}, imaginary[AT_ONCE] = {0};
    for (size_t k = 0; k < TAPS; k++) {
        const size_t from = ((r->first_bin + k) & (p->forth.count - 1)) * series;
        for (size_t i = 0; i < series; i++) {
            real[i] += r->weight[k] * p->forth.values.real[from + i];
            imaginary[i] += r->weight[k] * p->forth.values.imaginary[from + i];
        }
    }
    for (size_t i = 0; i < series; i++) {
        p->back.values.real[to + i] += real[i] * r->real - imaginary[i] * r->imaginary;
        p->back.values.imaginary[to + i] -= real[i] * r->imaginary + imaginary[i] * r->real;
    }
}

static void warp_some(warper *p, size_t traces, const double *given, double *warped) {
    const time_warp *w = p->warp;
    const size_t series = p->forth.series, shift = p->forth.count - w->from.count / 2;
    dgpml_fourier_clear(&p->forth);
    dgpml_fourier_clear(&p->back);
    for (size_t i = 0; i < traces; i++)
        for (size_t n = 0; n < w->from.count; n++)
            p->forth.values.real[((n + shift) & (p->forth.count - 1)) * series + i] =
                p->scale[n] * *given++;
    dgpml_fourier_transform(&p->forth);
    for (size_t j = 0; j < p->frequencies; j++)
        add_frequency(p, j);
    dgpml_fourier_transform(&p->back);
    for (size_t i = 0; i < traces; i++)
        for (size_t n = 0; n < w->to.count; n++)
            *warped++ = p->back.values.real[n * series + i];
}

static void return_frequency(const warper *p, size_t j) {
    const reading *r = &p->readings[j];
    const size_t series = p->forth.series, from = (j & (p->back.count - 1)) * series;
    const double *a = p->back.values.real + from, *b = p->back.values.imaginary + from;
    double real[AT_ONCE] = {0}, imaginary[AT_ONCE] = {0};
    for (size_t i = 0; i < series; i++) {
        real[i] = a[i] * r->real + b[i] * r->imaginary;
        imaginary[i] = a[i] * r->imaginary - b[i] * r->real;
    }
    for (size_t k = 0; k < TAPS; k++) {
        const size_t to = ((r->first_bin + k) & (p->forth.count - 1)) * series;
        for (size_t i = 0; i < series; i++) {
            p->forth.values.real[to + i] += r->weight[k] * real[i];
            p->forth.values.imaginary[to + i] += r->weight[k] * imaginary[i];
        }
    }
}

static void return_some(warper *p, size_t traces, const double *warped, double *given) {
    const time_warp *w = p->warp;
    const size_t series = p->forth.series, shift = p->forth.count - w->from.count / 2;
    dgpml_fourier_clear(&p->forth);
    dgpml_fourier_clear(&p->back);
    for (size_t i = 0; i < traces; i++)
        for (size_t n = 0; n < w->to.count; n++)
            p->back.values.real[n * series + i] = *warped++;
    dgpml_fourier_transform(&p->back);
    for (size_t j = 0; j < p->frequencies; j++)
        return_frequency(p, j);
    dgpml_fourier_transform(&p->forth);
    for (size_t i = 0; i < traces; i++)
        for (size_t n = 0; n < w->from.count; n++)
            *given++ = p->scale[n] *
                       p->forth.values.real[((n + shift) & (p->forth.count - 1)) * series + i];
}

static dgpml_status warp_all(const time_warp *w, bool transposed, size_t traces, const double *in,
                             double *out) {
    warper p = {.warp = w};
    const size_t series = traces < AT_ONCE ? traces : AT_ONCE;
    const size_t in_count = (transposed ? w->to : w->from).count;
    const size_t out_count = (transposed ? w->from : w->to).count;
    const dgpml_status status = traces ? prepare(&p, series) : DGPML_OK;
    for (size_t i = 0; status == DGPML_OK && i < traces; i += series)
        (transposed ? return_some : warp_some)(&p, traces - i < series ? traces - i : series,
                                               in + i * in_count, out + i * out_count);
    dgpml_fourier_free(&p.forth);
    dgpml_fourier_free(&p.back);
    free(p.scale);
    free(p.readings);
    return status;
}

dgpml_status dgpml_time_warp(const time_warp *w, size_t traces, const double *given,
                             double *warped) {
    return warp_all(w, false, traces, given, warped);
}

dgpml_status dgpml_time_warp_transposed(const time_warp *w, size_t traces, const double *warped,
                                        double *given) {
    return warp_all(w, true, traces, warped, given);
}
