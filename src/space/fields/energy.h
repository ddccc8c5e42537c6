/* The energy of the state. */
#ifndef DGPML_SPACE_FIELDS_ENERGY_H
#define DGPML_SPACE_FIELDS_ENERGY_H

#include "space/fields/fields.h"

/* Collective. */
double dgpml_state_energy(const field_store *fields);

#endif
