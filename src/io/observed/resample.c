/* A sinc under Kaiser's window. A record seldom ends in silence, so a trace is first continued
 * beyond its ends by linear prediction. */
#include "io/observed/resample.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The window errs by 1e-5 or so, outside a transition of an eighth of the cutoff on either side. */
enum { LOBES = 28, ORDER = 12, FITTED = 64 };
static const double SHAPE = 11;
static const double CUTOFF =
    0.9; /* of a lower Nyquist frequency, so that the transition ends there */
static const double SAME_TIME = 1e-4; /* of an interval */

static double end_of(const time_axis *axis) {
    return axis->start + (double)(axis->samples - 1) * axis->interval;
}

/* Where a sample of `to` lies, in samples of `from`. */
static double place_of(const time_axis *from, const time_axis *to, size_t sample) {
    return (to->start - from->start + (double)sample * to->interval) / from->interval;
}

bool dgpml_io_axes_coincide(const time_axis *from, const time_axis *to) {
    const double first = place_of(from, to, 0), last = place_of(from, to, to->samples - 1);
    const double shift = round(first), end = shift + (double)(to->samples - 1);
    return fabs(first - shift) < SAME_TIME && fabs(last - end) < SAME_TIME && shift >= 0 &&
           end < (double)from->samples;
}

dgpml_status dgpml_io_check_resampling(const time_axis *from, const time_axis *to, double highest) {
    if (dgpml_io_axes_coincide(from, to))
        return DGPML_OK;
    if (!(place_of(from, to, 0) > SAME_TIME - 1 &&
          place_of(from, to, to->samples - 1) < (double)from->samples - SAME_TIME))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "its times run from %g to %g, which does not cover the record from %g to %g; "
                    "see `start_time` and `duration`",
                    from->start, end_of(from), to->start, end_of(to));
    if (2 * highest * from->interval > 1)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "its interval of %g aliases the wavelet, which reaches the frequency %g, so it "
                    "cannot be resampled; give it as the `sample_interval`",
                    from->interval, highest);
    if (2 * highest * to->interval > 1)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "resampling it from the interval %g to %g would alias the wavelet, which "
                    "reaches the frequency %g; shorten the `sample_interval`",
                    from->interval, to->interval, highest);
    return DGPML_OK;
}

static double bessel_i0(double x) {
    double sum = 1, term = 1;
    for (int k = 1; term > 1e-16 * sum; k++) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

static double windowed_sinc(double x) {
    if (fabs(x) >= LOBES)
        return 0;
    const double sinc = x == 0 ? 1 : sin(M_PI * x) / (M_PI * x);
    return sinc * bessel_i0(SHAPE * sqrt(1 - x * x / (LOBES * LOBES)));
}

/* In the padded trace. */
static size_t first_tap(const resampler *r, size_t sample) {
    return (size_t)(floor(place_of(&r->from, &r->to, sample)) + 2);
}

static void weigh(const resampler *r, double cutoff) {
    const double scale = cutoff / bessel_i0(SHAPE);
    for (size_t i = 0; i < r->to.samples; i++) {
        const double first =
            (double)first_tap(r, i) - (double)r->margin - place_of(&r->from, &r->to, i);
        for (size_t tap = 0; tap < r->taps; tap++)
            r->weights[i * r->taps + tap] = scale * windowed_sinc(cutoff * (first + (double)tap));
    }
}

dgpml_status dgpml_io_resampler_create(const time_axis *from, const time_axis *to, resampler *r) {
    const double ratio = from->interval / to->interval;
    const double cutoff = ratio < 1 - SAME_TIME ? CUTOFF * ratio : 1, reach = ceil(LOBES / cutoff);
    *r = (resampler){.from = *from, .to = *to};
    if (!dgpml_io_axes_coincide(from, to)) {
        TRY(dgpml_check_memory("resampling", 2 * reach * (double)to->samples * sizeof(double)));
        r->margin = (size_t)reach + 1;
        r->taps = 2 * (size_t)reach;
        if (!(r->weights = dgpml_allocate(to->samples, r->taps * sizeof *r->weights)))
            return DGPML_ERR_MEMORY;
        weigh(r, cutoff);
    }
    if (!(r->padded = dgpml_allocate(from->samples + 2 * r->margin, sizeof *r->padded)))
        return DGPML_ERR_MEMORY;
    r->trace = r->padded + r->margin;
    return DGPML_OK;
}

void dgpml_io_resampler_free(resampler *r) {
    free(r->weights);
    free(r->padded);
}

/* Burg's method, whose filter cannot grow: x[n] is about -sum of filter[k] x[n - k]. It overwrites
 * `forward`, and returns the order. */
static int fit_predictor(int count, double *forward, double filter[ORDER + 1]) {
    double backward[FITTED], earlier[ORDER + 1];
    memcpy(backward, forward, (size_t)count * sizeof *forward);
    filter[0] = 1;
    int order = 0;
    while (order < ORDER && 2 * order + 2 < count) {
        double cross = 0, power = 0;
        for (int n = order + 1; n < count; n++) {
            cross += forward[n] * backward[n - 1];
            power += forward[n] * forward[n] + backward[n - 1] * backward[n - 1];
        }
        if (!(power > 1e-20)) /* what is left of values near 1 is rounding */
            break;
        const double reflection = -2 * cross / power;
        filter[++order] = 0;
        memcpy(earlier, filter, (size_t)(order + 1) * sizeof *filter);
        for (int k = 1; k <= order; k++)
            filter[k] += reflection * earlier[order - k];
        for (int n = count - 1; n >= order; n--) {
            backward[n] = backward[n - 1] + reflection * forward[n];
            forward[n] += reflection * backward[n - 1];
        }
    }
    return order;
}

/* Fills the margin beyond the sample at `end`, in the direction `outwards`. */
static void continue_trace(const resampler *r, double *end, ptrdiff_t outwards) {
    const int count = r->from.samples < FITTED ? (int)r->from.samples : FITTED;
    double recent[FITTED], filter[ORDER + 1], largest = 0;
    for (int n = 0; n < count; n++)
        largest = fmax(largest, fabs(end[-n * outwards]));
    for (int n = 0; n < count; n++)
        recent[count - 1 - n] = largest > 0 ? end[-n * outwards] / largest : 0;
    const int order = fit_predictor(count, recent, filter);
    for (size_t i = 0; i < r->margin; i++) {
        end += outwards;
        *end = 0;
        for (int k = 1; k <= order; k++)
            *end -= filter[k] * end[-k * outwards];
    }
}

void dgpml_io_resample(const resampler *r, double *values) {
    if (!r->taps) {
        memcpy(values, r->trace + lround(place_of(&r->from, &r->to, 0)),
               r->to.samples * sizeof *values);
        return;
    }
    continue_trace(r, r->trace, -1);
    continue_trace(r, r->trace + r->from.samples - 1, 1);
    for (size_t i = 0; i < r->to.samples; i++) {
        const double *weights = r->weights + i * r->taps, *near = r->padded + first_tap(r, i);
        double sum = 0;
        for (size_t tap = 0; tap < r->taps; tap++)
            sum += weights[tap] * near[tap];
        values[i] = sum;
    }
}
