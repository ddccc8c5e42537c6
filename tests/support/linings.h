/* Walls for the tests, in a fluid whose density and speed are 1. */
#ifndef DGPML_TESTS_LININGS_H
#define DGPML_TESTS_LININGS_H

#include "support.h"

#include <complex.h>

/* An impedance at the angular frequency omega. */
typedef double complex impedance_fn(double complex omega, const double *parameters);

/* {resistance, mass, stiffness} in series. */
impedance_fn panel;

/* Rayleigh's porous layer on a rigid back: {flow resistivity, thickness}. */
impedance_fn porous_layer;

/* From a table of 40 frequencies, between two angular ones. */
dgpml_wall *fitted_wall(impedance_fn *fn, const double *parameters, double lowest, double highest,
                        double tolerance);

/* Gives the high side of each axis, and a part of all sides, random walls up to `highest`, unless
 * they have a layer. */
void line_with_random_walls(generator *g, double highest, dgpml_solver *solver);

dgpml_wall_info wall_info_of(const dgpml_wall *wall);
double complex reflection_of(const dgpml_wall *wall, double frequency, double angle);

#endif
