/* The derivative of a block's media by the samples of their material, and its transpose. */
#ifndef DGPML_SPACE_MEDIUM_DERIVATIVE_H
#define DGPML_SPACE_MEDIUM_DERIVATIVE_H

#include "model/material.h"
#include "space/block.h"

/* The arrays of samples are the material's properties, and then the two of its loss. Each is NULL,
 * or laid out as the whole grid that it belongs to. */
enum { FIRST_LOSS_ARRAY = MAX_PROPERTIES, SAMPLE_ARRAYS = FIRST_LOSS_ARRAY + 2 };

static inline const dgpml_material *owner_of_array(const dgpml_material *material, int array) {
    return array < FIRST_LOSS_ARRAY ? material : material->loss ? material->loss->values : NULL;
}

static inline size_t samples_of(const dgpml_grid *grid) {
    return grid->shape[0] * grid->shape[1] * grid->shape[2];
}

/* Takes or fills one element's [node][coefficient] and, if it relaxes, [node][mechanism][share]. */
typedef void element_exchange(void *user, size_t element, double *coefficients, double *weights);

/* Gives `take` the change of each element that `scale` times `change` makes. */
dgpml_status dgpml_media_tangent(const rank_block *block, const dgpml_material *material,
                                 const double *const *change, double scale, element_exchange *take,
                                 void *user);

/* Collective. Adds the transpose of that, applied to what `fill` gives, to `gradient`. */
dgpml_status dgpml_media_transpose(const rank_block *block, const dgpml_material *material,
                                   element_exchange *fill, void *user, double *const *gradient);

#endif
