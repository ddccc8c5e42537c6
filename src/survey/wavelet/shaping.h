/* Operations on the evenly spaced samples of a wavelet. */
#ifndef DGPML_SURVEY_WAVELET_SHAPING_H
#define DGPML_SURVEY_WAVELET_SHAPING_H

#include <dgpml/common.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t count;
    double *values; /* owned */
    double start, interval;
} series;

double dgpml_series_end(const series *s);
double dgpml_series_peak(const series *s);

/* Whether it has come to rest at its last value, as a step does. */
bool dgpml_series_has_settled(const series *s);

/* Continues it to the time `t` or just beyond, changing by `rise` a sample. */
dgpml_status dgpml_series_continue(series *s, double t, double rise);

/* The time by which dgpml_series_low_pass() lengthens each end; 0 if the samples are too far apart
 * to hold anything that it would remove. */
double dgpml_series_filter_reach(const series *s, double frequency);

/* A filter of zero phase that keeps all up to `frequency` and nothing from 1.5 times that, both to
 * 0.02%. `removed` is the relative change in the L2 norm up to the time `horizon`, where the
 * result may end. */
dgpml_status dgpml_series_low_pass(series *s, double frequency, double horizon, double *removed);

/* A pulse that is as smooth as `s` is up to the time `t`, whatever its value there. `s` must not be
 * all zeros until then. */
dgpml_status dgpml_series_as_pulse(const series *s, double t, series *pulse);

#endif
