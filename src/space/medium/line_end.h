/* What the flux at the end of a line of nodes meets. */
#ifndef DGPML_SPACE_MEDIUM_LINE_END_H
#define DGPML_SPACE_MEDIUM_LINE_END_H

#include "model/material.h"

typedef struct {
    double impedance;         /* that the flux takes */
    double modulus, buoyancy; /* the means through which its penalty acts on itself */
} line_end;

/* `media` is at the line's first node in an element's nodes. */
static inline line_end line_end_of(const nodal_line *line, const medium *media, int axis, int end) {
    const size_t stride = axis_stride(line->n, axis);
    const double *value = end ? line->high : line->low;
    double weight = 0, modulus = 0, buoyancy = 0;
    for (int i = 0; i < line->n; i++) {
        const medium m = medium_along(media[(size_t)i * stride], axis);
        const double share = value[i] * value[i] / line->weight[i];
        weight += share;
        modulus += share * bulk_modulus_of(m);
        buoyancy += share / m.density;
    }
    double Z = impedance_of(medium_along(media[end ? (size_t)(line->n - 1) * stride : 0], axis));
    /* Any positive impedance is stable. The paper's is the outermost node's, but one of air before
     * rock would shorten the step a thousandfold. */
    if (line->family == DGPML_FITTED) {
        const double balanced = sqrt(modulus) / sqrt(buoyancy);
        Z = fmin(fmax(Z, balanced / 1.5), balanced * 1.5);
    }
    return (line_end){Z, modulus / weight, buoyancy / weight};
}

#endif
