/* How a shot's times fall on the steps of a solver. With the leapfrog, its wavelets and recordings
 * are warped; with the other integrators they are taken as they are. */
#ifndef DGPML_SURVEY_RUN_TIMELINE_H
#define DGPML_SURVEY_RUN_TIMELINE_H

#include "survey/choices/mesh_plan.h"
#include "survey/wavelet/time_warp.h"

typedef struct {
    double step;
    double substep; /* 0 if nothing is warped */
    double fade, overrun;
    time_grid recorded;
} timeline;

/* For a solver that advances from 0 to the shot's end time in one call. */
dgpml_status dgpml_timeline_create(const dgpml_solver *solver, const mesh_plan *p,
                                   const acquisition *s, timeline *t);

/* Keeps the solver's steps to `*longest`, which has to outlive it. */
dgpml_status dgpml_timeline_limit(dgpml_solver *solver, double *longest);

/* The wavelet that the solver needs to fire `w` later by `delay`. */
dgpml_status dgpml_timeline_wavelet(const timeline *t, const source_wavelet *w, double delay,
                                    dgpml_wavelet **out);

/* Its transpose for the leapfrog: adds to the `shaped` samples of `w` the gradient of the sum of
 * `weights` times that wavelet at their times. */
dgpml_status dgpml_timeline_wavelet_transposed(const timeline *t, const series *weights,
                                               double delay, source_wavelet *w);

/* From the leapfrog's recording of a field to its traces. */
time_warp dgpml_timeline_warp(const timeline *t, const acquisition *s, dgpml_field field);

/* Gives the traces of one field from its recording. Collective; other ranks than the first may pass
 * NULL. */
dgpml_status dgpml_timeline_traces(const timeline *t, const dgpml_solver *solver,
                                   const acquisition *s, dgpml_field field, double *traces);

#endif
