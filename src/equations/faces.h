/* The faces of a batch: the traces that arrive, and where those that leave go. */
#ifndef DGPML_EQUATIONS_FACES_H
#define DGPML_EQUATIONS_FACES_H

#include "equations/kernel.h"
#include "simd/slab.h"

/* One side of a batch, for one pair of fields. The arrays are indexed by face point. */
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

INLINE vec_bits lanes_of(const real *from, ptrdiff_t point, vec_bits mask) {
    return (vec_bits)load_unaligned(from + point * LANES) & mask;
}

/* A fluid has no traces but those of the first pair. */
INLINE void link_face(face *f, int k, const kernel_stage *stage, trace_link link, int pair,
                      ptrdiff_t points) {
    const bool exists = pair == 0 || pair < link.pairs;
    f->from[k] =
        (const real *)stage->all_traces + link.offset + (exists ? pair * points * LANES : 0);
    f->mask[k] = lane_mask(exists ? link.lanes : 0);
}

/* Enough to write traces. `index` counts [side][pair]. */
INLINE void open_outgoing(face *f, const kernel_batch *batch, int index, ptrdiff_t points,
                          vec *traces) {
    f->coefficient_step = batch->varying_faces ? 2 : 0;
    f->coefficients = (const vec *)batch->faces + 2 * index * (batch->varying_faces ? points : 1);
    f->next = traces + index * points;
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

/* Opens each side for one of `pairs`. Those that need more than two plain links use `scratch`,
 * which is laid out like the traces. */
INLINE void open_faces(const kernel_stage *stage, const kernel_batch *batch, ptrdiff_t points,
                       int pair, int pairs, vec *scratch, face *faces) {
    const trace_link *links = batch->links;
    for (int side = 0; side < 2 * stage->dim; links += batch->link_count[side++]) {
        face *f = &faces[side];
        const int index = side * pairs + pair;
        open_outgoing(f, batch, index, points, stage->next_traces);
        f->sent = (const vec *)stage->own_traces + index * points;
        link_face(f, 0, stage, links[0], pair, points);
        link_face(f, 1, stage, links[batch->link_count[side] > 1], pair, points);
        for (int k = 2; k < batch->link_count[side]; k++) {
            merge_places(stage, f, points, NULL, NULL, scratch + index * points);
            link_face(f, 1, stage, links[k], pair, points);
        }
        if (batch->reflection[side])
            merge_places(stage, f, points, batch->reflection[side], stage->boundary_data[side],
                         scratch + index * points);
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

#endif
