/* What the integrators need of a wavelet. */
#ifndef DGPML_MODEL_WAVELET_H
#define DGPML_MODEL_WAVELET_H

#include "base/sums/digest.h"

#include <dgpml/wavelet.h>

/* Another reference to the same wavelet, to be released with dgpml_wavelet_destroy(). */
dgpml_wavelet *dgpml_wavelet_share(const dgpml_wavelet *wavelet);

/* Adds what can be known of the wavelet of source `index` to a fingerprint. */
void dgpml_wavelet_digest(const dgpml_wavelet *wavelet, size_t index, digest *d);

/* Whether it has exact derivatives, and their series can be trusted over a step of dt. */
bool dgpml_wavelet_has_series(const dgpml_wavelet *wavelet, double dt);

/* scaled[k] = dt^k times the k-th derivative at t, for k < count. */
void dgpml_wavelet_derivatives(const dgpml_wavelet *wavelet, double t, double dt, int count,
                               double *scaled);

/* The transpose of a sampled wavelet's value at t: adds each sample's share of `value` to it. */
void dgpml_wavelet_spread(size_t count, double *samples, double start, double interval, double t,
                          double value);

bool dgpml_wavelet_calls_host(const dgpml_wavelet *wavelet);

#endif
