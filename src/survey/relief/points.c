/* Sources and receivers next to the surfaces. */
#include "survey/relief/points.h"

#include <math.h>

/* In smoothing lengths. A point may miss the top by so much, as the host interpolates in its own
 * way. It lies on a horizon if it is ON_HORIZON from it. */
static const double ON_TOP = 5e-3, ON_HORIZON = 1e-3, HAIR = 1e-5;

/* All of the move within a smoothing length, and none of it from three on. */
static double share_of_move(const relief *r, double away, double move) {
    return fmin(fmax(1.5 - away / (2 * fmax(r->length, fabs(move))), 0), 1);
}

static double follow_nearest(const relief *r, column over, double z) {
    double nearest = INFINITY, settled = z;
    for (const boundary *b = r->at; b < r->at + r->count; b++) {
        if (!b->table.rows)
            continue;
        const double given = dgpml_table_depth(&b->table, over.x), away = fabs(z - given);
        const double smoothed = dgpml_sheet_depth(&b->jump, over.x), move = smoothed - given;
        if (away >= nearest)
            continue;
        nearest = away;
        settled = b > r->at && away < ON_HORIZON * r->length
                      ? smoothed
                      : z + move * share_of_move(r, away, move);
    }
    return settled;
}

void dgpml_settle_point(const relief *r, bool below_surface, double *x) {
    if (!r)
        return;
    const column over = column_of(r->dim, x);
    const boundary *b = r->at;
    const double top = dgpml_sheet_depth(&b->jump, over.x);
    double *z = &x[r->dim - 1];
    if (below_surface) {
        *z += top;
        return;
    }
    /* The samples place a top only to within their spacing. */
    const double highest = b->kind == GIVEN_TOP
                               ? dgpml_table_depth(&b->table, over.x) - ON_TOP * r->length
                           : b->kind == FOUND_TOP ? top - r->spacing - b->moved
                                                  : 0;
    if (*z >= highest)
        *z = fmax(follow_nearest(r, over, *z), top);
    else if (*z >= top)
        *z += top - highest;
}

double dgpml_beside_face(const relief *r, const double *x, bool in_solid) {
    const double z = x[r->dim - 1], hair = HAIR * r->length;
    for (const boundary *b = r->at + 1; b < r->at + r->count; b++) {
        const double face = dgpml_sheet_depth(&b->face, column_of(r->dim, x).x);
        if (b->solid_side && fabs(z - face) < hair)
            return (b->solid_side > 0) == in_solid ? face + hair : face - hair;
    }
    return z;
}
