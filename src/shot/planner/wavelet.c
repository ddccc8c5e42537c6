/* The source's time function: a Ricker wavelet, or samples from a file. */
#include "shot/planner/wavelet.h"

#include "shot/console/message.h"
#include "shot/planner/checksum.h"
#include "shot/planner/shaping.h"

#include <dgpml/io.h>
#include <math.h>
#include <stdlib.h>

static const double HIGHEST_OVER_PEAK = 2.5;

/* Parts of the peak. */
static const double ONSET_LEVEL = 1e-3, ABRUPT_LEVEL = 0.01;

/* A Ricker wavelet is analysed over two periods to either side of its peak. */
enum { PER_PERIOD = 16, HALF = 2 * PER_PERIOD, RICKER_SAMPLES = 2 * HALF + 1 };

double wavelet_value(const wavelet *w, double t) {
    double value = 0;
    if (t >= 0)
        dgpml_wavelet_evaluate(w->handle, t, &value);
    return value;
}

bool wavelet_is_abrupt(const wavelet *w) {
    return w->jump > ABRUPT_LEVEL;
}

static void find_ends(const series *s, double duration, wavelet *w) {
    const double peak = series_peak(s);
    size_t first = 0;
    while (fabs(s->values[first]) < ONSET_LEVEL * peak)
        first++;
    w->start = s->start;
    w->onset = fmax(s->start + (double)first * s->interval, 0);
    w->end = series_end(s);
    const double last = w->end < duration ? s->values[s->count - 1] : 0;
    w->jump = fmax(fabs(wavelet_value(w, fmax(w->start, 0))), fabs(last)) / peak;
}

/* `s` has room for RICKER_SAMPLES. */
static bool sample_ricker(double frequency, double delay, series *s, dgpml_wavelet **handle) {
    s->count = RICKER_SAMPLES;
    s->interval = 1 / (PER_PERIOD * frequency);
    s->start = delay - HALF * s->interval;
    bool ok = succeeded(dgpml_wavelet_create_ricker(frequency, delay, handle), "--frequency");
    for (int i = 0; ok && i < RICKER_SAMPLES; i++)
        ok = succeeded(dgpml_wavelet_evaluate(*handle, s->start + i * s->interval, &s->values[i]),
                       "--delay");
    return ok;
}

static bool analyse_ricker(const series *s, double frequency, double accuracy, spectrum *band) {
    if (!spectrum_create(s->count, s->values, s->interval, accuracy / 10, band))
        return false;
    band->peak = band->typical = frequency;
    band->highest = HIGHEST_OVER_PEAK * frequency;
    return true;
}

bool wavelet_ricker_band(double frequency, double accuracy, spectrum *band) {
    series s = {.values = (double[RICKER_SAMPLES]){0}};
    dgpml_wavelet *handle = NULL;
    const bool ok =
        sample_ricker(frequency, 0, &s, &handle) && analyse_ricker(&s, frequency, accuracy, band);
    dgpml_wavelet_destroy(handle);
    return ok;
}

static bool create_ricker(const options *opt, wavelet *w) {
    series s = {.values = (double[RICKER_SAMPLES]){0}};
    w->frequency = opt->frequency;
    w->delay = opt->delay > 0 ? opt->delay : 1.5 / opt->frequency;
    if (!sample_ricker(w->frequency, w->delay, &s, &w->handle))
        return false;
    find_ends(&s, opt->duration, w);
    return analyse_ricker(&s, w->frequency, opt->accuracy, &w->band);
}

static bool ends_high(const series *s) {
    return fabs(s->values[s->count - 1]) > ABRUPT_LEVEL * series_peak(s);
}

/* A step stays at its level, and a file that ends with the run is not cut off in its last steps.
 * `reach` is the filter's. */
