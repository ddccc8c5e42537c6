/* What the integrators need of a wavelet. */
#ifndef DGPML_MODEL_WAVELET_H
#define DGPML_MODEL_WAVELET_H

#include <dgpml/wavelet.h>
#include <stdbool.h>

/* Another reference to the same wavelet, to be released with dgpml_wavelet_destroy(). */
dgpml_wavelet *dgpml_wavelet_share(const dgpml_wavelet *wavelet);

bool dgpml_wavelet_has_derivatives(const dgpml_wavelet *wavelet);

/* scaled[k] = dt^k times the k-th derivative at t, for k < count. */
void dgpml_wavelet_derivatives(const dgpml_wavelet *wavelet, double t, double dt, int count,
                               double *scaled);

#endif
