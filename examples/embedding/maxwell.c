/* Maxwell's equations in SI units: the TM210 mode of a metal box rings down in the lossy dielectric
 * that fills it. */
#include "../set_up.h"

#include <math.h>

static const double epsilon = 2.25 * 8.8541878188e-12, mu = 1.25663706127e-6, sigma = 0.01;
static const double extent[3] = {0.2, 0.1, 0.05};

/* Ez of a mode that starts without H: a damped oscillator. */
static double cavity_mode(const double *x, double t) {
    const double pi = acos(-1), kx = 2 * pi / extent[0], ky = pi / extent[1];
    const double decay = sigma / (2 * epsilon);
    const double omega = sqrt((kx * kx + ky * ky) / (epsilon * mu) - decay * decay);
    return sin(kx * x[0]) * sin(ky * x[1]) * exp(-decay * t) *
           (cos(omega * t) - decay / omega * sin(omega * t));
}

static int initial_ez(const double *x, double *value, void *user) {
    (void)user;
    *value = cavity_mode(x, 0);
    return 0;
}

int main(void) {
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *dielectric;
    dgpml_solver *solver;
    check(dgpml_basis_create(DGPML_GL, 6, &basis));
    check(dgpml_mesh_create_uniform(3, (double[]){0, 0, 0}, extent, (int[]){4, 2, 1}, &mesh));
    check(dgpml_material_create_maxwell_uniform(epsilon, mu, sigma, &dielectric));
    check(dgpml_solver_create(basis, mesh, dielectric, NULL, NULL, &solver));
    dgpml_basis_destroy(basis);
    dgpml_mesh_destroy(mesh);
    dgpml_material_destroy(dielectric);

    const double point[3] = {0.04, 0.06, 0.02}, t_end = 1.4e-9;
    double ez;
    check(dgpml_solver_set_reflection(solver, DGPML_ALL_SIDES, -1)); /* perfect conductors */
    check(dgpml_solver_set_field(solver, DGPML_ELECTRIC_Z, initial_ez, NULL));
    check(dgpml_solver_advance(solver, t_end));
    check(dgpml_solver_probe(solver, DGPML_ELECTRIC_Z, 1, point, &ez));
    dgpml_solver_destroy(solver);

    const double error = fabs(ez - cavity_mode(point, t_end));
    printf("Ez = %.6f V/m, error %.1e\n", ez, error);
    return error < 1e-5 ? EXIT_SUCCESS : EXIT_FAILURE;
}
