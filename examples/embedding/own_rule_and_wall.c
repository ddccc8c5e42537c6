/* A host's own tolerance rule and wall, in a duct along x with rho = c = 1. A plane pulse splits in
 * two. One half meets the wall at x = 0, whose r varies with y; the other enters a layer with a
 * rigid end. The duct's mean pressure obeys the 1D wave equation, so both echoes are known: that of
 * the layer is its tolerance, and that of the wall is the mean of r, to first order in r's ripple.
 */
#include "../set_up.h"

#include <math.h>

/* Asks for 10 dB of attenuation from each element across the layer. */
static int decibel_rule(double width, double h, int degree, double *tol, void *user) {
    (void)degree;
    const double *decibels = user;
    *tol = pow(10, -*decibels * (width / h) / 20);
    return 0;
}

/* The mean is 0.5 and the ripple 0.05. */
static int lining(const double *x, double *r, void *user) {
    (void)user;
    *r = 0.5 + 0.05 * cos(2 * acos(-1) * x[1]);
    return 0;
}

/* Each half has the peak 1. */
static int pulse(const double *x, double *value, void *user) {
    (void)user;
    *value = 2 * exp(-(x[0] - 3) * (x[0] - 3) / 0.5);
    return 0;
}

static dgpml_solver *create_duct(void) {
    const uniform_box duct = {.dim = 2,
                              .upper = {8, 1},
                              .elements = {16, 2},
                              .periodic = {0, 1},
                              .family = DGPML_GL,
                              .degree = 5,
                              .density = 1,
                              .speed = 1};
    double decibels = 10;
    dgpml_pml *pml;
    check(dgpml_pml_create(&pml));
    check(dgpml_pml_set_layer(pml, DGPML_X_HIGH, 2));
    check(dgpml_pml_set_rule_function(pml, DGPML_X_HIGH, decibel_rule, &decibels));
    dgpml_solver *solver = create_solver(&duct, pml);
    dgpml_pml_destroy(pml);
    return solver;
}

/* The mean pressure across the duct where the pulse began. */
static double echo_at(dgpml_solver *solver, double t) {
    const double points[4][2] = {{3, 0.125}, {3, 0.375}, {3, 0.625}, {3, 0.875}};
    double p[4];
    check(dgpml_solver_advance(solver, t));
    check(dgpml_solver_probe(solver, DGPML_PRESSURE, 4, &points[0][0], p));
    return (p[0] + p[1] + p[2] + p[3]) / 4;
}

int main(void) {
    dgpml_solver *solver = create_duct();
    check(dgpml_solver_set_reflection_function(solver, DGPML_X_LOW, lining, NULL));
    check(dgpml_solver_set_reflection(solver, DGPML_X_HIGH, 1));
    check(dgpml_solver_set_field(solver, DGPML_PRESSURE, pulse, NULL));
    const double wall = echo_at(solver, 6);
    const double layer = echo_at(solver, 10);
    dgpml_solver_destroy(solver);

    printf("echo of the wall  %.5f (mean r 0.5)\n", wall);
    printf("echo of the layer %.5f (40 dB is 0.01)\n", layer);
    return fabs(wall - 0.5) < 0.05 * 0.05 && fabs(layer - 0.01) < 1e-4 ? EXIT_SUCCESS
                                                                       : EXIT_FAILURE;
}
