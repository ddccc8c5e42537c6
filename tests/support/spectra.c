/* Assembles matrices column by column through the public API. */
#include "spectra.h"

#include <complex.h>
#include <lapacke.h>

/* Of one step, or of the operator if dt is 0. */
static eigenvalues eigenvalues_of(dgpml_solver *solver, double dt) {
    const size_t n = size_of(solver);
    double *matrix = zeros(n * n);
    for (size_t j = 0; j < n; j++) {
        double *column = matrix + j * n;
        column[j] = 1;
        if (dt == 0) {
            OK(dgpml_solver_rhs(solver, 0, n, column, column));
        } else {
            OK(dgpml_solver_set_state(solver, 0, n, column));
            OK(dgpml_solver_step(solver, dt));
            OK(dgpml_solver_get_state(solver, n, column));
        }
    }
    assert_signal(matrix, n * n);
    const eigenvalues spectrum = {n, zeros(2 * n)};
    assert_int_equal(LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'N', (int)n, matrix, (int)n,
                                   spectrum.values, spectrum.values + n, NULL, 1, NULL, 1),
                     0);
    free(matrix);
    assert_signal(spectrum.values, 2 * n);
    return spectrum;
}

eigenvalues operator_spectrum(dgpml_solver *solver) {
    return eigenvalues_of(solver, 0);
}

double largest_real_part(eigenvalues spectrum) {
    double largest = -INFINITY;
    for (size_t i = 0; i < spectrum.count; i++)
        largest = larger(largest, spectrum.values[i]);
    return largest;
}

static double complex entry(eigenvalues spectrum, size_t i) {
    return spectrum.values[i] + (double complex)I * spectrum.values[spectrum.count + i];
}

double taylor_radius(eigenvalues spectrum, int order, double dt) {
    double radius = 0;
    for (size_t i = 0; i < spectrum.count; i++) {
        double complex sum = 1;
        for (int k = order; k > 0; k--)
            sum = 1 + dt * entry(spectrum, i) * sum / k;
        radius = larger(radius, cabs(sum));
    }
    return radius;
}

double step_radius(dgpml_solver *solver, double dt) {
    const eigenvalues spectrum = eigenvalues_of(solver, dt);
    double radius = 0;
    for (size_t i = 0; i < spectrum.count; i++)
        radius = larger(radius, cabs(entry(spectrum, i)));
    free(spectrum.values);
    return radius;
}

double growth_rate(const setup *description) {
    dgpml_solver *solver = make_solver(description);
    const eigenvalues spectrum = operator_spectrum(solver);
    const double rate = largest_real_part(spectrum);
    free(spectrum.values);
    dgpml_solver_destroy(solver);
    return rate;
}
