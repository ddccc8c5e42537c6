/* What the kernels know of a bent element. */
#ifndef DGPML_EQUATIONS_PAIRED_BEND_H
#define DGPML_EQUATIONS_PAIRED_BEND_H

/* With its thickness J and N = (-slopes, 1), a derivative along a horizontal axis a is D_a + N_a
 * D_v / J, and along the vertical v it is D_v / J. The *plain* fields are differentiated just so.
 * The others are first summed into *flows*, one for each plain field, as (D_a J q + D_v N.q) / J.
 * Each of the two forms is minus the other's adjoint, which keeps the energy identity.
 *
 * The plain field of acoustics is the pressure. Otherwise they are the vector that is like the
 * velocity, and a bent face turns them and their flows into its own frame. */

#include "model/equation.h"

#include <stddef.h>

static inline int plain_count(const wave_equation *e) {
    return e->acoustic ? 1 : e->fields - e->like_pressure;
}

static inline int first_plain(const wave_equation *e) {
    return e->acoustic ? 0 : e->like_pressure;
}

static inline bool is_plain(const wave_equation *e, int field) {
    return (field < e->like_pressure) == e->acoustic;
}

/* The plain field of a pair, counted from the first, and its other one. */
static inline int component_of(const wave_equation *e, wave_pair pair) {
    return e->acoustic ? 0 : pair.second - e->like_pressure;
}

static inline int flowing_field(const wave_equation *e, wave_pair pair) {
    return e->acoustic ? pair.second : pair.first;
}

/* A bent face has a trace for each plain field. Where that is one more than the pairs, the last is
 * of the normal component. No wave carries it, so it meets no trace from beyond. */
static inline wave_pair upright_wave(const wave_equation *e, int wave) {
    return wave < e->pairs ? e->pair[e->dim - 1][wave]
                           : (wave_pair){-1, e->like_pressure + e->dim - 1, 1};
}

/* Where its arrays start in a batch's `bend`. A point is a horizontal node. */
typedef struct {
    ptrdiff_t thickness, thinness; /* [point]: J, and 1 / J */
    ptrdiff_t tilt;   /* [horizontal axis][2][point]: N on the low face, and its rise */
    ptrdiff_t level;  /* [n]: the share of that rise */
    ptrdiff_t normal; /* [end][dim + 2][point]: N / |N|, |N| and 1 / (1 + 1 / |N|) */
    ptrdiff_t side;   /* [upright side][2][row of points]: J and 1 / J there */
    ptrdiff_t rows, vectors;
} bend_layout;

static inline bend_layout bend_layout_of(int dim, int n) {
    bend_layout at = {.rows = dim == 3 ? n : 1};
    const ptrdiff_t points = at.rows * n;
    at.thinness = points;
    at.tilt = 2 * points;
    at.level = at.tilt + 2 * (dim - 1) * points;
    at.normal = at.level + n;
    at.side = at.normal + 2 * (dim + 2) * points;
    at.vectors = at.side + 4 * (dim - 1) * at.rows;
    return at;
}

#endif
