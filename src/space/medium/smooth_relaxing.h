/* What relaxing.h does to one node, in a form that has a derivative. */
#ifndef DGPML_SPACE_MEDIUM_SMOOTH_RELAXING_H
#define DGPML_SPACE_MEDIUM_SMOOTH_RELAXING_H

#include "base/slope_tape.h"
#include "model/loss.h"

/* Turns the coefficients `c` into the unrelaxed ones, and fills [mechanism][share]. `values` are
 * those of the loss, which dgpml_relax_element() has to have accepted. */
void dgpml_relax_smoothly(slope_tape *t, const struct material_loss *material_loss,
                          const wave_equation *e, const taped *values, taped *c, taped *weights);

#endif
