/* The pressure with which each shot starts. */
#ifndef DGPML_SURVEY_INITIAL_INITIAL_PRESSURE_H
#define DGPML_SURVEY_INITIAL_INITIAL_PRESSURE_H

#include "survey/earth/earth.h"
#include "survey/wavelet/band.h"

typedef struct {
    double *values;    /* on the model's grid, with the last axis fastest; NULL if there is none */
    bool odd_at_top;   /* as under a free surface */
    double peak;       /* the largest magnitude, as it was given */
    double core[2][3]; /* the corners of the box in which it is strong */
    uint64_t checksum;
    wavelet_band band; /* of a point source whose waves have the same spectrum */
    double roughness;  /* the part of it (L2) that is too short to be interpolated */
} initial_pressure;

/* A zeroed one is safe to free, as is one that failed. */
dgpml_status dgpml_initial_create(const dgpml_survey *opt, const model *earth,
                                  const dgpml_material *material, initial_pressure *p);
void dgpml_initial_free(initial_pressure *p);

/* In a lossy medium the pressure stands for a sudden strain, at the bulk modulus of the reference
 * frequency. This raises it to what the planned mechanisms make of that before they relax. */
dgpml_status dgpml_initial_unrelax(const model *earth, const dgpml_material *material,
                                   initial_pressure *p);

#endif
