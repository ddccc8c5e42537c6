/* The conditions on the mesh's boundary, whose points are listed side by side, element by element.
 */
#ifndef DGPML_SPACE_FIELDS_WALLS_H
#define DGPML_SPACE_FIELDS_WALLS_H

#include "base/sums/exact_sum.h"
#include "space/fields/fields.h"

/* Sets r at the points of a side, from values that lie `stride` apart. Points where `where` is 0
 * keep theirs; it may be NULL. */
void dgpml_set_reflection(const batch_layout *layout, int side, const double *r, size_t stride,
                          const double *where);

double dgpml_reflection_at(const batch_layout *layout, size_t element, int side, size_t point);

/* What an exterior field adds to the trace that arrives at a boundary point. */
double dgpml_exterior_trace(const field_store *fields, size_t element, int side, size_t point,
                            double pressure, const double *velocity);

/* The root of the power that such a trace carries in, per unit of it. */
double dgpml_exterior_gain(const field_store *fields, size_t element, int side, size_t point);

/* Adds twice the energy that the walls hold in STATE, in stored units. */
void dgpml_add_wall_energy(const field_store *fields, exact_sum *sum);

/* Gives each of `sides` an array of `values` doubles a point, to be freed even on failure. */
dgpml_status dgpml_allocate_sides(const rank_block *block, unsigned sides, size_t values,
                                  double **arrays);

#endif
