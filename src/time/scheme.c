/* The stages of each integrator. */
#include "time/scheme.h"

#include "model/wavelet.h"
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

/* Orders 3 and 4 modulo 4 are the ones that let no undamped wave grow. */
static int automatic_order(const scheme_target *target) {
    return target->degree < 6 || target->precision == DGPML_SINGLE ? 4 : 7;
}

dgpml_status dgpml_scheme_create(const scheme_target *target, dgpml_integrator integrator,
                                 int order, time_scheme *scheme) {
    TRY(dgpml_check_range("order", order, 0, MAX_ORDER));
    memset(scheme, 0, sizeof *scheme);
    scheme->integrator = integrator;
    switch (integrator) {
    case DGPML_AUTO:
        scheme->integrator = DGPML_TAYLOR;
        set_taylor(scheme, order ? order : automatic_order(target));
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
    case DGPML_OPTIMIZED:
        return FAIL(DGPML_ERR_UNSUPPORTED, "integrator %d is not available", (int)integrator);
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
    const bool exact = scheme->is_series && dgpml_wavelet_has_derivatives(wavelet);
    double known[MAX_STAGES];
    if (exact)
        dgpml_wavelet_derivatives(wavelet, t, dt, scheme->stages, known);
    for (int i = 0; !exact && i < scheme->samples; i++)
        TRY(dgpml_wavelet_evaluate(wavelet, t + scheme->sample_time[i] * dt, &known[i]));
    for (int m = 0; m < scheme->stages; m++) {
        const double *weight = exact ? scheme->polynomial[m] : scheme->sample_weight[m];
        forcing[m] = 0;
        for (int k = exact ? m : scheme->samples - 1; k >= 0; k--)
            forcing[m] += weight[k] * known[k];
    }
    return DGPML_OK;
}
