/* One derivative in one field's rate, a slab at a time, and that field's part in the traces. */
#ifndef DGPML_EQUATIONS_PAIRED_TERMS_H
#define DGPML_EQUATIONS_PAIRED_TERMS_H

#include "equations/faces.h"
#include "simd/prefetch.h"
#include "simd/streamed_line.h"

/* The layer at the nodes along one axis. With its variable v and a term T, the mean of v over the
 * stage is gain v + feed T. */
typedef struct {
    vec gain[MAX_NODES], feed[MAX_NODES];
    vec rise[MAX_NODES], fall[MAX_NODES]; /* v changes by rise T + fall mean */
    const vec *squeeze;                   /* may be NULL */
} layer_line;

/* The arrays of bend_layout, for the lines along one horizontal axis. */
typedef struct {
    const vec *nodes, *thinness, *tilt, *level;
    const vec *sides; /* from that axis's low side on */
    ptrdiff_t rows, points;
} line_weights;

/* The derivative of one field of a pair, the source, in the rate of the other, the target. */
typedef struct {
    vec scale;                        /* 2 / h, with the pair's sign */
    vec sign;                         /* the pair's */
    vec source_weight, target_weight; /* in the traces */
    const face *faces;                /* low and high */
    bool from_first;                  /* the source is the field like the pressure */
    bool joins_sum, joins_traces;     /* an earlier term has begun them */
    const vec *source, *target;       /* the old values of one, and the new of the other */
    vec *sum;                         /* of the target's derivatives */
    bool whole_sum;                   /* for all nodes; otherwise for the plane at hand */
    const layer_line *layer;          /* NULL along an axis that is not damped */
    const vec *variable_in, *variable_base;
    vec *variable_out;
    const line_weights *source_weights, *target_weights; /* may be NULL */
    const vec *upright;  /* with target_weights: D_v / J of the source */
    const vec *thinness; /* with `ends`: [point] */
    end_pair
        *ends; /* If not NULL, it brings the fluxes and takes the end values, in place of faces. */
} term;

/* A field's part in the traces of a line: p at both ends, or -Z u and +Z u. */
INLINE end_pair trace_part(slab_traces traces, ptrdiff_t line, bool of_first, vec weight,
                           end_pair ends) {
    if (of_first)
        return (end_pair){weight * ends.low, weight * ends.high};
    const end_pair Zu = impeded(traces, line, weight, ends);
    return (end_pair){-Zu.low, Zu.high};
}

/* The source's flux at one end of each line. */
INLINE void find_flux(const term *t, slab at, int end, end_pair *flux) {
    const face *f = t->faces + end;
    const ptrdiff_t step = f->coefficient_step;
    const vec *coefficients = f->coefficients + at.point * step, *sent = f->sent + at.point;
    const real *from[] = {f->from[0] + at.point * LANES, f->from[1] + at.point * LANES};
    const vec_bits mask[] = {f->mask[0], f->mask[1]};
    const bool from_first = t->from_first;
    const vec sign = t->sign;
    ROLLED (i, at.shape.n) {
        const vec received = (vec)(lanes_of(from[0], i, mask[0]) | lanes_of(from[1], i, mask[1]));
        const vec own = sent[i], Z = coefficients[0];
        const vec u = (end ? own - received : received - own) * coefficients[1];
        *(end ? &flux[i].high : &flux[i].low) =
            from_first ? mul_add(end ? -Z : Z, u, own) : sign * u;
        coefficients += step;
    }
}

INLINE void weigh_line(const line_weights *w, slab at, ptrdiff_t line, const vec *values,
                       vec *weighed) {
    const vec *thickness = w->nodes + (w->rows > 1 ? line * at.spacing : 0);
    UNROLLED (i, at.shape.n)
        weighed[i] = values[i * at.stride] * thickness[i * at.stride];
}

/* Multiplies by the thickness at the ends of a line, or with `thin` divides by it. */
INLINE end_pair weigh_ends(const line_weights *w, ptrdiff_t line, bool thin, end_pair ends) {
    const vec *low = w->sides + thin * w->rows + (w->rows > 1 ? line : 0);
    return (end_pair){ends.low * low[0], ends.high * low[2 * w->rows]};
}

/* The rest of a horizontal derivative in a bent element: see bend.h. */
INLINE void bend_slopes(const term *t, slab at, ptrdiff_t line, vec *slopes) {
    const line_weights *w = t->source_weights ? t->source_weights : t->target_weights;
    const ptrdiff_t point = w->rows > 1 ? line * at.spacing : 0;
    if (t->source_weights) {
        UNROLLED (i, at.shape.n)
            slopes[i] *= w->thinness[point + i * at.stride];
        return;
    }
    const vec *low = w->tilt + point, *rise = low + w->points;
    const vec *upright = t->upright + at.node + line * at.spacing;
    const vec level = w->level[w->rows > 1 ? at.point / at.shape.n : line], sign = t->sign;
    UNROLLED (i, at.shape.n)
        slopes[i] = mul_add(sign * mul_add(level, rise[i * at.stride], low[i * at.stride]),
                            upright[i * at.stride], slopes[i]);
}

