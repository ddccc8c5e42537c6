/* Takes the leapfrog's error in time out of a trace (Koene and others, 2018).
 *
 * At the frequency W, the leapfrog solves the exact problem of w = (2 / dt) sin(W dt / 2), in any
 * medium. So a wavelet's spectrum is moved from w to W before the run, and a trace's back after. */
#ifndef DGPML_SURVEY_WAVELET_TIME_WARP_H
#define DGPML_SURVEY_WAVELET_TIME_WARP_H

#include <dgpml/common.h>
#include <stddef.h>

typedef enum {
    TO_LEAPFROG,
    FROM_LEAPFROG,
    FROM_LEAPFROG_MEANS /* of the values half a substep before and after, as the velocity is */
} warp_kind;

/* Samples from t = 0 on. */
typedef struct {
    size_t count;
    double interval;
} time_grid;

typedef struct {
    warp_kind kind;
    double substep;
    time_grid from, to;
    double fade; /* the time before their end over which the given samples are faded out */
} time_warp;

/* Warps `traces` series, each after the other in `given` and `warped`. Their band has to end well
 * below the given samples' limit, and below a quarter of the substeps' rate. */
dgpml_status dgpml_time_warp(const time_warp *w, size_t traces, const double *given,
                             double *warped);

/* Its transpose: takes series on the grid `to` to the grid `from`. */
dgpml_status dgpml_time_warp_transposed(const time_warp *w, size_t traces, const double *warped,
                                        double *given);

#endif
