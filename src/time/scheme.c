/* The stages of each integrator. */
#include "time/scheme.h"

#include "model/wavelet.h"
#include "time/leapfrog.h"
#include "time/polynomial_table.h"
#include "time/runge_kutta.h"

#include <float.h>
#include <string.h>

static void set_taylor(time_scheme *scheme, int order) {
    scheme->order = scheme->stages = order;
    scheme->is_series = true;
    for (int m = 0; m < order; m++)
        scheme->stage[m] = (scheme_stage){.fraction = 1.0 / (order - m), .commits = m + 1 == order};
}

/* Taylor's stages give the mean over the step of an element's own evolution. Only the last, which
 * applies the operator to that mean, sees the neighbours. */
static void set_ader(time_scheme *scheme, int order) {
    set_taylor(scheme, order);
    scheme->is_series = false;
    for (int m = 0; m + 1 < order; m++)
        scheme->stage[m].local = true;
}

static void expand_polynomials(time_scheme *scheme) {
    double(*polynomial)[MAX_STAGES + 1] = scheme->polynomial;
    polynomial[0][0] = 1;
    for (int m = 0, committed = 0; m < scheme->stages; m++) {
        memcpy(polynomial[m + 1], polynomial[committed], sizeof *polynomial);
        for (int k = 0; k <= m; k++)
            polynomial[m + 1][k + 1] += scheme->stage[m].fraction * polynomial[m][k];
        if (scheme->stage[m].commits)
            committed = m + 1;
    }
}

/* The derivatives at 0 of the Lagrange polynomial of times[i]. */
static void lagrange_derivatives(const double *times, int count, int i, double *derivative) {
    memset(derivative, 0, (size_t)count * sizeof *derivative);
    derivative[0] = 1;
    for (int j = 0; j < count; j++)
        for (int k = count - 1; j != i && k >= 0; k--)
            derivative[k] = ((k ? k * derivative[k - 1] : 0) - times[j] * derivative[k]) /
                            (times[i] - times[j]);
}

/* A source without derivatives takes those of a polynomial through its values at Gauss points. The
 * step's error from n such points is of order 2 n. */
static void fit_source_over_step(time_scheme *scheme) {
    nodal_line gauss;
    scheme->samples = scheme->order < MAX_SAMPLES ? scheme->order : MAX_SAMPLES;
    dgpml_line_init(&gauss, DGPML_GL, scheme->samples);
    for (int i = 0; i < scheme->samples; i++)
        scheme->sample_time[i] = map_to_interval(gauss.node[i], 0, 1);
    for (int i = 0; i < scheme->samples; i++) {
        double derivative[MAX_SAMPLES];
        lagrange_derivatives(scheme->sample_time, scheme->samples, i, derivative);
        for (int m = 0; m < scheme->stages; m++)
            for (int k = 0; k < scheme->samples; k++)
                scheme->sample_weight[m][i] += scheme->polynomial[m][k] * derivative[k];
    }
}

/* The lowest order that leaves the error to the mesh, at the long steps of a fitted polynomial. */
static int default_fitted_order(const scheme_target *target) {
    if (target->degree <= 3)
        return 4;
    return target->degree <= 7 || target->precision == DGPML_SINGLE ? 8 : 12;
}

static void load_polynomial(time_scheme *scheme, size_t entry) {
    scheme->order = FITTED_POLYNOMIALS[entry].order;
    scheme->stages = FITTED_POLYNOMIALS[entry].stages;
    scheme->is_series = true;
    for (int m = 0; m < scheme->stages; m++)
        scheme->stage[m] =
            (scheme_stage){.fraction = FITTED_POLYNOMIALS[entry].fraction[m], .commits = m % 2};
}

/* Of the polynomials of the lowest order that is at least `order`, takes the one with the longest
 * step on this spectrum. Returns false if there is none. */
