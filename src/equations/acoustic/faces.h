/* The faces of a batch: the traces that arrive, the flux, and the traces that leave. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_FACES_H
#define DGPML_EQUATIONS_ACOUSTIC_FACES_H

#include "equations/kernel.h"
#include "simd/line_operators.h"

/* One side of a batch. The arrays are indexed by face point. */
typedef struct {
    /* What arrives is merged from two places, as a batch mostly straddles two of its neighbours.
     * Masks rather than products keep anything from leaking in from the other lanes. */
    vec_bits mask[2];
    const real *from[2];

    const vec *sent;
    const vec *coefficients;
    ptrdiff_t coefficient_step; /* 0 where all points share theirs */
    vec *next;
} face;

/* The fluxes at both ends of the lines of one slab. */
typedef struct {
    vec p[MAX_NODES][2], u[MAX_NODES][2];
} slab_flux;

INLINE vec_bits lanes_of(const real *from, ptrdiff_t point, vec_bits mask) {
    return (vec_bits)load_unaligned(from + point * LANES) & mask;
}

INLINE void link_face(face *f, int k, const kernel_stage *stage, trace_link link) {
    f->from[k] = (const real *)stage->all_traces + link.offset;
    f->mask[k] = lane_mask(link.lanes);
}

/* Enough to write traces. */
INLINE void open_outgoing(face *f, const kernel_batch *batch, int side, ptrdiff_t points,
                          vec *traces) {
    f->coefficient_step = batch->varying_faces ? 2 : 0;
    f->coefficients = (const vec *)batch->faces + 2 * side * (batch->varying_faces ? points : 1);
    f->next = traces + side * points;
}

/* What a wall sends back of a trace, given (1 - r) p - (1 + r) Z u = data for an outward u. */
static inline vec reflected(const kernel_stage *stage, vec trace, vec r, const vec *data) {
    if (stage->part == ALL_FIELDS)
        return data ? trace * r + *data : trace * r;
    const trace_weights w = stage->incoming;
    const vec stiff = splat(w.pressure) * (1 + r), soft = splat(w.velocity) * (1 - r);
    trace *= (stiff - soft) / (stiff + soft);
    return data ? trace + splat(2 * w.pressure * w.velocity) / (stiff + soft) * *data : trace;
}

/* Joins the face's two places into `merged`, applying the boundary condition if there is one. */
static void merge_places(const kernel_stage *stage, face *f, ptrdiff_t points,
                         const vec *reflection, const vec *data, vec *merged) {
    const face pair = *f;
    const kernel_stage own = {.part = stage->part, .incoming = stage->incoming}; /* in registers */
    for (ptrdiff_t i = 0; i < points; i++) {
        const vec received = (vec)(lanes_of(pair.from[0], i, pair.mask[0]) |
                                   lanes_of(pair.from[1], i, pair.mask[1]));
        merged[i] = reflection ? reflected(&own, received, reflection[i], data ? data + i : NULL)
                               : received;
    }
    f->from[0] = f->from[1] = (const real *)merged;
    f->mask[0] = f->mask[1] = pair.mask[0] | pair.mask[1];
}

/* Uses 2 * dim * points vectors of `scratch` for the faces that need more than two plain links. */
static void open_faces(const kernel_stage *stage, const kernel_batch *batch, ptrdiff_t points,
                       vec *scratch, face *faces) {
    const trace_link *links = batch->links;
    for (int side = 0; side < 2 * stage->dim; links += batch->link_count[side++]) {
        face *f = &faces[side];
        open_outgoing(f, batch, side, points, stage->next_traces);
        f->sent = (const vec *)stage->own_traces + side * points;
        link_face(f, 0, stage, links[0]);
        link_face(f, 1, stage, links[batch->link_count[side] > 1]);
        for (int k = 2; k < batch->link_count[side]; k++) {
            merge_places(stage, f, points, NULL, NULL, scratch + side * points);
            link_face(f, 1, stage, links[k]);
        }
        if (batch->reflection[side])
            merge_places(stage, f, points, batch->reflection[side], stage->boundary_data[side],
                         scratch + side * points);
    }
}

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

/* Where the traces of a slab's lines go. */
typedef struct {
    vec *low, *high;
    const vec *low_impedance, *high_impedance;
    ptrdiff_t step;
} slab_traces;

INLINE slab_traces traces_from(const face *pair, ptrdiff_t first, bool varying) {
    const ptrdiff_t step = varying ? pair->coefficient_step : 0;
    return (slab_traces){pair[0].next + first, pair[1].next + first,
                         pair[0].coefficients + first * step, pair[1].coefficients + first * step,
                         step};
}

/* The velocity's part in the traces of a line. */
INLINE end_pair impeded(slab_traces traces, ptrdiff_t line, vec weight, end_pair u) {
    return (end_pair){traces.low_impedance[line * traces.step] * (weight * u.low),
                      traces.high_impedance[line * traces.step] * (weight * u.high)};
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
