/* The source's time function: a Ricker wavelet, or samples. */
#include "survey/wavelet/source_wavelet.h"

#include "base/error.h"
#include "base/memory.h"
#include "survey/earth/checksum.h"
#include "survey/wavelet/shaping.h"

#include "base/text/phrase.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double HIGHEST_OVER_PEAK = 2.5;

/* Parts of the peak. */
static const double ONSET_LEVEL = 1e-3, ABRUPT_LEVEL = 0.01;

/* A Ricker wavelet is analysed over two periods to either side of its peak. */
enum { PER_PERIOD = 16, HALF = 2 * PER_PERIOD, RICKER_SAMPLES = 2 * HALF + 1 };

double dgpml_source_wavelet_value(const source_wavelet *w, double t) {
    double value = 0;
    if (t >= 0)
        dgpml_wavelet_evaluate(w->handle, t, &value);
    return value;
}

bool dgpml_source_wavelet_is_abrupt(const source_wavelet *w) {
    return w->jump > ABRUPT_LEVEL;
}

static void find_ends(const series *s, double duration, source_wavelet *w) {
    const double peak = dgpml_series_peak(s);
    size_t first = 0;
    while (fabs(s->values[first]) < ONSET_LEVEL * peak)
        first++;
    w->start = s->start;
    w->onset = fmax(s->start + (double)first * s->interval, 0);
    w->end = dgpml_series_end(s);
    const double last = w->end < duration ? s->values[s->count - 1] : 0;
    w->jump = fmax(fabs(dgpml_source_wavelet_value(w, fmax(w->start, 0))), fabs(last)) / peak;
}

/* `s` has room for RICKER_SAMPLES. */
static dgpml_status sample_ricker(double frequency, double delay, series *s,
                                  dgpml_wavelet **handle) {
    s->count = RICKER_SAMPLES;
    s->interval = 1 / (PER_PERIOD * frequency);
    s->start = delay - HALF * s->interval;
    TRY(dgpml_blame(dgpml_wavelet_create_ricker(frequency, delay, handle), "`frequency`"));
    for (int i = 0; i < RICKER_SAMPLES; i++)
        TRY(dgpml_blame(dgpml_wavelet_evaluate(*handle, s->start + i * s->interval, &s->values[i]),
                        "`delay`"));
    return DGPML_OK;
}

static dgpml_status analyse_ricker(const series *s, double frequency, double accuracy,
                                   wavelet_band *band) {
    TRY(dgpml_band_create(s->count, s->values, s->interval, accuracy / 10, band));
    band->peak = band->typical = frequency;
    band->highest = HIGHEST_OVER_PEAK * frequency;
    return DGPML_OK;
}

dgpml_status dgpml_ricker_band(double frequency, double accuracy, wavelet_band *band) {
    series s = {.values = (double[RICKER_SAMPLES]){0}};
    dgpml_wavelet *handle = NULL;
    const dgpml_status status = sample_ricker(frequency, 0, &s, &handle);
    dgpml_wavelet_destroy(handle);
    TRY(status);
    return analyse_ricker(&s, frequency, accuracy, band);
}

static dgpml_status create_ricker(const dgpml_survey *opt, source_wavelet *w) {
    series s = {.values = (double[RICKER_SAMPLES]){0}};
    w->frequency = opt->frequency;
    w->delay = opt->delay > 0 ? opt->delay : 1.5 / opt->frequency;
    TRY(sample_ricker(w->frequency, w->delay, &s, &w->handle));
    find_ends(&s, opt->duration, w);
    return analyse_ricker(&s, w->frequency, opt->accuracy, &w->band);
}

static bool ends_high(const series *s) {
    return fabs(s->values[s->count - 1]) > ABRUPT_LEVEL * dgpml_series_peak(s);
}

/* A step stays at its level, and a file that ends with the run is not cut off in its last steps.
 * `reach` is the filter's. */
static dgpml_status carry_on(series *s, double duration, double reach, source_wavelet *w) {
    const double end = dgpml_series_end(s), needed = duration + 2 * reach + 4 * s->interval;
    if (s->count < 2 || end >= needed || !ends_high(s))
        return DGPML_OK;
    const bool ends_early = end < duration - 1.001 * s->interval;
    w->carried_rising = !dgpml_series_has_settled(s);
    if (w->carried_rising)
        return ends_early ? DGPML_OK
                          : dgpml_series_continue(
                                s, needed, s->values[s->count - 1] - s->values[s->count - 2]);
    w->held_from = ends_early ? end : 0;
    return dgpml_series_continue(s, needed, 0);
}

/* All samples set the band, so that runs of any length share a mesh, unless those after the run
 * end with a jump or double it. */
