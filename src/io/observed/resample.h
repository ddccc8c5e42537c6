/* Band-limited interpolation from one even time axis to another. */
#ifndef DGPML_IO_OBSERVED_RESAMPLE_H
#define DGPML_IO_OBSERVED_RESAMPLE_H

#include <dgpml/common.h>
#include <stdbool.h>

typedef struct {
    size_t samples;
    double start, interval;
} time_axis;

typedef struct {
    time_axis from, to;
    size_t margin;   /* the samples by which a trace is continued at each end */
    size_t taps;     /* 0 if samples are copied */
    double *weights; /* [sample of `to`][tap] */
    double *padded;
    double *trace; /* where the caller puts the samples of `from`, inside `padded` */
} resampler;

/* Whether each time of `to` is one of `from`, at the same interval. */
bool dgpml_io_axes_coincide(const time_axis *from, const time_axis *to);

/* Refuses an axis that does not cover `to`, or a change that aliases the frequency `highest`. */
dgpml_status dgpml_io_check_resampling(const time_axis *from, const time_axis *to, double highest);

/* For axes that passed that check. It is to be freed also after a failure. */
dgpml_status dgpml_io_resampler_create(const time_axis *from, const time_axis *to, resampler *r);
void dgpml_io_resampler_free(resampler *r);

/* Takes `r->trace`, whose values are finite, to the axis `to`. */
void dgpml_io_resample(const resampler *r, double *values);

#endif
