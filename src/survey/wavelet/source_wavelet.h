/* The source's time function: a Ricker wavelet, or samples. */
#ifndef DGPML_SURVEY_WAVELET_SOURCE_WAVELET_H
#define DGPML_SURVEY_WAVELET_SOURCE_WAVELET_H

#include "survey/options/options.h"
#include "survey/wavelet/band.h"
#include "survey/wavelet/shaping.h"

#include <stdint.h>

typedef struct {
    dgpml_wavelet *handle;
    wavelet_band band;
    series shaped;       /* the samples behind the handle, if it has any */
    double frequency;    /* of the Ricker wavelet, or of one that reaches as high */
    double delay;        /* by which the formula's or the file's times are shifted */
    double start, end;   /* it is zero outside these times */
    double onset;        /* when it first exceeds a thousandth of its peak */
    double jump;         /* the larger end that the run meets, t = 0 included, over its peak */
    size_t samples;      /* in the file, or 0 */
    size_t carried;      /* those and the ones that continue them */
    bool carried_rising; /* in a straight line, and not at the last value */
    double interval;
    uint64_t checksum;
    double held_from;  /* the end of a file whose last value is held from there on, or 0 */
    double kept_up_to; /* the frequency above which it was filtered, or 0 */
    double removed;    /* by that filter, relative and in the L2 norm */
} source_wavelet;

/* A zeroed wavelet is safe to free, as is one that failed. */
dgpml_status dgpml_source_wavelet_create(const dgpml_survey *opt, source_wavelet *w);
void dgpml_source_wavelet_free(source_wavelet *w);

/* One that has nothing but a band, for waves that no source sends. */
void dgpml_source_wavelet_stand_in(const wavelet_band *band, source_wavelet *w);

/* The same wavelet, later by `delay`. The caller destroys `later->handle`, and frees nothing else.
 */
dgpml_status dgpml_source_wavelet_delay(const source_wavelet *w, double delay,
                                        source_wavelet *later);

/* The spectrum that a Ricker wavelet with this peak frequency is planned for. */
dgpml_status dgpml_ricker_band(double frequency, double accuracy, wavelet_band *band);

/* The value at a finite time; zero before t = 0, when the run begins. */
double dgpml_source_wavelet_value(const source_wavelet *w, double t);

/* Whether it starts or ends with a jump that no mesh follows. */
bool dgpml_source_wavelet_is_abrupt(const source_wavelet *w);

#endif
