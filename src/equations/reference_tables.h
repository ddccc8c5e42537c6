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

/* Steps the variables of relaxation of one field at one node. Returns its strain rate less what the
 * first share takes, and gives what the last one leaves. */
static inline double relaxed_rate(const kernel_stage *stage, const kernel_batch *batch,
                                  size_t nodes, int field, size_t node, double rate,
                                  double *by_last) {
    const element_kind kind = batch->kind;
    const int shares = relaxing_shares(kind.equation);
    if (stage->strain)
        rate -= (double)((const real *)stage->strain)[(size_t)field * nodes + node];
    double left[2] = {rate, rate};
    for (int l = 0; l < kind.mechanisms; l++) {
        const size_t i =
            (size_t)(first_memory(kind) + l * kind.equation->like_pressure + field) * nodes + node;
        const double w = stage->relaxation_rates[l];
        const double mean = ((double)((const real *)stage->in)[i] + stage->implicit * w * rate) /
                            (1 + stage->implicit * w);
        ((real *)stage->out)[i] =
            (real)((double)((const real *)stage->base)[i] + stage->step * w * (rate - mean));
        for (int k = 0; k < shares; k++) {
            const size_t array = (size_t)(l * shares + k);
            left[k] -=
                mean *
                (double)((const real *)batch
                             ->relaxation)[kind.varying_weights ? array * nodes + node : array];
        }
    }
    *by_last = left[shares - 1];
    return left[0];
}

#endif
