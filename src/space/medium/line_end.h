/* What the flux at the end of a line of nodes meets. */
#ifndef DGPML_SPACE_MEDIUM_LINE_END_H
#define DGPML_SPACE_MEDIUM_LINE_END_H

#include "model/medium.h"

typedef struct {
    double impedance;         /* that the flux takes */
    double modulus, buoyancy; /* the means through which its penalty acts on itself */
} line_end;

/* `waves` are those of one pair at the line's nodes. */
static inline line_end line_end_of(const nodal_line *line, const wave_equation *e,
                                   const medium *waves, int end) {
    const double *value = end ? line->high : line->low;
    double weight = 0, modulus = 0, buoyancy = 0;
    for (int i = 0; i < line->n; i++) {
        const double share = value[i] * value[i] / line->weight[i];
        weight += share;
        modulus += share * bulk_modulus_of(waves[i]);
        buoyancy += share / waves[i].density;
    }
    double Z = impedance_of(waves[end ? line->n - 1 : 0]);
    /* Any positive impedance is stable. The paper's is the outermost node's, but one of air before
     * rock would shorten the step a thousandfold, and one of water has none for shear. */
    if (line->family == DGPML_FITTED || !e->acoustic) {
        const double balanced = sqrt(modulus) / sqrt(buoyancy);
        Z = fmin(fmax(Z, balanced / 1.5), balanced * 1.5);
    }
    return (line_end){Z, modulus / weight, buoyancy / weight};
}

#endif
