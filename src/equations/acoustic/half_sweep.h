/* What the two halves of the leapfrog share on one batch. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_HALF_SWEEP_H
#define DGPML_EQUATIONS_ACOUSTIC_HALF_SWEEP_H

#include "equations/acoustic/sweep.h"
#include "simd/streamed_line.h"

/* What the compiler may assume of a batch. */
typedef enum {
    UNDAMPED_ANY = -1, /* only for bent ones */
    ANY_BATCH,
    UNDAMPED_VARYING,
    UNDAMPED_UNIFORM /* on its faces too */
} batch_class;

typedef struct {
    sweep sweep;
    vec pressure_weight, velocity_weight; /* in the traces that are written */
    vec implicit;
    /* Along damped axes: 1 / (1 + d implicit), and the share of a value that outlasts the stage. */
    vec gain[3][MAX_NODES], keep[3][MAX_NODES];
} half_sweep;

static inline void open_half(const kernel_stage *stage, const kernel_batch *batch, half_sweep *h) {
    open_sweep(stage, batch, &h->sweep);
    h->pressure_weight = splat(stage->outgoing.pressure);
    h->velocity_weight = splat(stage->outgoing.velocity);
    h->implicit = splat(stage->implicit);
}

INLINE element_kind kind_in(const half_sweep *h, batch_class known) {
    return known == ANY_BATCH
               ? h->sweep.kind
               : (element_kind){.varying = known == UNDAMPED_ANY ? h->sweep.kind.varying
                                                                 : known == UNDAMPED_VARYING};
}

/* The part of the flux that a half needs, at both ends of a slab's lines: p, or else u. */
INLINE void find_half_fluxes(const half_sweep *h, slab at, bool pressure, end_pair *flux) {
    const face *f = h->sweep.faces + 2 * at.axis;
    UNROLLED (end, 2) {
        const ptrdiff_t step = at.plain ? 0 : f[end].coefficient_step;
        const vec *coefficients = f[end].coefficients + at.point * step;
        const vec *sent = f[end].sent + at.point;
        const real *from[] = {f[end].from[0] + at.point * LANES, f[end].from[1] + at.point * LANES};
        const vec_bits mask[] = {f[end].mask[0], f[end].mask[1]};
        UNROLLED (i, at.shape.n) {
            const vec received =
                (vec)(lanes_of(from[0], i, mask[0]) | lanes_of(from[1], i, mask[1]));
            const vec own = sent[i], Z = coefficients[i * step];
            const vec u = (end ? own - received : received - own) * coefficients[i * step + 1];
            *(end ? &flux[i].high : &flux[i].low) = pressure ? mul_add(end ? -Z : Z, u, own) : u;
        }
    }
}

/* One line of a field that a half steps in place. Its pointers are at the line's first node. */
typedef struct {
    vec *values;
    const vec *coefficient;
    ptrdiff_t stride;
    bool varying, damped;
    vec scale; /* of the term, with the coefficient unless that varies */
    const vec *gain, *keep;
} stepped_line;

/* The first line of a slab of `field`, whose term has the factor `scale` and that coefficient. */
INLINE stepped_line first_line(const half_sweep *h, slab at, batch_class known, int field,
                               const vec *coefficient, vec scale) {
    const element_kind kind = kind_in(h, known);
    return (stepped_line){.values = h->sweep.out + field * h->sweep.nodes + at.node,
                          .coefficient = coefficient + (kind.varying ? at.node : 0),
                          .stride = at.stride,
                          .varying = kind.varying,
                          .damped = kind.damped_axes >> at.axis & 1,
                          .scale = kind.varying ? scale : scale * *coefficient,
                          .gain = h->gain[at.axis],
                          .keep = h->keep[at.axis]};
}

INLINE void next_line(slab at, stepped_line *line) {
    line->values += at.spacing;
    line->coefficient += line->varying ? at.spacing : 0;
}

INLINE end_pair times(end_pair f, const vec *factors, ptrdiff_t low, ptrdiff_t high) {
    return (end_pair){f.low * factors[low], f.high * factors[high]};
}

/* value <- keep value + gain scale term, at a pair of nodes. Returns the new values. */
INLINE end_pair step_pair(int n, const line_tables *t, const stepped_line *line, int i,
                          end_pair term, end_sums *ends) {
    const ptrdiff_t low = i * line->stride, high = (n - 1 - i) * line->stride;
    end_pair value = {line->values[low], line->values[high]};
    if (line->varying)
        term = times(term, line->coefficient, low, high);
    if (line->damped) {
        term = times(term, line->gain, i, n - 1 - i);
        value = times(value, line->keep, i, n - 1 - i);
    }
    line->values[low] = value.low = mul_add(line->scale, term.low, value.low);
    if (!is_middle(n, i))
        line->values[high] = value.high = mul_add(line->scale, term.high, value.high);
    add_to_ends(n, t, i, value, ends);
    return value;
}

/* Steps the pressure of a slab along x from its complete divergence, once that has relaxed. */
INLINE void relax_pressure(half_sweep *h, slab at, batch_class known) {
    const int n = at.shape.n;
    const sweep *s = &h->sweep;
    relax_divergence(s, at);
    const slab_traces traces = traces_from(s->faces, at.point, false);
    stepped_line p = first_line(h, at, known, 0, s->modulus, s->step);
    prefetcher ahead = s->ahead;
    ROLLED (line, n) {
        prefetch(&ahead, 4 * n);
        const vec *divergence = s->divergence + at.node + line * n;
        end_sums sums = {splat(0), splat(0)};
        UNROLLED (k, (n + 1) / 2) {
            const int i = outwards(n, k);
            step_pair(n, s->tables, &p, i, (end_pair){divergence[i], divergence[n - 1 - i]}, &sums);
        }
        finish_traces(traces, line, summed_ends(sums));
        next_line(at, &p);
    }
    h->sweep.ahead = ahead;
}

#endif
