/* The samples of a material as a relief sorts them. Each side of a surface takes only samples whose
 * cells lie wholly on that side, so those above the top are never seen. */
#ifndef DGPML_SURVEY_RELIEF_STRATA_H
#define DGPML_SURVEY_RELIEF_STRATA_H

#include "model/material.h"
#include "survey/relief/relief.h"

/* Such as dgpml_earth_read(). */
typedef dgpml_status window_reader(const dgpml_material *material, const size_t *first,
                                   const size_t *count, double *a, double *b, double *c);

typedef struct {
    const relief *relief;
    const dgpml_material *material; /* gridded or windowed */
    size_t first[3];                /* of its samples among the earth's */
    bool flattened;                 /* whether depths are those of the flattened earth */
    const dgpml_mesh *mesh;         /* whose very faces part the strata, or NULL */
    window_reader *read;            /* NULL for the density and the speeds */
} strata;

/* As dgpml_earth_read(). */
dgpml_status dgpml_strata_read(const strata *s, const size_t *first, const size_t *count,
                               double *density, double *speed, double *shear);

#endif
