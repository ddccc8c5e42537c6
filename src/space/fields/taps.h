/* Points of the mesh where a field is read or driven. */
#ifndef DGPML_SPACE_FIELDS_TAPS_H
#define DGPML_SPACE_FIELDS_TAPS_H

#include "base/sums/digest.h"
#include "space/fields/fields.h"

enum { MAX_TAPS = 8 };

/* What a point does. A source is that of the field's equation, or with `direct` of its rate. */
typedef struct {
    dgpml_field field;
    bool direct;
} point_role;

/* One element's part in a point. A point on a face, edge or vertex has one in each element there.
 */
typedef struct {
    size_t element;
    size_t point; /* its index in a set */
    size_t next;  /* 1 + the next tap of the set in the same batch, or 0 */
    point_role role;
    field_class of;
    int part; /* its place among the point's taps on all ranks */
    double share;
    double lagrange[3][MAX_NODES];
} point_tap;

/* Points whose taps a batch can visit, in the order in which they were added. */
typedef struct {
    size_t points;
    point_tap *taps;
    size_t tap_count, tap_capacity;
    size_t *first, *last; /* of each batch: 1 + a tap, or 0 */
    digest places;        /* of all points, with their fields */
} tap_set;

/* Refuses the first of `count` points that lies outside the mesh. */
dgpml_status dgpml_check_inside(const rank_block *block, size_t count, const double *points);

/* The taps in this rank's block. */
size_t dgpml_tap_count(const rank_block *block, size_t count, const double *points);

/* Whether a checked point has a tap in a fluid element of this rank's block. */
bool dgpml_touches_fluid(const batch_layout *layout, const double *x);

/* What the taps give for a run of points. Adding up the parts only once they are together keeps the
 * result independent of how the mesh is cut. */
enum { POINTS_AT_ONCE = 256 };
typedef struct {
    double of[POINTS_AT_ONCE][MAX_TAPS];
} point_parts;

static inline size_t run_length(size_t done, size_t count) {
    return count - done < POINTS_AT_ONCE ? count - done : POINTS_AT_ONCE;
}

/* Collective. `values`, which lie `stride` apart, may be NULL. Leaves `parts` zero again. */
void dgpml_taps_sum(const rank_block *block, size_t count, point_parts *parts, double *values,
                    size_t stride);

/* Collective. Interpolates STATE at checked points. */
void dgpml_taps_interpolate(const field_store *fields, dgpml_field field, size_t count,
                            const double *points, double *values);

dgpml_status dgpml_tap_set_reserve(const batch_layout *layout, tap_set *set, size_t more_taps);

/* Adds checked points, for whose taps there is room. */
void dgpml_tap_set_add(const batch_layout *layout, tap_set *set, point_role role, size_t count,
                       const double *points);

/* Frees the points and leaves an empty set. */
void dgpml_tap_set_clear(tap_set *set);

/* The tap's part of the field's value, from its batch's state. */
double dgpml_tap_read(const field_store *fields, const point_tap *tap, const void *batch_state);

/* The same from STATE. */
double dgpml_tap_value(const field_store *fields, const point_tap *tap);

#endif
