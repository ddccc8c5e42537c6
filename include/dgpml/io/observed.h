/** @file
 * Recorded data for the shots of a plan, read a shot at a time. */
#ifndef DGPML_IO_OBSERVED_H
#define DGPML_IO_OBSERVED_H

#include <dgpml/survey.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Open files of traces. It never changes, so threads may share it. Messages count shots and traces
 * from 1. */
typedef struct dgpml_observed dgpml_observed;

/** Opens the pressure for a plan, which must outlive the result, and checks its shape and sampling.
 *
 * `path` is NPY, SEG-Y, SU, or a folder that dgpml-shot wrote. NPY is `[receiver][sample]` or
 * `[shot][receiver][sample]` on the plan's time axis. SEG-Y and SU have their shots as
 * dgpml_geometry finds them, or else the plan's traces in order, on any time axis that
 * dgpml_observed_resample() takes.
 *
 * With the option `velocity`, `path` may list one for each field, parted by commas, unless a file
 * has that whole name. An empty place stands for a field that was not recorded. */
DGPML_API dgpml_status dgpml_observed_open(const char *path, const dgpml_plan *plan,
                                           dgpml_observed **out);

/** Gives the `traces[field][receiver][sample]` of a shot. `count` must be its "gather_size".
 *
 * A trace that is all 0, all NaN, marked as dead or not recorded comes as NaN, which
 * dgpml_plan_least_squares() leaves out. Any other value that is not finite is refused. */
DGPML_API dgpml_status dgpml_observed_read(const dgpml_observed *observed, size_t shot,
                                           size_t count, double *traces);

/** Reads all shots, to refuse before a long run what dgpml_observed_read() would, or data without a
 * live trace. It gives warnings in the way of dgpml_plan_get_text(), in under 4096 bytes: of dead
 * traces, of resampling, and of headers that put a trace elsewhere than the plan. */
DGPML_API dgpml_status dgpml_observed_check(const dgpml_observed *observed, size_t capacity,
                                            char *text, size_t *length);

/** Closes the files. NULL is fine. */
DGPML_API void dgpml_observed_destroy(dgpml_observed *observed);

/** Takes `values[row][sample]`, at the times `start + sample * interval`, to `traces[row][sample]`
 * on the plan's time axis. `count` must be `rows` times the plan's "samples". Dead traces and other
 * values that are not finite fare as in dgpml_observed_read().
 *
 * Samples at the plan's interval and times are copied. Others are interpolated within their band,
 * and lose what the plan's interval cannot hold. It refuses values that miss an end of the record
 * by an interval or more, and an interval that aliases the plan's "highest_frequency". */
DGPML_API dgpml_status dgpml_observed_resample(const dgpml_plan *plan, size_t rows, size_t samples,
                                               double start, double interval, const double *values,
                                               size_t count, double *traces);

#ifdef __cplusplus
}
#endif

#endif