static bool carry_on(series *s, double duration, double reach, wavelet *w) {
    const double end = series_end(s), needed = duration + 2 * reach + 4 * s->interval;
    if (s->count < 2 || end >= needed || !ends_high(s))
        return true;
    const bool ends_early = end < duration - 1.001 * s->interval;
    if (!series_has_settled(s))
        return ends_early ||
               series_continue(s, needed, s->values[s->count - 1] - s->values[s->count - 2]);
    w->held_from = ends_early ? end : 0;
    return series_continue(s, needed, 0);
}

/* All samples set the band, so that runs of any length share a mesh, unless those after the run
 * end with a jump or double it. */
static bool analyse_sampled(const series *s, const options *opt, wavelet *w) {
    const double negligible = opt->accuracy / 10;
    if (!spectrum_create(s->count, s->values, s->interval, negligible, &w->band))
        return false;
    if (w->end < opt->duration)
        return true;
    /* A run that ends before the wavelet begins is planned as if it went on. */
    const double until = w->onset + 4 * s->interval > opt->duration ? w->end : opt->duration;
    series pulse = {0};
    spectrum met;
    const bool ok = series_as_pulse(s, until, &pulse) &&
                    spectrum_create(pulse.count, pulse.values, pulse.interval, negligible, &met);
    if (ok && (ends_high(s) || 2 * spectrum_top(&met) < spectrum_top(&w->band)))
        w->band = met;
    free(pulse.values);
    return ok;
}

/* Delays, continues and filters the file's samples. */
static bool shape(const options *opt, series *s, wavelet *w) {
    const double reach = opt->max_frequency > 0 ? series_filter_reach(s, opt->max_frequency) : 0;
    if (reach >= opt->duration)
        return fail("--max-frequency: a filter for %g spreads the wavelet by %g, which is longer "
                    "than --duration %g",
                    opt->max_frequency, reach, opt->duration);
    w->delay = opt->delay > 0 ? opt->delay : s->start < reach ? reach - s->start : 0;
    s->start += w->delay;
    w->kept_up_to = reach > 0 ? opt->max_frequency : 0;
    return carry_on(s, opt->duration, reach, w) &&
           (reach == 0 || series_low_pass(s, opt->max_frequency, opt->duration, &w->removed));
}

static bool create_sampled(const options *opt, const dgpml_table *table, series *s, wavelet *w) {
    if (dgpml_table_get_samples(table, opt->wavelet_interval, s->count, s->values, &s->start,
                                &s->interval) != DGPML_OK)
        return fail("--wavelet: %s (--wavelet-interval spaces values without times)",
                    dgpml_last_error());
    w->samples = s->count;
    w->interval = s->interval;
    for (size_t i = 0; i < s->count; i++)
        w->checksum += checksum_term(i, s->values[i] + 0.0); /* which turns -0 into 0 */
    if (!shape(opt, s, w) || !succeeded(dgpml_wavelet_create_sampled(s->count, s->values, s->start,
                                                                     s->interval, &w->handle),
                                        "--wavelet"))
        return false;
    if (series_peak(s) == 0)
        return fail("--wavelet: all its values are 0%s", w->kept_up_to > 0 ? " in this run" : "");
    find_ends(s, opt->duration, w);
    if (!analyse_sampled(s, opt, w))
        return false;
    w->frequency = w->band.highest / HIGHEST_OVER_PEAK;
    return true;
}

bool wavelet_create(const options *opt, wavelet *w) {
    if (!opt->wavelet)
        return create_ricker(opt, w);
    dgpml_table *table = NULL;
    series s = {0};
    size_t columns;
    const bool ok = succeeded(dgpml_table_read(opt->wavelet, &table), "--wavelet") &&
                    succeeded(dgpml_table_size(table, &s.count, &columns), "--wavelet") &&
                    (s.values = allocate(s.count, sizeof *s.values, "--wavelet")) != NULL &&
                    create_sampled(opt, table, &s, w);
    free(s.values);
    dgpml_table_destroy(table);
    return ok;
}

void wavelet_free(wavelet *w) {
    dgpml_wavelet_destroy(w->handle);
}
