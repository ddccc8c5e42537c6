/* The top of the earth and the horizons in it, and the map between true depths and those of the
 * flat mesh that is bent to follow them.
 *
 * In the flat mesh each stratum is as thick as at its thickest, so bending only ever squeezes the
 * elements. From the anchor down the two depths are the same. */
#ifndef DGPML_SURVEY_RELIEF_RELIEF_H
#define DGPML_SURVEY_RELIEF_RELIEF_H

#include "survey/options/options.h"
#include "survey/relief/sheet.h"
#include "survey/relief/table.h"

enum { MOST_HORIZONS = 24, MOST_BOUNDARIES = 32 };

/* In smoothing lengths: an edge so close to a face is meant to be it. */
#define ON_EDGE 1e-7

typedef enum {
    PLAIN_TOP, /* at the first sample */
    GIVEN_TOP,
    FOUND_TOP,
    GIVEN_HORIZON,
    FOUND_FLOOR,
    LEVEL_FACE
} boundary_kind;

typedef struct {
    boundary_kind kind;
    int number;        /* among the `horizons`, from 1 */
    double reflection; /* of a floor that is followed only if that pays; otherwise 0 */
    depth_table table;
    sheet raw;   /* where the samples change, on their columns; none if plain or level */
    sheet jump;  /* that, smoothed: where the medium is taken to change */
    sheet face;  /* that, but clear of the face above; level for a top that absorbs */
    double flat; /* the depth of the face in the flat mesh */
    double moved, moved_at[2], mean_move; /* by smoothing: most, and the root of the mean square */
    double left, left_at[2];              /* the share where the face leaves the jump, and most */
    int solid_side;                       /* 1 if a fluid lies on a solid, -1 if under it, or 0 */
} boundary;

typedef struct relief {
    int dim, count;
    boundary at[MOST_BOUNDARIES]; /* the top, and then downwards */
    int dropped;                  /* of the horizons, as no face could follow them anywhere */
    bool free_top, found;         /* the second: whether any surface was found in the samples */
    double length;  /* the shortest undulation that is kept; 0 until the surfaces are smoothed */
    double spacing; /* of the samples in depth */
    double anchor;  /* the least depth at which a face may stay level */
    double flat_spacing;    /* of the flattened earth, whose first sample lies at `at[0].flat` */
    number_list deep_faces; /* the depths of those from the anchor down */
} relief;

/* How one mesh follows a relief. `top` and `anchor` are edges of it: the first lies at the top's
 * flat depth, or above that if it absorbs. */
typedef struct {
    const relief *relief; /* NULL if the mesh is not bent */
    double top, anchor;
} bending;

/* The horizontal part of a point, as sheets and tables take it. */
typedef struct {
    double x[2];
} column;

static inline column column_of(int dim, const double *x) {
    return (column){{x[0], dim == 3 ? x[1] : 0}};
}

static inline bending nominal_bending(const relief *r) {
    return (bending){r, r->at[0].flat, r->anchor};
}

/* The flat and the true depths of the faces over a column; the anchor comes last. */
typedef struct {
    int count;
    double flat[MOST_BOUNDARIES + 1], depth[MOST_BOUNDARIES + 1];
} face_stack;

void dgpml_stack_at(const bending *b, column over, face_stack *stack);
double dgpml_stack_raise(const face_stack *stack, double flat);

/* The flat depth of the point `x`, and the true one of the flat depth over it. Without a relief
 * they change nothing. */
double dgpml_flat_depth(const bending *b, int dim, const double *x);
double dgpml_true_depth(const bending *b, int dim, const double *x, double flat);

/* The depth of `x` in the flattened earth. */
double dgpml_flattened_depth(const relief *r, const double *x);

/* Whether it has any surface that was given or found. */
bool dgpml_relief_has_surfaces(const relief *r);

/* Whether any face is not level. */
bool dgpml_relief_is_bent(const relief *r);

/* Whether a face slopes at an end of a horizontal axis, and so has a kink there. */
bool dgpml_relief_has_kinks(const relief *r, int axis);

/* The option that it comes from. */
const char *dgpml_boundary_option(const boundary *b);

void dgpml_boundary_free(boundary *b);

/* NULL is fine. */
void dgpml_relief_destroy(relief *r);

#endif