/* Steps a line of the term's variable, and takes its mean over the stage from the slopes. */
INLINE void stretch_line(const term *t, slab at, ptrdiff_t node, vec *slopes) {
    const layer_line *layer = t->layer;
    const vec *in = t->variable_in + node, *base = t->variable_base + node;
    vec *out = t->variable_out + node;
    if (__builtin_expect(layer->squeeze != NULL, 0)) {
        UNROLLED (i, at.shape.n)
            slopes[i] *= layer->squeeze[i];
    }
    UNROLLED (i, at.shape.n) {
        const vec mean = mul_add(layer->feed[i], slopes[i], layer->gain[i] * in[i * at.stride]);
        out[i * at.stride] =
            mul_add(layer->fall[i], mean, mul_add(layer->rise[i], slopes[i], base[i * at.stride]));
        slopes[i] -= mean;
    }
}

/* Also begins the traces with the source, which a half of the leapfrog leaves as it is. */
INLINE void add_slopes(const term *t, const line_tables *tables, slab at, prefetcher *next) {
    const int n = at.shape.n;
    end_pair found[MAX_NODES], *const ends = at.axis > 0 ? t->ends : NULL;
    if (!ends) {
        find_flux(t, at, 0, found);
        find_flux(t, at, 1, found);
    }
    const end_pair *flux = ends ? ends : found;
    const line_weights *weights = at.axis < 2 ? t->source_weights : NULL;
    const slab_traces traces = traces_from(t->faces, at.point, true);
    const vec *source = t->source + at.node;
    vec *sum = t->sum + (t->whole_sum ? at.node : 0);
    const bool from_first = t->from_first, joins = t->joins_sum, damped = t->layer;
    const bool bent = weights || (at.axis < 2 && t->target_weights);
    prefetcher ahead = *next;
    ROLLED (line, n) {
        prefetch(&ahead, 2 * n);
        folded_line folded;
        if (weights) {
            vec weighed[MAX_NODES];
            weigh_line(weights, at, line, source, weighed);
            fold_line(n, weighed, 1, weigh_ends(weights, line, false, flux[line]), &folded);
        } else {
            fold_line(n, source, at.stride, flux[line], &folded);
        }
        const end_pair own = folded_ends(n, tables, &folded);
        if (ends) {
            ends[line] = own;
        } else {
            const end_pair part = trace_part(traces, line, from_first, t->source_weight,
                                             weights ? weigh_ends(weights, line, true, own) : own);
            traces.low[line] = part.low;
            traces.high[line] = part.high;
        }
        const vec scale = ends ? t->scale * t->thinness[at.point + line] : t->scale;
        vec slopes[MAX_NODES];
        UNROLLED (i, (n + 1) / 2) {
            const end_pair slope = slope_pair(n, tables, &folded, i);
            slopes[i] = slope.low * scale;
            slopes[n - 1 - i] = slope.high * scale;
        }
        if (damped)
            stretch_line(t, at, at.node + line * at.spacing, slopes);
        if (bent)
            bend_slopes(t, at, line, slopes);
        if (joins) {
            UNROLLED (i, n)
                slopes[i] += sum[i * at.stride];
        }
        UNROLLED (i, n)
            sum[i * at.stride] = slopes[i];
        source += at.spacing;
        sum += at.spacing;
    }
    *next = ahead;
}

INLINE void trace_target(const term *t, const line_tables *tables, slab at) {
    const vec *target = t->target + at.node;
    if (at.axis > 0 && t->ends) {
        end_pair *ends = t->ends;
        ROLLED (line, at.shape.n)
            ends[line] = end_values(at.shape, tables, target + line * at.spacing, at.stride);
        return;
    }
    const slab_traces traces = traces_from(t->faces, at.point, true);
    const line_weights *weights = at.axis < 2 ? t->target_weights : NULL;
    const bool of_first = !t->from_first, joins = t->joins_traces;
    const vec weight = t->target_weight;
    ROLLED (line, at.shape.n) {
        end_pair own;
        if (weights) {
            vec weighed[MAX_NODES];
            weigh_line(weights, at, line, target + line * at.spacing, weighed);
            own = weigh_ends(weights, line, true, end_values(at.shape, tables, weighed, 1));
        } else {
            own = end_values(at.shape, tables, target + line * at.spacing, at.stride);
        }
        const end_pair part = trace_part(traces, line, of_first, weight, own);
        traces.low[line] = joins ? traces.low[line] + part.low : part.low;
        traces.high[line] = joins ? traces.high[line] + part.high : part.high;
    }
}

#endif
