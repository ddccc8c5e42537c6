/* The model and survey that run when the user gives none. */
#ifndef SHOT_BUILTIN_H
#define SHOT_BUILTIN_H

#include "shot/command/options.h"

/* Describes the built-in grid, and fills in the parts of the survey that were not given. */
bool builtin_complete_options(options *opt);

bool builtin_create_material(dgpml_material **out);

/* The medium at a position in metres, in SI units. */
double builtin_density(double x, double depth);
double builtin_speed(double x, double depth);

#endif
