/* One stage on a batch, as short loops over the lines of a slab. */
#ifndef DGPML_KERNELS_SWEEPS_H
#define DGPML_KERNELS_SWEEPS_H

/* A slab is n parallel lines. The sweep takes the slabs along z, then works plane by plane, along y
 * and then x, so that its data stay in the first-level cache. The divergence accumulates over the
 * axes. No value is overwritten before its last use, so a stage can work in place. Short loops let
 * the CPU overlap several lines, which one fused loop's long chain of dependencies does not. */

#include "kernels/faces.h"
#include "kernels/prefetch.h"

typedef struct {
    vec step; /* minus the stage's, which takes care of all signs */
    face faces[MAX_SIDES];
    slab_flux flux;
    const line_tables *tables;
    int dim;
    element_kind kind;
    ptrdiff_t nodes;
    const vec *in, *base;
    const vec *pml_base; /* `base`, or a copy of its PML fields that is corrected for omega */
    vec *out;
    vec *divergence;
    const vec *modulus, *buoyancy;
    const vec *jacobian;
    const vec *damping, *squeeze;
    prefetcher ahead;
} sweep;

typedef struct {
    line_shape shape;
    bool plain; /* no damping, and no coefficient that varies within an element or a face */
    int axis;
    ptrdiff_t stride, spacing; /* between the nodes of a line, and between lines */
    ptrdiff_t node, point;     /* the first line's first node, and its face point */
} slab;

INLINE slab slab_at(line_shape shape, bool plain, int axis, ptrdiff_t index) {
    const ptrdiff_t n = shape.n;
    return (slab){.shape = shape,
                  .plain = plain,
                  .axis = axis,
                  .stride = axis == 0   ? 1
                            : axis == 1 ? n
                                        : n * n,
                  .spacing = axis == 0 ? n : 1,
                  .node = index * (axis == 2 ? n : n * n),
                  .point = index * n};
}

INLINE element_kind kind_of(const sweep *s, slab at) {
    return at.plain ? (element_kind){0} : s->kind;
}

/* The derivative along a line, less the factor 2 / h. */
INLINE void slope_of(const sweep *s, slab at, const vec *f, const vec *flux, vec *slope) {
    differentiate(at.shape, s->tables, f, at.stride, (end_pair){flux[0], flux[1]}, slope);
    if (!at.plain && __builtin_expect(s->squeeze != NULL, 0)) {
        const vec *squeeze = s->squeeze + at.axis * at.shape.n;
        UNROLLED (i, at.shape.n)
            slope[i] *= squeeze[i];
    }
}

/* Steps the PML variable that `term` feeds, and adds that variable to `term`. */
INLINE void update_pml(const sweep *s, slab at, ptrdiff_t first, vec d_x, vec *term) {
    const vec *in = s->in + first, *base = s->pml_base + first;
    const vec *d = s->damping + at.axis * at.shape.n;
    vec *out = s->out + first;
    const vec step = s->step;
    UNROLLED (i, at.shape.n) {
        const vec sum = term[i] + in[i * at.stride];
        out[i * at.stride] = mul_add(step, mul_add(d[i], sum, -d_x * term[i]), base[i * at.stride]);
        term[i] = sum;
    }
}

INLINE void add_divergence(sweep *s, slab at) {
    const int n = at.shape.n;
    /* Where x alone is damped, one variable takes the z and y terms together, in the y sweep. */
    const bool merged = kind_of(s, at).damped_axes == 1, first = at.axis == s->dim - 1;
    const ptrdiff_t field =
        merged && at.axis == 2 ? 0 : pml_field_of(s->dim, kind_of(s, at).damped_axes, at.axis);
    const bool add_early = at.axis == 0 || (at.axis == 1 && !first && (merged || !field));
    const vec *u = s->in + (1 + at.axis) * s->nodes + at.node;
    vec *divergence = s->divergence + at.node;
    prefetcher ahead = s->ahead;
    ROLLED (line, n) {
        vec term[MAX_NODES];
        prefetch(&ahead, 2 * n);
        slope_of(s, at, u, s->flux.u[line], term);
        const vec J = s->jacobian[at.axis];
        if (add_early) {
            UNROLLED (i, n)
                term[i] = mul_add(J, term[i], divergence[i * at.stride]);
        } else {
            UNROLLED (i, n)
                term[i] *= J;
        }
        if (field) {
            update_pml(s, at, field * s->nodes + at.node + line, s->damping[line], term);
            if (at.axis == 1 && !first && !add_early) {
                UNROLLED (i, n)
                    term[i] += divergence[i * at.stride];
            }
        }
        UNROLLED (i, n)
            divergence[i * at.stride] = term[i];
        u += at.spacing;
        divergence += at.spacing;
    }
    s->ahead = ahead;
}

/* next = base + step (coefficient * factor * term + damping * in), along one line. */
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

INLINE void update_velocity(sweep *s, slab at) {
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, !at.plain);
    const vec factor = s->step * s->jacobian[at.axis];
    const vec scale = kind_of(s, at).varying ? factor : factor * *s->buoyancy;
    prefetcher ahead = s->ahead;
    ROLLED (line, at.shape.n) {
        const ptrdiff_t node = at.node + line * at.spacing;
        vec u[MAX_NODES];
        prefetch(&ahead, 2 * at.shape.n);
        slope_of(s, at, s->in + node, s->flux.p[line], u);
        step_line(s, at, s->buoyancy, scale, (1 + at.axis) * s->nodes, node, u);
        begin_traces(traces, line, end_values(at.shape, s->tables, u, 1));
    }
    s->ahead = ahead;
}

/* For a slab along x. */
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

INLINE void trace_pressure(const sweep *s, slab at) {
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, false);
    const line_tables *tables = s->tables;
    const vec *p = s->out + at.node;
    ROLLED (line, at.shape.n)
        finish_traces(traces, line, end_values(at.shape, tables, p + line, at.stride));
}

INLINE void find_fluxes(sweep *s, slab at) {
    upwind_flux(at.shape.n, &s->faces[2 * at.axis], 0, at.point, !at.plain, &s->flux);
    upwind_flux(at.shape.n, &s->faces[2 * at.axis + 1], 1, at.point, !at.plain, &s->flux);
}

INLINE void sweep_slab(sweep *s, slab at) {
    find_fluxes(s, at);
    add_divergence(s, at);
    update_velocity(s, at);
}

INLINE void sweep_batch(sweep *s, line_shape shape, bool plain) {
    const int z_slabs = s->dim == 3 ? shape.n : 0, planes = s->dim == 3 ? shape.n : 1;
    ROLLED (j, z_slabs)
        sweep_slab(s, slab_at(shape, plain, 2, j));
    ROLLED (k, planes) {
        sweep_slab(s, slab_at(shape, plain, 1, k));
        sweep_slab(s, slab_at(shape, plain, 0, k));
        update_pressure(s, slab_at(shape, plain, 0, k));
        trace_pressure(s, slab_at(shape, plain, 1, k));
    }
    ROLLED (j, z_slabs)
        trace_pressure(s, slab_at(shape, plain, 2, j));
}

#endif
