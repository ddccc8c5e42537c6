/* The closed form of a point source's field in a uniform medium without boundaries. */
#ifndef DGPML_SURVEY_NEAR_FREE_FIELD_H
#define DGPML_SURVEY_NEAR_FREE_FIELD_H

#include "survey/acquisition/acquisition.h"

typedef struct {
    const acquisition *shot;
    double density, speed;
    double start, step; /* of the table */
    size_t count;
    double *table; /* [4][count]: the wavelet's integral, itself, and two derivatives */
} free_field;

/* Prepares the field of the survey's kind of source, up to its duration. The caller frees
 * `f->table`, also after a failure. */
dgpml_status dgpml_free_field_create(const acquisition *s, double density, double speed,
                                     free_field *f);

/* Adds `factor` times a field at `offset`, which is not 0, from the source to a trace. */
void dgpml_free_field_add(const free_field *f, dgpml_field field, const double *offset,
                          double factor, double *trace);

#endif
