/* Arithmetic on the fields of a batch, in its own precision. */
#ifndef DGPML_SOLVER_LINEAR_ARRAYS_H
#define DGPML_SOLVER_LINEAR_ARRAYS_H

#include "space/layout/batches.h"

/* sum += factor a b, over one field. */
void dgpml_add_product(const batch_layout *layout, double factor, const void *a, const void *b,
                       void *sum);

/* mixed = keep mixed + take other. */
void dgpml_mix(const batch_layout *layout, double keep, double take, const void *other,
               void *mixed);

/* Passes one sample of a field through the stretching of a damped `axis`, or with -1 for it through
 * s / (s + sponge). That takes the trapezoidal rule, over twice `half_interval` in stored units. */
void dgpml_filter(const batch_layout *layout, const kernel_batch *batch, int axis,
                  double half_interval, void *state, void *values);

#endif
