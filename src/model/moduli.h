/* The part of C that takes strain to stress, at one node, and what relaxation takes from it. */
#ifndef DGPML_MODEL_MODULI_H
#define DGPML_MODEL_MODULI_H

#include "model/equation.h"

#include <math.h>

/* A mechanism has one weight for all of C in a fluid. In a solid it has a second, which takes the
 * first's place for the part that the shear modulus makes. */
static inline int relaxing_shares(const wave_equation *e) {
    return e->acoustic ? 1 : 2;
}

/* The coefficients of `p` times C, with `s` in its place for shear. The others stay. */
static inline void weigh_moduli(const wave_equation *e, const double *c, double p, double s,
                                double *weighed) {
    const double excess = e->acoustic ? 0 : 2 * (s - p) * c[e->coupled];
    for (int k = 0; k < conductivity_of(e); k++)
        weighed[k] = k >= e->fields                  ? p * c[k] - excess
                     : k >= e->like_pressure         ? c[k]
                     : e->acoustic || k < e->coupled ? p * c[k]
                                                     : s * c[k];
}

/* The coupled block after elimination. */
typedef struct {
    double pivot[MAX_COUPLED]; /* 0 where the block is singular to rounding */
    double multiplier[MAX_COUPLED][MAX_COUPLED];
    bool definite; /* it has no negative eigenvalue */
} factored_block;

static inline factored_block factor_block(const wave_equation *e, const double *coefficients) {
    factored_block f = {.definite = true};
    double c[MAX_COUPLED][MAX_COUPLED] = {{0}}, rounding = 0;
    for (int i = 0; i < e->coupled; i++) {
        for (int j = 0; j < e->coupled; j++)
            c[i][j] = coefficients[coefficient_of(e, i, j)];
        rounding = fmax(rounding, 1e-12 * fabs(c[0][i]));
    }
    for (int k = 0; k < e->coupled; k++) {
        f.pivot[k] = c[k][k] > rounding ? c[k][k] : 0;
        f.definite &= c[k][k] >= -rounding;
        for (int i = k + 1; i < e->coupled; i++) {
            f.definite &= f.pivot[k] > 0 || fabs(c[i][k]) <= 1e3 * rounding;
            f.multiplier[i][k] = f.pivot[k] > 0 ? c[i][k] / f.pivot[k] : 0;
            for (int j = k + 1; j < e->coupled; j++)
                c[i][j] -= f.multiplier[i][k] * c[k][j];
        }
    }
    return f;
}

#endif
