/* The points of the mesh's boundary, listed side by side, element by element. */
#ifndef DGPML_SPACE_BOUNDARY_H
#define DGPML_SPACE_BOUNDARY_H

#include "space/space.h"

/* The elements that touch a side; none on a periodic axis or a cut. */
size_t dgpml_side_elements(const space *s, int side);

/* The mesh's element for the i-th of those, and the reverse. */
size_t dgpml_side_element(const space *s, int side, size_t i);
size_t dgpml_side_index(const space *s, int side, size_t element);

/* Three coordinates of a face point. */
void dgpml_face_position(const space *s, size_t element, int side, size_t point, double *x);

/* Sets r at the points of a side, from values that lie `stride` apart. */
void dgpml_set_reflection(space *s, int side, const double *r, size_t stride);

double dgpml_reflection_at(const space *s, size_t element, int side, size_t point);

/* What an exterior field adds to the trace that arrives at a boundary point. */
double dgpml_exterior_trace(const space *s, size_t element, int side, size_t point, double pressure,
                            double velocity);

/* The root of the power that such a trace carries in, per unit of it. */
double dgpml_exterior_gain(const space *s, size_t element, int side, size_t point);

/* Gives each of `sides` an array of `values` doubles a point, to be freed even on failure. */
dgpml_status dgpml_allocate_sides(const space *s, unsigned sides, size_t values, double **arrays);

#endif
