/* Time integrators. For a linear operator each is a polynomial, evaluated by Horner's rule. */
#ifndef DGPML_TIME_SCHEME_H
#define DGPML_TIME_SCHEME_H

#include "space/spectrum.h"

#include <dgpml/solver.h>

enum { MAX_ORDER = 16, MAX_STAGES = 32, MAX_SAMPLES = 8 };

/* With z = dt L, a stage computes y <- q + fraction (z y + dt f), starting from y = q. One that
 * commits stores its result as the new q, so a scheme can be a product of polynomials. */
typedef struct {
    double fraction;
    bool commits;
    bool local; /* L without its fluxes */
} scheme_stage;

typedef struct {
    dgpml_integrator integrator;
    int order;
    int stages;
    scheme_stage stage[MAX_STAGES];

    /* The value after m stages is sum_k polynomial[m][k] z^k q. With the source's derivatives as
     * extra unknowns, stage m therefore takes f = sum_k polynomial[m][k] dt^k g^(k)(t). */
    double polynomial[MAX_STAGES + 1][MAX_STAGES + 1];

    /* Or it takes f = sum_i sample_weight[m][i] g(t + sample_time[i] dt). */
    int samples;
    double sample_time[MAX_SAMPLES];
    double sample_weight[MAX_STAGES][MAX_SAMPLES];

    /* Whether the stages are the polynomials above, in the whole operator and with the source's
     * exact derivatives. Only then do they also tell the solution within the step. */
    bool is_series;

    /* The solution at t + theta dt is sum_m sum_k dense[k][m] theta^k (the value after m stages).
     */
    double dense[MAX_ORDER + 1][MAX_STAGES + 1];
} time_scheme;

/* What a scheme is built for. */
typedef struct {
    int degree;
    dgpml_precision precision;
    const spectrum_bound *spectrum;
} scheme_target;

/* Checks the user's choice and resolves DGPML_AUTO and order 0. */
dgpml_status dgpml_scheme_create(const scheme_target *target, dgpml_integrator integrator,
                                 int order, time_scheme *scheme);

double dgpml_scheme_stable_step(const time_scheme *scheme, const spectrum_bound *spectrum);

/* Whether `dt` is no longer than that, for a polynomial in the whole operator. */
bool dgpml_scheme_is_stable(const time_scheme *scheme, const spectrum_bound *spectrum, double dt);

/* The f of each stage. */
dgpml_status dgpml_scheme_forcing(const time_scheme *scheme, const dgpml_wavelet *wavelet, double t,
                                  double dt, double *forcing);

/* Fills `dense`, for stage values that carry a relative error of `rounding`. */
void dgpml_scheme_fit_dense_output(time_scheme *scheme, double rounding);

/* The weights of the stage values at t + theta dt. */
void dgpml_scheme_dense_weights(const time_scheme *scheme, double theta, double *weights);

/* Where the first of the fewest equal steps from t to t_end ends. It depends on nothing else, so a
 * run that is resumed takes the same steps. */
static inline double next_time(double t, double t_end, double longest_step) {
    const double steps = ceil((t_end - t) / longest_step);
    return steps > 1 ? t + (t_end - t) / steps : t_end;
}

#endif
