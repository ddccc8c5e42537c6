/* Stokes's closed form of a point source's field in a uniform solid without boundaries. */
#ifndef DGPML_SURVEY_NEAR_STOKES_H
#define DGPML_SURVEY_NEAR_STOKES_H

#include "survey/near/free_field.h"

/* The source as a receiver in the direction n sees it. */
typedef struct {
    double r, n[3];
    double force[3], radial_force;
    double traction[3], radial_moment, trace; /* M n, n . M n and that of M */
} source_view;

/* An injected volume has the moment of the bulk modulus. */
source_view dgpml_source_view(const acquisition *s, double bulk_modulus, const double *offset);

/* Adds a field at `offset`, which is not 0, from the source to a trace. `p_wave` has the solid's
 * density and speed. */
void dgpml_stokes_add(const free_field *p_wave, double shear_speed, dgpml_field field,
                      const double *offset, double *trace);

#endif
