/** @file
 * Time functions of point sources. */
#ifndef DGPML_WAVELET_H
#define DGPML_WAVELET_H

#include <dgpml/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A function g(t). It never changes, so threads and solvers may share it. */
typedef struct dgpml_wavelet dgpml_wavelet;

/** Gives the finite value at time `t`. Returns 0 to go on. */
typedef int (*dgpml_wavelet_fn)(double t, double *value, void *user);

/** Creates exp(-(t - t0)^2 / (2 sigma^2)) / (sigma sqrt(2 pi)), whose integral is 1. */
DGPML_API dgpml_status dgpml_wavelet_create_gaussian(double t0, double sigma, dgpml_wavelet **out);

/** Creates (1 - 2a) exp(-a) with a = (pi frequency (t - t0))^2, whose peak is 1 at `t0`. With
 * t0 = 1.5 / frequency it starts from 1e-8 at t = 0. */
DGPML_API dgpml_status dgpml_wavelet_create_ricker(double frequency, double t0,
                                                   dgpml_wavelet **out);

/** Creates the wavelet that is `values[i]` at `start + i * interval` and zero outside these times.
 * The `count` >= 2 values are copied. Between them a polynomial through the nearest 24 holds
 * (fewer near the ends), which loses under 0.01% at four samples a period. */
DGPML_API dgpml_status dgpml_wavelet_create_sampled(size_t count, const double *values,
                                                    double start, double interval,
                                                    dgpml_wavelet **out);

/** Creates a wavelet from a function, which each source calls several times a step, from the thread
 * that steps its solver. `user` must live as long as the wavelet or any source made from it. */
DGPML_API dgpml_status dgpml_wavelet_create_function(dgpml_wavelet_fn fn, void *user,
                                                     dgpml_wavelet **out);

/** Evaluates the wavelet at a finite time. */
DGPML_API dgpml_status dgpml_wavelet_evaluate(const dgpml_wavelet *wavelet, double t,
                                              double *value);

/** Releases the wavelet; sources made from it keep working. NULL is fine. */
DGPML_API void dgpml_wavelet_destroy(dgpml_wavelet *wavelet);

#ifdef __cplusplus
}
#endif

#endif
