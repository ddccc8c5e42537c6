/* Turns an element's medium at the reference frequency into the unrelaxed one and its mechanisms.
 */
#ifndef DGPML_SPACE_MEDIUM_RELAXING_H
#define DGPML_SPACE_MEDIUM_RELAXING_H

#include "model/loss.h"
#include "model/moduli.h"
#include "model/shape.h"

typedef struct {
    const struct material_loss *loss;
    const element_shape *shape;
    bool smooth;           /* as in smooth_relaxing.h */
    element_medium values; /* of the loss */
    /* The medium, which may come to vary: `nodes` has room for that. */
    element_medium *medium;
    void *nodes;
    /* [node][mechanism][share], as parts of the unrelaxed moduli; for one node unless they vary. */
    double *weights;
    bool relaxes, weights_vary;
} relaxing_element;

/* Sets the last three members, and changes the medium if it relaxes. */
dgpml_status dgpml_relax_element(relaxing_element *at);

#endif
