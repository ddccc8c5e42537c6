/* Keeps the stored values of single precision near one, however strong or weak the field is. */
#ifndef DGPML_SPACE_FIELDS_SCALE_H
#define DGPML_SPACE_FIELDS_SCALE_H

/* A magnitude is a pressure in the user's units. Other fields count as the pressure that has the
 * same stored value. Double precision needs none of this, and keeps a unit of 1. */

#include "space/fields/fields.h"

double dgpml_scale_unit_for(double magnitude);

/* Collective. Fits the unit to a state of this `magnitude` on this rank, which is about to replace
 * all stored values. */
void dgpml_scale_anew(field_store *fields, double magnitude);

/* Collective. The same for one field, with STATE's other values converted. */
void dgpml_scale_for_field(field_store *fields, dgpml_field field, double magnitude);

/* Makes room in STATE for an addition of this `magnitude`, which is the same on all ranks. */
void dgpml_scale_for_addition(field_store *fields, double magnitude);

#endif
