/* Antiderivatives, by Clenshaw and Curtis's method. */
#include "model/line_integrals.h"

#include <math.h>

/* Fills `series` with T_0(xi), T_1(xi), ... */
static void chebyshev(double xi, double *series) {
    series[0] = 1;
    series[1] = xi;
    for (int k = 2; k < INTEGRAL_TERMS; k++)
        series[k] = 2 * xi * series[k - 1] - series[k - 2];
}

void dgpml_line_integrals_init(const nodal_line *line, line_integrals *integrals) {
    double slope[INTEGRAL_TERMS + 1][MAX_NODES] = {{0}};
    for (int point = 0; point < INTEGRAL_TERMS; point++) {
        const double xi = cos(M_PI * (point + 0.5) / INTEGRAL_TERMS);
        double cardinal[MAX_NODES], series[INTEGRAL_TERMS];
        dgpml_line_lagrange(line, xi, cardinal);
        chebyshev(xi, series);
        for (int k = 0; k < INTEGRAL_TERMS; k++)
            for (int i = 0; i < line->n; i++)
                slope[k][i] += 2.0 / INTEGRAL_TERMS * series[k] * cardinal[i];
    }
    *integrals = (line_integrals){.n = line->n};
    for (int k = 1; k < INTEGRAL_TERMS; k++) {
        for (int i = 0; i < line->n; i++) {
            integrals->term[k][i] = (slope[k - 1][i] - slope[k + 1][i]) / (2 * k);
            integrals->term[0][i] += k % 2 ? integrals->term[k][i] : -integrals->term[k][i];
        }
    }
}

void dgpml_line_integrate(const line_integrals *integrals, double xi, double *values) {
    double series[INTEGRAL_TERMS];
    chebyshev(xi, series);
    for (int i = 0; i < integrals->n; i++)
        values[i] = 0;
    for (int k = INTEGRAL_TERMS - 1; k >= 0; k--)
        for (int i = 0; i < integrals->n; i++)
            values[i] += integrals->term[k][i] * series[k];
}
