/* The resolution that an accuracy takes. */
#ifndef DGPML_SURVEY_CHOICES_DISPERSION_H
#define DGPML_SURVEY_CHOICES_DISPERSION_H

#include "survey/acquisition/acquisition.h"

/* The fewest nodes a shortest wavelength, in tenths, that keep a trace's relative error (L2) within
 * `accuracy` after a wave has travelled for the time `travel`. */
double dgpml_dispersion_nodes_needed(dgpml_quadrature family, int degree, const acquisition *s,
                                     double travel, double accuracy);

#endif
