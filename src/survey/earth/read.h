/* The samples of a material as the host gave them. */
#ifndef DGPML_SURVEY_EARTH_READ_H
#define DGPML_SURVEY_EARTH_READ_H

#include "model/material.h"

static inline bool is_elastic(const dgpml_material *material) {
    return material->physics->id == DGPML_ELASTIC;
}

/* Reads a window of three axes in the order of the material's grid. Values are not judged.
 * `shear` may be NULL unless the material is elastic. */
dgpml_status dgpml_earth_read(const dgpml_material *material, const size_t *first,
                              const size_t *count, double *density, double *speed, double *shear);

#endif
