/* The closed form of a point source's field in a uniform medium without boundaries. */
#ifndef DGPML_SURVEY_NEAR_FREE_FIELD_H
#define DGPML_SURVEY_NEAR_FREE_FIELD_H

#include "survey/acquisition/acquisition.h"

typedef struct {
    const acquisition *shot;
    double density, speed;
    double start, step; /* of the table */
    size_t count;
    double *table; /* [WAVELET_ROWS][count] */
} free_field;

/* Each row is the derivative of the one before. */
enum { SECOND_INTEGRAL, INTEGRAL, VALUE, SLOPE, CURVATURE, WAVELET_ROWS };

/* Weights of G[w] and its derivatives by r, where w is row `row` of the table, and G[w] solves the
 * wave equation with the source w(t). */
typedef struct {
    int row;
    double weight[4];
} combination;

/* Prepares the field of the survey's kind of source, up to its duration. The caller frees
 * `f->table`, also after a failure. */
dgpml_status dgpml_free_field_create(const acquisition *s, double density, double speed,
                                     free_field *f);

/* Adds such a sum, for waves of `f->speed` at the distance `r`, to a trace. */
void dgpml_free_field_add_wave(const free_field *f, combination c, double r, double *trace);

/* In a fluid, adds `factor` times a field at `offset`, which is not 0, from the source to a trace.
 */
void dgpml_free_field_add(const free_field *f, dgpml_field field, const double *offset,
                          double factor, double *trace);

#endif
