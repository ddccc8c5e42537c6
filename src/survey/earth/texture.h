/* What waves of some length see of the earth along each axis. The samples are averaged over cells
 * that are thin along the axis and wide across it, so that a small body counts for little and a
 * thin layer in full. */
#ifndef DGPML_SURVEY_EARTH_TEXTURE_H
#define DGPML_SURVEY_EARTH_TEXTURE_H

#include "survey/earth/earth.h"

/* Each array has the extreme of the cells that hold samples of that index. */
typedef struct {
    double *slowest; /* speed, of shear waves in a solid */
    /* The fifth root of this is how many nodes a contrast takes: it is R^2 (least speed / c)^5,
     * where R is about the reflection between cells along the axis, and c the lower of their
     * speeds. */
    double *harshness;
    double *harshest; /* the number of a sample in that cell, with the last axis fastest */
} axis_texture;

typedef struct {
    axis_texture along[3];
} texture;

/* Reads a scanned earth that is not uniform once more. Contrasts at the depths of `faces` do not
 * count. The ranks share this work and its outcome, which does not depend on their number or on the
 * order of the samples. A zeroed texture is safe to free, as is one that failed. */
dgpml_status dgpml_texture_create(const transport *team, const model *earth,
                                  const dgpml_material *material, double wavelength,
                                  const number_list *faces, texture *t);
void dgpml_texture_free(texture *t);

/* The position of the harshest cell at an index of an axis. */
void dgpml_texture_place(const model *earth, const texture *t, int axis, size_t index, double *x);

#endif
