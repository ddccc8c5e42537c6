/* Whole fields: between the batches' storage and the flat order of the public API. */
#ifndef DGPML_SPACE_FIELDS_H
#define DGPML_SPACE_FIELDS_H

#include "space/space.h"

/* Refuses values that are not finite in the storage's precision. */
dgpml_status dgpml_fields_check(const space *s, const char *name, int field, size_t count,
                                const double *values);
dgpml_status dgpml_state_check(const space *s, const double *q);

/* One of the physical fields of STATE: elements * nodes values. */
void dgpml_field_write(space *s, int field, const double *values);
void dgpml_field_read(const space *s, int field, double *values);

/* All of a buffer: state_size values. */
void dgpml_state_write(space *s, state_buffer buffer, const double *q);
void dgpml_state_read(const space *s, state_buffer buffer, double *q);

/* Collective. */
double dgpml_field_max_abs(const space *s, int field);
double dgpml_state_energy(const space *s);

void dgpml_state_clear(space *s);

#endif
