/* What a point source leaves in the state. */
#ifndef DGPML_SPACE_FIELDS_IMPULSES_H
#define DGPML_SPACE_FIELDS_IMPULSES_H

#include "space/fields/taps.h"

/* Adds to its batch's state what the tap's part of `impulse` times a delta function leaves. With
 * `as_strain` that is a rate, and goes to the `strain` of a kernel_stage. */
void dgpml_tap_drive(const field_store *fields, const point_tap *tap, double impulse,
                     bool as_strain, void *batch_state);

/* Joins the taps of a batch from entry `*k` on, as far as they lie on one line along x in one
 * element, into one tap whose impulse is 1. Point i has the impulse `values[i * stride]`. Moves
 * `*k` past them. A backward run has a source at every receiver, and those mostly stand in such
 * lines. */
point_tap dgpml_taps_join(const tap_set *set, size_t *k, const double *values, size_t stride);

/* A bound on the root of the energy that a unit impulse through the tap leaves. */
double dgpml_tap_norm(const field_store *fields, const point_tap *tap);

#endif
