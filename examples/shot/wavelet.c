/* The source's time function: a Ricker wavelet, or samples from a file. */
#include "wavelet.h"

#include "checksum.h"
#include "message.h"

#include <dgpml/io.h>
#include <math.h>
#include <stdlib.h>

static const double HIGHEST_OVER_PEAK = 2.5;

double wavelet_value(const wavelet *w, double t) {
    double value = 0;
    if (t >= 0)
        dgpml_wavelet_evaluate(w->handle, t, &value);
    return value;
}

bool wavelet_is_abrupt(const wavelet *w) {
    return w->jump > 0.01;
}

/* `values` are `interval` apart from `w->start` on. */
static bool analyse(size_t count, const double *values, double interval, double accuracy,
                    wavelet *w) {
    double peak = 0;
    for (size_t i = 0; i < count; i++)
        peak = fmax(peak, fabs(values[i]));
    if (peak == 0)
        return fail("--wavelet: all its values are 0");
    size_t first = 0;
    while (fabs(values[first]) < 1e-3 * peak)
        first++;
    w->onset = fmax(w->start + (double)first * interval, 0);
    w->end = w->start + (double)(count - 1) * interval;
    w->jump = fmax(fabs(wavelet_value(w, fmax(w->start, 0))), fabs(values[count - 1])) / peak;
    return spectrum_create(count, values, interval, accuracy / 10, &w->band);
}

static bool create_ricker(const options *opt, wavelet *w) {
    enum { PER_PERIOD = 16, HALF = 2 * PER_PERIOD };
    w->frequency = opt->frequency;
    w->delay = opt->delay > 0 ? opt->delay : 1.5 / opt->frequency;
    if (!succeeded(dgpml_wavelet_create_ricker(w->frequency, w->delay, &w->handle), "--frequency"))
        return false;
    const double interval = 1 / (PER_PERIOD * w->frequency);
    w->start = w->delay - HALF * interval;
    double values[2 * HALF + 1];
    for (int i = 0; i <= 2 * HALF; i++)
        if (!succeeded(dgpml_wavelet_evaluate(w->handle, w->start + i * interval, &values[i]),
                       "--delay"))
            return false;
    if (!analyse(2 * HALF + 1, values, interval, opt->accuracy, w))
        return false;
    w->band.peak = w->frequency;
    w->band.highest = HIGHEST_OVER_PEAK * w->frequency;
    return true;
}

static bool create_sampled(const options *opt, const dgpml_table *table, double *values,
                           wavelet *w) {
    if (dgpml_table_get_samples(table, opt->wavelet_interval, w->samples, values, &w->start,
                                &w->interval) != DGPML_OK)
        return fail("--wavelet: %s (--wavelet-interval spaces values without times)",
                    dgpml_last_error());
    w->delay = opt->delay > 0 ? opt->delay : w->start < 0 ? -w->start : 0;
    w->start += w->delay;
    for (size_t i = 0; i < w->samples; i++)
        w->checksum += checksum_term(i, values[i] + 0.0); /* which turns -0 into 0 */
    if (!succeeded(
            dgpml_wavelet_create_sampled(w->samples, values, w->start, w->interval, &w->handle),
            "--wavelet") ||
        !analyse(w->samples, values, w->interval, opt->accuracy, w))
        return false;
    w->frequency = w->band.highest / HIGHEST_OVER_PEAK;
    return true;
}

bool wavelet_create(const options *opt, wavelet *w) {
    if (!opt->wavelet)
        return create_ricker(opt, w);
    dgpml_table *table = NULL;
    double *values = NULL;
    size_t columns;
    const bool ok = succeeded(dgpml_table_read(opt->wavelet, &table), "--wavelet") &&
                    succeeded(dgpml_table_size(table, &w->samples, &columns), "--wavelet") &&
                    (values = allocate(w->samples, sizeof *values, "--wavelet")) != NULL &&
                    create_sampled(opt, table, values, w);
    free(values);
    dgpml_table_destroy(table);
    return ok;
}

void wavelet_free(wavelet *w) {
    dgpml_wavelet_destroy(w->handle);
}