static dgpml_status analyse_sampled(const series *s, const dgpml_survey *opt, source_wavelet *w) {
    const double negligible = opt->accuracy / 10;
    TRY(dgpml_band_create(s->count, s->values, s->interval, negligible, &w->band));
    if (w->end < opt->duration)
        return DGPML_OK;
    /* A run that ends before the wavelet begins is planned as if it went on. */
    const double until = w->onset + 4 * s->interval > opt->duration ? w->end : opt->duration;
    series pulse = {0};
    wavelet_band met;
    TRY(dgpml_series_as_pulse(s, until, &pulse));
    const dgpml_status status =
        dgpml_band_create(pulse.count, pulse.values, pulse.interval, negligible, &met);
    if (status == DGPML_OK && (ends_high(s) || 2 * dgpml_band_top(&met) < dgpml_band_top(&w->band)))
        w->band = met;
    free(pulse.values);
    return status;
}

/* Delays, continues and filters the file's samples. */
static dgpml_status shape(const dgpml_survey *opt, series *s, source_wavelet *w) {
    const double reach =
        opt->max_frequency > 0 ? dgpml_series_filter_reach(s, opt->max_frequency) : 0;
    if (reach >= opt->duration)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`max_frequency`: a filter for %g spreads the wavelet by %g, which is longer "
                    "than `duration` %g",
                    opt->max_frequency, reach, opt->duration);
    w->delay = opt->delay > 0 ? opt->delay : s->start < reach ? reach - s->start : 0;
    s->start += w->delay;
    w->kept_up_to = reach > 0 ? opt->max_frequency : 0;
    if (!opt->no_wavelet_hold)
        TRY(carry_on(s, opt->duration, reach, w));
    w->carried = s->count;
    return reach == 0 ? DGPML_OK
                      : dgpml_series_low_pass(s, opt->max_frequency, opt->duration, &w->removed);
}

static dgpml_status create_sampled(const dgpml_survey *opt, source_wavelet *w) {
    if (opt->wavelet_interval == 0)
        return FAIL(DGPML_ERR_ARGUMENT, "`wavelet_interval`: missing, though `wavelet` needs it");
    series *s = &w->shaped;
    *s = (series){(size_t)opt->wavelet.count, NULL, opt->wavelet_start, opt->wavelet_interval};
    if (s->count < 2)
        return FAIL(DGPML_ERR_ARGUMENT, "`wavelet`: it needs at least 2 values");
    if (!(s->values = dgpml_allocate(s->count, sizeof *s->values)))
        return DGPML_ERR_MEMORY;
    memcpy(s->values, opt->wavelet.at, s->count * sizeof *s->values);
    w->samples = s->count;
    w->interval = s->interval;
    for (size_t i = 0; i < s->count; i++)
        w->checksum += checksum_term(i, s->values[i] + 0.0); /* which turns -0 into 0 */
    TRY(shape(opt, s, w));
    TRY(dgpml_blame(
        dgpml_wavelet_create_sampled(s->count, s->values, s->start, s->interval, &w->handle),
        "`wavelet`"));
    if (dgpml_series_peak(s) == 0)
        return FAIL(DGPML_ERR_ARGUMENT, "`wavelet`: all its values are 0%s",
                    w->kept_up_to > 0 ? " in this run" : "");
    find_ends(s, opt->duration, w);
    TRY(analyse_sampled(s, opt, w));
    w->frequency = w->band.highest / HIGHEST_OVER_PEAK;
    return DGPML_OK;
}

dgpml_status dgpml_source_wavelet_create(const dgpml_survey *opt, source_wavelet *w) {
    return opt->wavelet.count ? create_sampled(opt, w) : create_ricker(opt, w);
}

void dgpml_source_wavelet_stand_in(const wavelet_band *band, source_wavelet *w) {
    *w = (source_wavelet){.band = *band, .frequency = band->highest / HIGHEST_OVER_PEAK};
}

dgpml_status dgpml_source_wavelet_delay(const source_wavelet *w, double delay,
                                        source_wavelet *later) {
    const series *s = &w->shaped;
    *later = *w;
    later->delay += delay;
    later->start += delay;
    later->onset += delay;
    later->end += delay;
    return dgpml_blame(
        w->samples ? dgpml_wavelet_create_sampled(s->count, s->values, s->start + delay,
                                                  s->interval, &later->handle)
                   : dgpml_wavelet_create_ricker(w->frequency, later->delay, &later->handle),
        "`delays`");
}

void dgpml_source_wavelet_free(source_wavelet *w) {
    dgpml_wavelet_destroy(w->handle);
    free(w->shaped.values);
}
