/* Points of the mesh where a field is read or driven. */
#ifndef DGPML_SPACE_POINTS_H
#define DGPML_SPACE_POINTS_H

#include "space/space.h"

enum { MAX_TAPS = 8 };

/* One element's part in a point. A point on a face, edge or vertex has one in each element there.
 */
typedef struct {
    size_t element;
    size_t point; /* its index in a set */
    size_t next;  /* 1 + the next tap of the set in the same batch, or 0 */
    int field;
    double share;
    double lagrange[3][MAX_NODES];
} point_tap;

/* Points whose taps a batch can visit, in the order in which they were added. */
typedef struct {
    size_t points;
    point_tap *taps;
    size_t tap_count, tap_capacity;
    size_t *first, *last; /* of each batch: 1 + a tap, or 0 */
} point_set;

/* Refuses the first of `count` points that lies outside the mesh. */
dgpml_status dgpml_points_check(const space *s, size_t count, const double *points);

size_t dgpml_points_tap_count(const space *s, size_t count, const double *points);

/* Interpolates STATE at a checked point. */
double dgpml_point_value(const space *s, int field, const double *x);

/* Adds all `count` points, or none. */
dgpml_status dgpml_point_set_add(const space *s, point_set *set, int field, size_t count,
                                 const double *points);

/* Frees the points and leaves an empty set. */
void dgpml_point_set_clear(point_set *set);

/* The tap's part of the field's value, from its batch's state. */
double dgpml_tap_read(const space *s, const point_tap *tap, const void *batch_state);

/* The same from STATE. */
double dgpml_tap_value(const space *s, const point_tap *tap);

/* Adds to its batch's state what the tap's part of `impulse` times a delta function leaves. */
void dgpml_tap_drive(const space *s, const point_tap *tap, double impulse, void *batch_state);

/* The root of the energy that a unit impulse through the tap leaves. */
double dgpml_tap_norm(const space *s, const point_tap *tap);

#endif
