/* The stored fields, and copies between the batches' storage and the flat order of the public API.
 */
#ifndef DGPML_SPACE_FIELDS_FIELDS_H
#define DGPML_SPACE_FIELDS_FIELDS_H

#include "space/layout/wall_store.h"
#include "space/medium/units.h"

#include <string.h>

/* A step starts from STATE, keeps its intermediate values in WORK, and ends in STATE. */
typedef enum { STATE, WORK } state_buffer;

typedef struct {
    const batch_layout *layout;
    stored_units unit;
    aligned_block state[2];
    wall_store walls;
    bool traces_match_state; /* Whoever writes to STATE outside a stage clears it. */
} field_store;

/* The values in the flat state vector. */
static inline size_t flat_size(const field_store *fields) {
    return fields->layout->state_size + fields->walls.size;
}

static inline bool is_all_zero(const char *bytes, size_t count) {
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, count - 1) == 0;
}

/* Starts from zero. On failure `fields` still has to be destroyed. */
dgpml_status dgpml_fields_create(const batch_layout *layout, stored_units unit,
                                 field_store *fields);
void dgpml_fields_destroy(field_store *fields);

/* Refuses values that cannot be stored, and raises `magnitude` (see scale.h) to theirs. */
dgpml_status dgpml_field_check(const field_store *fields, dgpml_field field, size_t count,
                               const double *values, double *magnitude);
dgpml_status dgpml_state_check(const field_store *fields, const double *q, double *magnitude);

/* One of the physical fields of STATE: elements * nodes values. */
void dgpml_field_write(field_store *fields, dgpml_field field, const double *values);
void dgpml_field_read(const field_store *fields, dgpml_field field, double *values);

/* The nodes of one element. */
void dgpml_field_read_element(const field_store *fields, dgpml_field field, size_t element,
                              double *values);

/* All of a buffer: flat_size() values. */
void dgpml_state_write(field_store *fields, state_buffer buffer, const double *q);
void dgpml_state_read(const field_store *fields, state_buffer buffer, double *q);

/* Of the stored values of STATE on this rank that outlast writing one field. NaN if any is. */
double dgpml_fields_largest_besides(const field_store *fields, dgpml_field replaced);

/* Collective. */
double dgpml_field_max_abs(const field_store *fields, dgpml_field field);

void dgpml_state_clear(field_store *fields);

#endif
