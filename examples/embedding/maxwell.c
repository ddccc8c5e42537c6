/* Maxwell's equations in 2D (TM) are those of acoustics, with
 *
 *     p = Ez,   u = (-Hy, Hx),   rho = mu,   kappa = 1 / epsilon,
 *
 * and a perfect conductor is r = -1. This follows the TM21 mode of a rectangular cavity. */
#include "../set_up.h"

#include <math.h>

static const double epsilon = 2.25, mu = 1.2, extent[2] = {2, 1};

typedef struct {
    double ez, hx, hy;
} fields;

static fields cavity_mode(const double *x, double t) {
    const double pi = acos(-1), kx = 2 * pi / extent[0], ky = pi / extent[1];
    const double omega = hypot(kx, ky) / sqrt(epsilon * mu);
    const double magnetic = sin(omega * t) / (mu * omega);
    return (fields){.ez = sin(kx * x[0]) * sin(ky * x[1]) * cos(omega * t),
                    .hx = -ky * sin(kx * x[0]) * cos(ky * x[1]) * magnetic,
                    .hy = kx * cos(kx * x[0]) * sin(ky * x[1]) * magnetic};
}

static int initial_ez(const double *x, double *value, void *user) {
    (void)user;
    *value = cavity_mode(x, 0).ez;
    return 0;
}

static fields probe(const dgpml_solver *solver, const double *x) {
    double p, ux, uy;
    check(dgpml_solver_probe(solver, DGPML_PRESSURE, 1, x, &p));
    check(dgpml_solver_probe(solver, DGPML_VELOCITY_X, 1, x, &ux));
    check(dgpml_solver_probe(solver, DGPML_VELOCITY_Y, 1, x, &uy));
    return (fields){.ez = p, .hx = uy, .hy = -ux};
}

int main(void) {
    const uniform_box cavity = {.dim = 2,
                                .upper = {extent[0], extent[1]},
                                .elements = {8, 4},
                                .family = DGPML_GL,
                                .degree = 6,
                                .density = mu,
                                .speed = 1 / sqrt(epsilon * mu)};
    dgpml_solver *solver = create_solver(&cavity, NULL);

    const double point[2] = {0.3, 0.85}, t_end = 2.6;
    check(dgpml_solver_set_reflection(solver, DGPML_ALL_SIDES, -1));
    check(dgpml_solver_set_field(solver, DGPML_PRESSURE, initial_ez, NULL));
    check(dgpml_solver_advance(solver, t_end));
    const fields found = probe(solver, point), exact = cavity_mode(point, t_end);
    dgpml_solver_destroy(solver);

    const double error =
        fabs(found.ez - exact.ez) + fabs(found.hx - exact.hx) + fabs(found.hy - exact.hy);
    printf("Ez = %.6f, Hx = %.6f, Hy = %.6f, error %.1e\n", found.ez, found.hx, found.hy, error);
    return error < 1e-5 ? EXIT_SUCCESS : EXIT_FAILURE;
}
