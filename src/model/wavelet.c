/* The wavelet handle. */
#include "model/wavelet.h"

#include "base/check.h"
#include "base/float_scope.h"
#include "base/memory.h"

#include <float.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

typedef enum { WAVELET_BELL, WAVELET_SAMPLED, WAVELET_FUNCTION } wavelet_kind;

struct dgpml_wavelet {
    atomic_size_t references;
    wavelet_kind kind;
    double origin, scale; /* Bells and samples are functions of z = (t - origin) / scale. */
    /* A bell is height He_rank(z) exp(-z^2 / 2), with a Hermite polynomial of rank 0 or 2. */
    int rank;
    double height;
    dgpml_wavelet_fn fn;
    void *user;
    digest shape; /* of the samples */
    size_t count;
    double samples[];
};

enum { WIDEST_STENCIL = 24, NARROWEST_STENCIL = 6 };

/* Beyond this many standard deviations a bell is below 1e-195 of its peak, and taken as zero. */
static const double BELL_REACH = 30;

static dgpml_status create(wavelet_kind kind, double origin, double scale, size_t samples,
                           dgpml_wavelet **out) {
    dgpml_wavelet *wavelet = dgpml_allocate(1, sizeof *wavelet + samples * sizeof(double));
    if (!wavelet)
        return DGPML_ERR_MEMORY;
    atomic_init(&wavelet->references, 1);
    wavelet->kind = kind;
    wavelet->origin = origin;
    wavelet->scale = scale;
    wavelet->count = samples;
    *out = wavelet;
    return DGPML_OK;
}

static dgpml_status check_scale(const char *name, double value) {
    TRY(dgpml_check_positive(name, value));
    return dgpml_check_range(name, value, 1e-120, 1e120);
}

static dgpml_status create_bell(double t0, double sigma, int rank, double height,
                                dgpml_wavelet **out) {
    TRY(dgpml_check_finite("t0", t0));
    TRY(create(WAVELET_BELL, t0, sigma, 0, out));
    (*out)->rank = rank;
    (*out)->height = height;
    return DGPML_OK;
}

dgpml_status dgpml_wavelet_create_gaussian(double t0, double sigma, dgpml_wavelet **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    TRY(check_scale("sigma", sigma));
    return create_bell(t0, sigma, 0, 1 / (sigma * sqrt(2 * M_PI)), out);
}

dgpml_status dgpml_wavelet_create_ricker(double frequency, double t0, dgpml_wavelet **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    TRY(check_scale("frequency", frequency));
    return create_bell(t0, 1 / (M_SQRT2 * M_PI * frequency), 2, -1, out);
}

