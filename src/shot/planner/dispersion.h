/* The resolution that an accuracy takes. */
#ifndef SHOT_DISPERSION_H
#define SHOT_DISPERSION_H

#include "shot/planner/survey.h"

/* The fewest nodes a shortest wavelength, in tenths, that keep a trace's relative error (L2) within
 * `accuracy` after a wave has travelled for the time `travel`. */
double dispersion_nodes_needed(dgpml_quadrature family, int degree, const survey *s, double travel,
                               double accuracy);

#endif
