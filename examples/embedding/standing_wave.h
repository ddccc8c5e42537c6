/* A problem whose solution is known: a mode of the unit square with rigid walls and rho = c = 1. */
#ifndef EMBEDDING_STANDING_WAVE_H
#define EMBEDDING_STANDING_WAVE_H

#include "../set_up.h"

#include <math.h>

static inline double standing_wave(const double *x, double t) {
    const double pi = acos(-1);
    return cos(pi * x[0]) * cos(pi * x[1]) * cos(sqrt(2) * pi * t);
}

static inline int initial_pressure(const double *x, double *value, void *user) {
    (void)user;
    *value = standing_wave(x, 0);
    return 0;
}

static inline dgpml_solver *start_standing_wave(void) {
    const uniform_box square = {.dim = 2,
                                .upper = {1, 1},
                                .elements = {3, 3},
                                .family = DGPML_GL,
                                .degree = 6,
                                .density = 1,
                                .speed = 1};
    dgpml_solver *solver = create_solver(&square, NULL);
    check(dgpml_solver_set_reflection(solver, DGPML_ALL_SIDES, 1));
    check(dgpml_solver_set_field(solver, DGPML_PRESSURE, initial_pressure, NULL));
    return solver;
}

#endif
