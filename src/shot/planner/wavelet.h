/* The source's time function: a Ricker wavelet, or samples from a file. */
#ifndef SHOT_WAVELET_H
#define SHOT_WAVELET_H

#include "shot/command/options.h"
#include "shot/planner/spectrum.h"

#include <stdint.h>

typedef struct {
    dgpml_wavelet *handle;
    spectrum band;
    double frequency;  /* of the Ricker wavelet, or of one that reaches as high */
    double delay;      /* by which the formula's or the file's times are shifted */
    double start, end; /* it is zero outside these times */
    double onset;      /* when it first exceeds a thousandth of its peak */
    double jump;       /* the larger end that the run meets, t = 0 included, over its peak */
    size_t samples;    /* in the file, or 0 */
    double interval;
    uint64_t checksum;
    double held_from;  /* the end of a file whose last value is held from there on, or 0 */
    double kept_up_to; /* the frequency above which it was filtered, or 0 */
    double removed;    /* by that filter, relative and in the L2 norm */
} wavelet;

/* A zeroed wavelet is safe to free, as is one that failed. */
bool wavelet_create(const options *opt, wavelet *w);
void wavelet_free(wavelet *w);

/* The spectrum that a Ricker wavelet with this peak frequency is planned for. */
bool wavelet_ricker_band(double frequency, double accuracy, spectrum *band);

/* The value at a finite time; zero before t = 0, when the run begins. */
double wavelet_value(const wavelet *w, double t);

/* Whether it starts or ends with a jump that no mesh follows. */
bool wavelet_is_abrupt(const wavelet *w);

#endif
