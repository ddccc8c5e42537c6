/* The resolution that an accuracy takes in a uniform medium. */
#ifndef DGPML_SURVEY_CHOICES_DISPERSION_H
#define DGPML_SURVEY_CHOICES_DISPERSION_H

#include "survey/wavelet/band.h"

#include <dgpml/basis.h>

enum { PULSE_BANDS = 32 };

/* A recorded wave. Frequencies count in the wavelet's highest, and the powers sum to 1. */
typedef struct {
    double periods; /* for which it has travelled */
    double octave[PULSE_BANDS], power[PULSE_BANDS];
} pulse;

typedef struct {
    dgpml_quadrature family;
    int degree, level; /* of a fitted basis */
} basis_choice;

pulse dgpml_pulse_of(const wavelet_band *band, int dim, double travel);

/* The relative error (L2) of its trace with so many nodes a shortest wavelength. */
double dgpml_dispersion_error(basis_choice basis, const pulse *wave, double nodes);

/* The fewest such nodes, in tenths, that keep the error within `accuracy`. For a fitted basis that
 * cannot, those with the least error. */
double dgpml_dispersion_nodes_needed(basis_choice basis, const pulse *wave, double accuracy);

/* In proportion to the steps that a basis takes at a given spacing of its nodes. */
double dgpml_dispersion_stiffness(basis_choice basis);

#endif