static bool set_fitted(time_scheme *scheme, int order, const eigenvalue_bound *spectrum) {
    const size_t count = sizeof FITTED_POLYNOMIALS / sizeof *FITTED_POLYNOMIALS;
    size_t best = 0;
    while (best < count && FITTED_POLYNOMIALS[best].order < order)
        best++;
    if (best == count)
        return false;
    double longest = 0;
    for (size_t i = best;
         i < count && FITTED_POLYNOMIALS[i].order == FITTED_POLYNOMIALS[best].order; i++) {
        load_polynomial(scheme, i);
        if (dgpml_scheme_is_stable(scheme, spectrum, 1.001 * longest)) {
            longest = dgpml_scheme_stable_step(scheme, spectrum);
            best = i;
        }
    }
    load_polynomial(scheme, best);
    return true;
}

dgpml_status dgpml_scheme_create(const scheme_target *target, dgpml_integrator integrator,
                                 int order, time_scheme *scheme) {
    TRY(dgpml_check_range("order", order, 0, MAX_ORDER));
    memset(scheme, 0, sizeof *scheme);
    scheme->integrator = integrator;
    switch (integrator) {
    case DGPML_AUTO:
    case DGPML_OPTIMIZED:
        scheme->integrator = DGPML_OPTIMIZED;
        if (set_fitted(scheme, order ? order : default_fitted_order(target), target->spectrum))
            break;
        if (integrator == DGPML_OPTIMIZED)
            return FAIL(DGPML_ERR_ARGUMENT,
                        "order is %d; for DGPML_OPTIMIZED it must be at most 12", order);
        scheme->integrator = DGPML_TAYLOR;
        set_taylor(scheme, order);
        break;
    case DGPML_TAYLOR:
        set_taylor(scheme, order ? order : target->degree + 1);
        break;
    case DGPML_ADER:
        set_ader(scheme, order ? order : target->degree + 1);
        break;
    case DGPML_RUNGE_KUTTA:
    case DGPML_LOW_STORAGE_RK:
        if (order != 0 && order != 4)
            return FAIL(DGPML_ERR_ARGUMENT, "order is %d; for Runge-Kutta it must be 4, or 0",
                        order);
        dgpml_set_runge_kutta(scheme, integrator == DGPML_LOW_STORAGE_RK);
        return DGPML_OK;
    case DGPML_LEAPFROG:
        if (order != 0 && order != 2)
            return FAIL(DGPML_ERR_ARGUMENT, "order is %d; for the leapfrog it must be 2, or 0",
                        order);
        dgpml_set_leapfrog(scheme);
        return DGPML_OK;
    default:
        return FAIL(DGPML_ERR_ARGUMENT, "integrator is %d; it must be a dgpml_integrator value",
                    (int)integrator);
    }
    expand_polynomials(scheme);
    fit_source_over_step(scheme);
    dgpml_scheme_fit_dense_output(scheme, target->precision == DGPML_SINGLE ? (double)FLT_EPSILON
                                                                            : DBL_EPSILON);
    return DGPML_OK;
}

dgpml_status dgpml_scheme_forcing(const time_scheme *scheme, const dgpml_wavelet *wavelet, double t,
                                  double dt, double *forcing) {
    if (is_leapfrog(scheme)) {
        for (int m = 0; m < scheme->stages; m++)
            TRY(dgpml_wavelet_evaluate(wavelet, t + scheme->stage[m].time * dt, &forcing[m]));
        return DGPML_OK;
    }
    const bool exact = scheme->is_series && dgpml_wavelet_has_series(wavelet, dt);
    double known[MAX_STAGES] = {0};
    if (exact)
        dgpml_wavelet_derivatives(wavelet, t, dt, scheme->stages, known);
    for (int i = 0; !exact && i < scheme->samples; i++)
        TRY(dgpml_wavelet_evaluate(wavelet, t + scheme->sample_time[i] * dt, &known[i]));
    for (int m = 0; m < scheme->stages; m++) {
        const double *weight = exact ? scheme->polynomial[m] : scheme->sample_weight[m];
        forcing[m] = 0;
        for (int k = 0; k < (exact ? m + 1 : scheme->samples); k++)
            forcing[m] += weight[k] * known[k];
    }
    return DGPML_OK;
}
