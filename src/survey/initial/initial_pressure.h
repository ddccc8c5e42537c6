/* The pressure with which each shot starts. */
#ifndef DGPML_SURVEY_INITIAL_INITIAL_PRESSURE_H
#define DGPML_SURVEY_INITIAL_INITIAL_PRESSURE_H

#include "survey/earth/earth.h"
#include "survey/wavelet/band.h"

typedef struct {
    const double *values; /* on the model's grid, with depth fastest; or NULL */
    bool odd_at_top;      /* as under a free surface */
    double peak;          /* the largest magnitude */
    double core[2][3];    /* the corners of the box in which it is strong */
    uint64_t checksum;
    wavelet_band band; /* of a point source whose waves have the same spectrum */
    double roughness;  /* the part of it (L2) that is too short to be interpolated */
} initial_pressure;

/* It points into the options. */
dgpml_status dgpml_initial_create(const dgpml_survey *opt, const model *earth,
                                  const dgpml_material *material, initial_pressure *p);

#endif
