/* Eigenvalues of a solver's operator and of its step, by LAPACK. */
#ifndef DGPML_TESTS_SPECTRA_H
#define DGPML_TESTS_SPECTRA_H

#include "support.h"

typedef struct {
    size_t count;
    double *values; /* the real parts, then the imaginary parts */
} eigenvalues;

eigenvalues operator_spectrum(dgpml_solver *solver);
double largest_real_part(eigenvalues spectrum);

/* The largest real part for a described problem. */
double growth_rate(const setup *description);

/* The spectral radius of one step: of Taylor's scheme, and of whichever the solver has. */
double taylor_radius(eigenvalues spectrum, int order, double dt);
double step_radius(dgpml_solver *solver, double dt);

#endif
