/* A host's table of a wall, and how far an admittance is from it. */
#ifndef DGPML_MODEL_WALL_TABLE_H
#define DGPML_MODEL_WALL_TABLE_H

#include "model/wall/admittance.h"

#include <stddef.h>

typedef enum { IMPEDANCES, NORMAL_ABSORPTION, RANDOM_ABSORPTION } table_kind;

typedef struct {
    table_kind kind;
    size_t count;
    const double *frequencies;
    const double *values, *reactance; /* the second may be NULL */
} wall_table;

typedef struct {
    double omega;  /* over the table's highest */
    phasor target; /* an admittance, or a real absorption */
    double weight;
} wall_sample;

enum { MAX_WALL_SAMPLES = 384 };

/* Thins a dense table, and fills the gaps between coefficients. Returns the number of samples. */
int dgpml_wall_samples(const wall_table *table, wall_sample *samples);

/* Two residuals, and their derivatives by the real and the imaginary part of the admittance. */
typedef struct {
    double residual[2];
    phasor slope[2];
} wall_misfit;

wall_misfit dgpml_wall_misfit(table_kind kind, const wall_sample *sample, phasor y);

/* The largest error, and its entry, of a wall whose rates are over the table's highest. */
double dgpml_wall_error(const wall_table *table, const wall_admittance *wall, size_t *worst);

#endif