dgpml_status dgpml_wavelet_create_sampled(size_t count, const double *values, double start,
                                          double interval, dgpml_wavelet **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    REQUIRE(values);
    if (count < 2)
        return FAIL(DGPML_ERR_ARGUMENT, "count is %zu; a wavelet needs at least 2 samples", count);
    TRY(dgpml_check_finite("start", start));
    TRY(check_scale("interval", interval));
    TRY(dgpml_check_memory("the wavelet", (double)count * sizeof *values));
    for (size_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return FAIL(DGPML_ERR_ARGUMENT, "values[%zu] is %g; it must be finite", i, values[i]);
    TRY(create(WAVELET_SAMPLED, start, interval, count, out));
    memcpy((*out)->samples, values, count * sizeof *values);
    double peak = DBL_MIN;
    for (size_t i = 0; i < count; i++)
        peak = fmax(peak, fabs(values[i]));
    for (size_t i = 0; i < count; i++)
        digest_add_signed(&(*out)->shape, i, values[i] / 2, peak / 2);
    return DGPML_OK;
}

dgpml_status dgpml_wavelet_create_function(dgpml_wavelet_fn fn, void *user, dgpml_wavelet **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    REQUIRE(fn);
    TRY(create(WAVELET_FUNCTION, 0, 1, 0, out));
    (*out)->fn = fn;
    (*out)->user = user;
    return DGPML_OK;
}

dgpml_wavelet *dgpml_wavelet_share(const dgpml_wavelet *wavelet) {
    /* Only the count of references changes, which no holder can observe. */
    union {
        const dgpml_wavelet *given;
        dgpml_wavelet *shared;
    } handle = {wavelet};
    atomic_fetch_add(&handle.shared->references, 1);
    return handle.shared;
}

void dgpml_wavelet_destroy(dgpml_wavelet *wavelet) {
    if (wavelet && atomic_fetch_sub(&wavelet->references, 1) == 1)
        free(wavelet);
}

void dgpml_wavelet_digest(const dgpml_wavelet *wavelet, size_t index, digest *d) {
    const uint64_t factor = index % 251 + 1; /* so that two sources cannot trade their samples */
    d->sum += factor * wavelet->shape.sum;
    d->terms += factor * factor * wavelet->shape.terms;
    digest_add_signed(d, 4 * index, 4 * (int)wavelet->kind + wavelet->rank, 1);
    digest_add_signed(d, 4 * index + 1, wavelet->origin, wavelet->scale);
    digest_add_signed(d, 4 * index + 2, wavelet->scale, 0);
}

bool dgpml_wavelet_calls_host(const dgpml_wavelet *wavelet) {
    return wavelet->kind == WAVELET_FUNCTION;
}

bool dgpml_wavelet_has_series(const dgpml_wavelet *wavelet, double dt) {
    /* Beyond this the terms grow to many times the wavelet before they fall. */
    return wavelet->kind == WAVELET_BELL && dt <= 1.5 * wavelet->scale;
}

void dgpml_wavelet_derivatives(const dgpml_wavelet *wavelet, double t, double dt, int count,
                               double *scaled) {
    memset(scaled, 0, (size_t)count * sizeof *scaled);
    if (fabs(t - wavelet->origin) > BELL_REACH * wavelet->scale)
        return;
    /* Differentiating He_k(z) exp(-z^2 / 2) raises k and flips the sign. */
    const double z = (t - wavelet->origin) / wavelet->scale;
    double factor = wavelet->height * exp(-0.5 * z * z), hermite = 1, previous = 0;
    for (int k = 0; k < wavelet->rank + count; k++) {
        if (k >= wavelet->rank) {
            scaled[k - wavelet->rank] = factor * hermite;
            factor *= -dt / wavelet->scale;
        }
        const double next = z * hermite - k * previous;
        previous = hermite;
        hermite = next;
    }
}

/* Barycentric interpolation through `count` samples at 0, 1, 2, ... */
static double interpolate(const double *samples, size_t count, double z) {
    double weight = 1, sum = 0, norm = 0;
    for (size_t i = 0; i < count; i++) {
        const double distance = z - (double)i;
        if (fabs(distance) < DBL_EPSILON)
            return samples[i];
        sum += weight / distance * samples[i];
        norm += weight / distance;
        weight *= -(double)(count - 1 - i) / (double)(i + 1);
    }
    return sum / norm;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* The samples through which a value is interpolated, and where it lies among them. */
typedef struct {
    size_t first, width; /* none beyond the ends */
    double z;
} stencil;

static stencil stencil_at(size_t count, double start, double interval, double t) {
    const double last = (double)(count - 1), rounding = 1e-9, since = t - start;
    if (since < -rounding * interval || since > (last + rounding) * interval)
        return (stencil){0};
    const double z = fmin(fmax(since / interval, 0), last);

    /* Wide stencils are well conditioned only when centred, so they shrink towards the ends. */
    const size_t before = (size_t)z + 1, after = count - before;
    size_t width = smaller(2 * smaller(before, after), WIDEST_STENCIL);
    if (width < NARROWEST_STENCIL)
        width = smaller(NARROWEST_STENCIL, count);
    const size_t first = smaller(before - smaller(before, width / 2), count - width);
    return (stencil){first, width, z - (double)first};
}

static double sampled_value(const dgpml_wavelet *wavelet, double t) {
    const stencil s = stencil_at(wavelet->count, wavelet->origin, wavelet->scale, t);
    return s.width ? interpolate(wavelet->samples + s.first, s.width, s.z) : 0;
}

void dgpml_wavelet_spread(size_t count, double *samples, double start, double interval, double t,
                          double value) {
    const stencil s = stencil_at(count, start, interval, t);
    double share[WIDEST_STENCIL], weight = 1, norm = 0;
    for (size_t i = 0; i < s.width; i++) {
        const double distance = s.z - (double)i;
        if (fabs(distance) < DBL_EPSILON) {
            samples[s.first + i] += value;
            return;
        }
        norm += share[i] = weight / distance;
        weight *= -(double)(s.width - 1 - i) / (double)(i + 1);
    }
    for (size_t i = 0; i < s.width; i++)
        samples[s.first + i] += value * share[i] / norm;
}

static dgpml_status ask_function(const dgpml_wavelet *wavelet, double t, double *value) {
    double answer = NAN;
    const int code = AS_HOST(wavelet->fn(t, &answer, wavelet->user));
    if (code != 0)
        return FAIL(DGPML_ERR_CALLBACK, "the wavelet's function returned %d at t = %g", code, t);
    if (!isfinite(answer))
        return FAIL(DGPML_ERR_ARGUMENT, "the wavelet is %g at t = %g; it must be finite", answer,
                    t);
    *value = answer;
    return DGPML_OK;
}

dgpml_status dgpml_wavelet_evaluate(const dgpml_wavelet *wavelet, double t, double *value) {
    OWN_FLOAT_MODE;
    REQUIRE(wavelet);
    REQUIRE(value);
    TRY(dgpml_check_finite("t", t));
    if (wavelet->kind == WAVELET_FUNCTION)
        return ask_function(wavelet, t, value);
    if (wavelet->kind == WAVELET_BELL)
        dgpml_wavelet_derivatives(wavelet, t, 0, 1, value);
    else
        *value = sampled_value(wavelet, t);
    return DGPML_OK;
}
