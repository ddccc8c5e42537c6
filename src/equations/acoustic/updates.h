/* The new velocity and pressure of a slab, and their traces. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_UPDATES_H
#define DGPML_EQUATIONS_ACOUSTIC_UPDATES_H

#include "equations/acoustic/sweep.h"

/* out = base + scale term + step damping in, along one line of the field at `field_start`. Where
 * the material varies, `coefficient` multiplies the term; elsewhere it is part of `scale`. Leaves
 * the new values in `term` too. */
INLINE void step_line(const sweep *s, slab at, const vec *coefficient, vec scale,
                      ptrdiff_t field_start, ptrdiff_t node, vec *term) {
    const int n = at.shape.n;
    const vec *base = s->base + field_start + node;
    if (kind_of(s, at).varying) {
        coefficient += node;
        UNROLLED (i, n)
            term[i] *= coefficient[i * at.stride];
    }
    UNROLLED (i, n)
        term[i] = mul_add(scale, term[i], base[i * at.stride]);
    if (kind_of(s, at).damped_axes >> at.axis & 1) {
        const vec *d = s->damping + at.axis * n, *in = s->in + field_start + node;
        UNROLLED (i, n)
            term[i] = mul_add(s->step, d[i] * in[i * at.stride], term[i]);
    }
    vec *out = s->out + field_start + node;
    UNROLLED (i, n)
        out[i * at.stride] = term[i];
}

/* Steps the velocity along the slab's axis, and begins its traces. Needs the slab's fluxes. */
INLINE void update_velocity(sweep *s, slab at) {
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, !at.plain);
    const vec factor = s->step * s->jacobian[at.axis];
    const vec scale = kind_of(s, at).varying ? factor : factor * *s->buoyancy[at.axis];
    prefetcher ahead = s->ahead;
    ROLLED (line, at.shape.n) {
        const ptrdiff_t node = at.node + line * at.spacing;
        vec u[MAX_NODES];
        prefetch(&ahead, 2 * at.shape.n);
        slope_of(s, at, s->in + node, s->flux.p[line], u);
        step_line(s, at, s->buoyancy[at.axis], scale, (1 + at.axis) * s->nodes, node, u);
        begin_traces(traces, line, end_values(at.shape, s->tables, u, 1));
    }
    s->ahead = ahead;
}

/* Steps the pressure of a slab along x, whose divergence is complete, and finishes its traces. */
INLINE void update_pressure(sweep *s, slab at) {
    const slab_traces traces = traces_from(s->faces, at.point, false);
    const vec scale = kind_of(s, at).varying ? s->step : s->step * *s->modulus;
    prefetcher ahead = s->ahead;
    ROLLED (line, at.shape.n) {
        const ptrdiff_t node = at.node + line * at.spacing;
        const vec *divergence = s->divergence + node;
        vec p[MAX_NODES];
        prefetch(&ahead, 2 * at.shape.n);
        UNROLLED (i, at.shape.n)
            p[i] = divergence[i];
        step_line(s, at, s->modulus, scale, 0, node, p);
        finish_traces(traces, line, end_values(at.shape, s->tables, p, 1));
    }
    s->ahead = ahead;
}

/* Finishes the traces of a slab along y or z, whose new pressure is stored. */
INLINE void trace_pressure(const sweep *s, slab at) {
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, false);
    const line_tables *tables = s->tables;
    const vec *p = s->out + at.node;
    ROLLED (line, at.shape.n)
        finish_traces(traces, line, end_values(at.shape, tables, p + line, at.stride));
}

#endif
