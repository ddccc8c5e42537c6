/* The waves that run along a solid's free surface and along a sea floor. They are slower than any
 * body wave there, and fade with the distance from it. */
#ifndef DGPML_SURVEY_CHOICES_SURFACE_WAVES_H
#define DGPML_SURVEY_CHOICES_SURFACE_WAVES_H

#include "survey/acquisition/acquisition.h"

/* `nodes` are those in its shortest wavelength that the finest fitted basis takes across the
 * boundary. Such a basis is made for waves that oscillate, and follows a decay to second order. */
typedef struct {
    double speed, nodes; /* INFINITY and 0 if there is none */
} surface_wave;

/* The slowest that touches the samples at depth `index`. */
surface_wave dgpml_surface_wave_at(const dgpml_survey *opt, const acquisition *s, size_t index);

/* The factor on those nodes for a fitted basis of another tolerance. */
double dgpml_surface_wave_crowding(double basis_tolerance);

/* Whether they are so many somewhere that polynomials are cheaper. */
bool dgpml_surface_waves_need_polynomials(const dgpml_survey *opt, const acquisition *s);

#endif
