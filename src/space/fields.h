/* Whole fields: between the batches' storage and the flat order of the public API. */
#ifndef DGPML_SPACE_FIELDS_H
#define DGPML_SPACE_FIELDS_H

#include "space/space.h"

/* Refuses values that cannot be stored, and raises `magnitude` (see scale.h) to theirs. */
dgpml_status dgpml_fields_check(const space *s, const char *name, int field, size_t count,
                                const double *values, double *magnitude);
dgpml_status dgpml_state_check(const space *s, const double *q, double *magnitude);

/* One of the physical fields of STATE: elements * nodes values. */
void dgpml_field_write(space *s, int field, const double *values);
void dgpml_field_read(const space *s, int field, double *values);

/* All of a buffer: state_size values. */
void dgpml_state_write(space *s, state_buffer buffer, const double *q);
void dgpml_state_read(const space *s, state_buffer buffer, double *q);

/* Of any field of STATE on this rank. NaN if any value is. */
double dgpml_field_largest_stored(const space *s, int field);

/* Collective. */
double dgpml_field_max_abs(const space *s, int field);
double dgpml_state_energy(const space *s);

void dgpml_state_clear(space *s);

#endif
