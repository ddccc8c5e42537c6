/** @file
 * Seismograms, recorded while a solver steps. */
#ifndef DGPML_RECORDER_H
#define DGPML_RECORDER_H

#include <dgpml/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Starts to record `field` at `count` >= 1 points, now and then every `interval`, and gives the
 * recording's index, counted from 0. A solver holds any number of recordings.
 *
 * Samples between steps are as accurate as the integrator, and the steps stay as they are. A sample
 * within rounding of the solver's time counts as reached.
 *
 * When the host replaces the state, a recording that has only its first sample starts anew. Others
 * drop the samples after the new time, and hold NaN for those that a jump ahead passed over. */
DGPML_API dgpml_status dgpml_solver_add_receivers(dgpml_solver *solver, dgpml_field field,
                                                  size_t count, const double *points,
                                                  double interval, size_t *recording);

/** Gives the number of receivers of a recording and the number of samples that each has so far. */
DGPML_API dgpml_status dgpml_solver_recording_size(const dgpml_solver *solver, size_t recording,
                                                   size_t *receivers, size_t *samples);

/** Copies a recording out as `values[receiver][sample]`. `count` must be receivers * samples. In
 * a distributed solver, ranks other than 0 may pass NULL. */
DGPML_API dgpml_status dgpml_solver_get_recording(const dgpml_solver *solver, size_t recording,
                                                  size_t count, double *values);

/** Removes all recordings; the next one has the index 0. */
DGPML_API dgpml_status dgpml_solver_clear_receivers(dgpml_solver *solver);

#ifdef __cplusplus
}
#endif

#endif
