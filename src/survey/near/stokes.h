/* Stokes's closed form of a point source's field in a uniform solid without boundaries. */
#ifndef DGPML_SURVEY_NEAR_STOKES_H
#define DGPML_SURVEY_NEAR_STOKES_H

#include "survey/near/free_field.h"

/* Adds a field at `offset`, which is not 0, from the source to a trace. `p_wave` has the solid's
 * density and speed. */
void dgpml_stokes_add(const free_field *p_wave, double shear_speed, dgpml_field field,
                      const double *offset, double *trace);

#endif
