/* Builds time integrators, and tells their stable steps, forcing and dense output. */
#ifndef DGPML_TIME_SCHEME_H
#define DGPML_TIME_SCHEME_H

#include "space/medium/eigenvalues.h"
#include "time/horner.h"

#include <dgpml/solver.h>

/* What a scheme is built for. */
typedef struct {
    int degree;
    dgpml_precision precision;
    const eigenvalue_bound *spectrum;
} scheme_target;

/* Checks the user's choice and resolves DGPML_AUTO and order 0. */
dgpml_status dgpml_scheme_create(const scheme_target *target, dgpml_integrator integrator,
                                 int order, time_scheme *scheme);

double dgpml_scheme_stable_step(const time_scheme *scheme, const eigenvalue_bound *spectrum);

/* Whether `dt` is no longer than that, for a polynomial in the whole operator. */
bool dgpml_scheme_is_stable(const time_scheme *scheme, const eigenvalue_bound *spectrum, double dt);

/* The f of each stage. */
dgpml_status dgpml_scheme_forcing(const time_scheme *scheme, const dgpml_wavelet *wavelet, double t,
                                  double dt, double *forcing);

/* Fills `dense`, for stage values that carry a relative error of `rounding`. */
void dgpml_scheme_fit_dense_output(time_scheme *scheme, double rounding);

/* For a series: the weights of the stage values at t + theta dt. */
void dgpml_scheme_dense_weights(const time_scheme *scheme, double theta, double *weights);

/* Where the first of the fewest equal steps from t to t_end ends. It depends on nothing else, so a
 * run that is resumed takes the same steps. */
static inline double next_time(double t, double t_end, double longest_step) {
    const double steps = ceil((t_end - t) / longest_step);
    return steps > 1 ? t + (t_end - t) / steps : t_end;
}

#endif
