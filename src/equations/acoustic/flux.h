/* The acoustic flux, and the traces that leave. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_FLUX_H
#define DGPML_EQUATIONS_ACOUSTIC_FLUX_H

#include "equations/faces.h"

/* The fluxes at both ends of the lines of one slab. */
typedef struct {
    vec p[MAX_NODES][2], u[MAX_NODES][2];
} slab_flux;

/* u = (A - B) / (Z- + Z+) and p = A - Z- u = B + Z+ u, at n points of a low or a high face. */
INLINE void upwind_flux(int n, const face *f, int end, ptrdiff_t first, bool varying,
                        slab_flux *flux) {
    const ptrdiff_t step = varying ? f->coefficient_step : 0;
    const vec *coefficients = f->coefficients + first * step, *sent = f->sent + first;
    const real *from[] = {f->from[0] + first * LANES, f->from[1] + first * LANES};
    const vec_bits mask[] = {f->mask[0], f->mask[1]};
    vec Z = coefficients[0], admittance = coefficients[1];
    ROLLED (i, n) {
        if (varying) {
            Z = coefficients[0];
            admittance = coefficients[1];
            coefficients += step;
        }
        const vec received = (vec)(lanes_of(from[0], i, mask[0]) | lanes_of(from[1], i, mask[1]));
        const vec own = sent[i], u = (end ? own - received : received - own) * admittance;
        flux->u[i][end] = u;
        flux->p[i][end] = mul_add(end ? -Z : Z, u, own);
    }
}

/* A trace is written in two parts, as the velocity is final before the pressure. */
INLINE void begin_traces(slab_traces traces, ptrdiff_t line, end_pair u) {
    traces.low[line] = traces.low_impedance[line * traces.step] * u.low;
    traces.high[line] = traces.high_impedance[line * traces.step] * u.high;
}

INLINE void finish_traces(slab_traces traces, ptrdiff_t line, end_pair p) {
    traces.low[line] = p.low - traces.low[line];
    traces.high[line] = p.high + traces.high[line];
}

#endif
