/* Impedances in closed form, and walls from them. */
#include "linings.h"

double complex panel(double complex omega, const double *parameters) {
    const double complex s = (double complex)I * omega;
    return parameters[0] + parameters[1] * s + parameters[2] / s;
}

double complex porous_layer(double complex omega, const double *parameters) {
    const double complex s = (double complex)I * omega, inside = csqrt(1 + parameters[0] / s);
    return inside / ctanh(s * inside * parameters[1]);
}

dgpml_wall *fitted_wall(impedance_fn *fn, const double *parameters, double lowest, double highest,
                        double tolerance) {
    double frequency[40], resistance[40], reactance[40];
    for (int i = 0; i < 40; i++) {
        const double omega = lowest * pow(highest / lowest, i / 39.0);
        frequency[i] = omega / (2 * acos(-1));
        resistance[i] = creal(fn(omega, parameters));
        reactance[i] = cimag(fn(omega, parameters));
    }
    dgpml_wall *wall;
    OK(dgpml_wall_create_impedance(40, frequency, resistance, reactance, tolerance, &wall));
    return wall;
}

static dgpml_wall *random_wall(generator *g, double highest) {
    const int kind = draw_int(g, 0, 3);
    if (kind == 0) {
        const double layer[] = {highest * exp(draw(g, -2, 2)), exp(draw(g, -1, 1.5)) / highest};
        return fitted_wall(porous_layer, layer, highest / 20, highest, 0.05);
    }
    const double resistance = exp(draw(g, -6, 2)), size = exp(draw(g, -2, 2));
    const double parts[] = {resistance, kind == 1 ? 0 : size / highest,
                            kind == 2 ? 0 : size * highest * draw(g, 0.05, 1)};
    return fitted_wall(panel, parts, highest / 20, highest, 0.05);
}

static int speckles(const double *x, double *value, void *user) {
    (void)user;
    *value = sin(17 * x[0] + 29 * x[1] + 41 * x[2]) > 0.3;
    return 0;
}

void line_with_random_walls(generator *g, double highest, dgpml_solver *solver) {
    dgpml_wall *wall = random_wall(g, highest), *spots = random_wall(g, highest);
    for (int side = 0; side < 6; side++) {
        if (info_of(solver).strength[side] > 0)
            continue;
        if (side % 2)
            OK(dgpml_solver_set_wall(solver, 1U << side, wall));
        OK(dgpml_solver_set_wall_where(solver, 1U << side, spots, speckles, NULL));
    }
    dgpml_wall_destroy(wall);
    dgpml_wall_destroy(spots);
}

dgpml_wall_info wall_info_of(const dgpml_wall *wall) {
    dgpml_wall_info info = {.size = sizeof info};
    OK(dgpml_wall_get_info(wall, &info));
    return info;
}

double complex reflection_of(const dgpml_wall *wall, double frequency, double angle) {
    double re, im;
    OK(dgpml_wall_reflection(wall, frequency, angle, &re, &im));
    return re + (double complex)I * im;
}
