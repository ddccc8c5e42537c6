/* The tables of the reference kernels. */
#ifndef DGPML_EQUATIONS_REFERENCE_TABLES_H
#define DGPML_EQUATIONS_REFERENCE_TABLES_H

#include "equations/kernel.h"

typedef KERNEL_REAL real;

typedef struct {
    nodal_line line;
    bool fluxes;
} reference_tables;

/* The pressure and the velocity at a point of a face, or a pair of fields like them. */
typedef struct {
    double p, u;
} face_state;

/* The state on a face that gets A from below and B from above. */
static inline face_state upwind_flux(double A, double B, double Z_below, double Z_above) {
    return (face_state){.p = (Z_above * A + Z_below * B) / (Z_below + Z_above),
                        .u = (A - B) / (Z_below + Z_above)};
}

/* What arrives at a point of a side, for one pair. */
static inline double arriving_trace(const kernel_stage *stage, const kernel_batch *batch,
                                    size_t side, int pair, size_t point, size_t points) {
    const trace_link link = batch->links[side];
    if (pair >= link.pairs)
        return 0;
    double received =
        (double)((const real *)stage->all_traces)[link.offset + (size_t)pair * points + point];
    if (!batch->reflection[side])
        return received;
    /* The wall's condition is (1 - r) p - (1 + r) Z u = data, with u pointing outwards. */
    const double r = (double)((const real *)batch->reflection[side])[point];
    const real *data = stage->boundary_data[side];
    const trace_weights w = stage->incoming;
    const double stiff = w.pressure * (1 + r), soft = w.velocity * (1 - r);
    received *= stage->part == ALL_FIELDS ? r : (stiff - soft) / (stiff + soft);
    return data ? received + 2 * w.pressure * w.velocity / (stiff + soft) * (double)data[point]
                : received;
}

#endif
