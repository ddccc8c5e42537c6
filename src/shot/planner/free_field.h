/* The closed form of a point source's field in a uniform medium without boundaries. */
#ifndef SHOT_FREE_FIELD_H
#define SHOT_FREE_FIELD_H

#include "shot/planner/survey.h"

typedef struct {
    const survey *shot;
    double density, speed;
    double start, step; /* of the table */
    size_t count;
    double *table; /* [4][count]: the wavelet's integral, itself, and two derivatives */
} free_field;

/* Prepares the field of the survey's kind of source, up to its duration. The caller frees
 * `f->table`, also after a failure. */
bool free_field_create(const survey *s, double density, double speed, free_field *f);

/* Adds `factor` times a field at `offset`, which is not 0, from the source to a trace. */
void free_field_add(const free_field *f, dgpml_field field, const double *offset, double factor,
                    double *trace);

#endif
