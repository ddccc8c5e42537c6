/* A box of the earth's samples, as the material of a solver. */
#ifndef DGPML_SURVEY_EARTH_PART_H
#define DGPML_SURVEY_EARTH_PART_H

#include "survey/earth/loss.h"

typedef struct {
    size_t first[3], last[3];
} sample_box;

typedef struct {
    dgpml_material material; /* it owns nothing, and points into this struct */
    const dgpml_material *whole;
    size_t first[3];
    lent_loss loss;
} earth_part;

/* The samples in `box` of a material on the grid of `earth`, in our coordinates. Beyond the box the
 * nearest of them holds, so that a layer there is matched. Unless `solid`, it is acoustic. */
void dgpml_earth_part(const model *earth, const dgpml_material *whole, const sample_box *box,
                      dgpml_sampling sampling, bool solid, earth_part *part);

/* Gives such a part the loss of the whole in its box, with the mechanisms of `earth`. That is
 * `uniform`, unless this is NULL. */
void dgpml_earth_part_loss(const model *earth, const sample_box *box, dgpml_sampling sampling,
                           const double *uniform, earth_part *part);

#endif
