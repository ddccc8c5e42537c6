/* The two bent faces of a batch, where fluxes and traces are in the frame of each point. */
#ifndef DGPML_EQUATIONS_PAIRED_BENT_FACES_H
#define DGPML_EQUATIONS_PAIRED_BENT_FACES_H

#include "equations/faces.h"

typedef struct {
    vec sign[MAX_PAIRS];
    const face *faces[MAX_PAIRS]; /* low and high, of each wave */
    int component[MAX_PAIRS];
    int dim, waves;
    ptrdiff_t n, points;
    const vec *normal; /* of bend_layout */
    /* The fluxes of one slab on the way in, and then the values at its ends. */
    end_pair ends[MAX_PAIRS][MAX_NODES];
} bent_faces;

/* By the least rotation that takes the vertical to the normal. `w` has a third entry in 2D too. */
INLINE void turn(int dim, const vec *normal, ptrdiff_t points, bool into_frame, vec *w) {
    const int v = dim - 1;
    vec along = normal[0] * w[0];
    if (dim == 3)
        along = mul_add(normal[points], w[1], along);
    const vec upright = w[v], lean = normal[(dim + 1) * points];
    w[v] = mul_add(normal[v * points], upright, into_frame ? along : -along);
    const vec pull = into_frame ? -lean * (w[v] + upright) : mul_add(-lean, along, upright);
    UNROLLED (axis, v)
        w[axis] = mul_add(normal[axis * points], pull, w[axis]);
}

INLINE vec *end_of(end_pair *pair, int end) {
    return end ? &pair->high : &pair->low;
}

/* Of the flows, or else of the plain fields. `of_first` tells which of a pair that is. */
INLINE void find_bent_fluxes(bent_faces *b, int dim, int waves, ptrdiff_t first, bool of_flow) {
    const bool of_first = of_flow != (waves == 1);
    const ptrdiff_t n = b->n, points = b->points;
    UNROLLED (end, 2) {
        UNROLLED (k, waves) {
            const face f = b->faces[k][end];
            const vec sign = b->sign[k];
            end_pair *flux = b->ends[b->component[k]];
            for (ptrdiff_t line = 0, i = first; line < n; line++, i++) {
                const vec received =
                    (vec)(lanes_of(f.from[0], i, f.mask[0]) | lanes_of(f.from[1], i, f.mask[1]));
                const vec own = f.sent[i], Z = f.coefficients[i * f.coefficient_step];
                const vec u = (end ? own - received : received - own) *
                              f.coefficients[i * f.coefficient_step + 1];
                *end_of(flux + line, end) = sign * (of_first ? mul_add(end ? -Z : Z, u, own) : u);
            }
        }
        const vec *normal = b->normal + end * (dim + 2) * points + first;
        for (ptrdiff_t line = 0; line < n; line++, normal++) {
            vec w[MAX_PAIRS];
            UNROLLED (c, waves)
                w[c] = *end_of(&b->ends[c][line], end);
            if (waves > 1)
                turn(dim, normal, points, false, w);
            UNROLLED (c, waves)
                *end_of(&b->ends[c][line], end) = of_flow ? w[c] * normal[dim * points] : w[c];
        }
    }
}

/* Writes the part of the traces that `ends` make, or with `joins` adds it to the other part. */
INLINE void trace_bent_ends(bent_faces *b, int dim, int waves, ptrdiff_t first, bool of_flow,
                            trace_weights weights, bool joins) {
    const bool of_first = of_flow != (waves == 1);
    const ptrdiff_t n = b->n, points = b->points;
    UNROLLED (end, 2) {
        const vec *normal = b->normal + end * (dim + 2) * points + first;
        for (ptrdiff_t line = 0; line < n; line++, normal++) {
            vec w[MAX_PAIRS];
            UNROLLED (c, waves)
                w[c] = *end_of(&b->ends[c][line], end);
            if (waves > 1)
                turn(dim, normal, points, true, w);
            UNROLLED (c, waves)
                *end_of(&b->ends[c][line], end) =
                    of_flow ? w[c] * normal[(dim - 1) * points] : w[c];
        }
        UNROLLED (k, waves) {
            const face *f = &b->faces[k][end];
            const vec weight = b->sign[k] * splat(of_first ? weights.pressure
                                                  : end    ? weights.velocity
                                                           : -weights.velocity);
            const ptrdiff_t step = f->coefficient_step;
            const vec *Z = f->coefficients + first * step;
            end_pair *values = b->ends[b->component[k]];
            vec *next = f->next + first;
            for (ptrdiff_t line = 0; line < n; line++) {
                const vec value = weight * *end_of(values + line, end);
                const vec part = of_first ? value : Z[line * step] * value;
                next[line] = joins ? next[line] + part : part;
            }
        }
    }
}

/* Calls a function with the dimension and the number of waves as constants. */
#define WITH_CONSTANT_SIZES(function, b, ...)                                                      \
    ((b)->waves == 1                                                                               \
         ? ((b)->dim == 2 ? function(b, 2, 1, __VA_ARGS__) : function(b, 3, 1, __VA_ARGS__))       \
     : (b)->waves == 2 ? function(b, 2, 2, __VA_ARGS__)                                            \
     : (b)->dim == 2   ? function(b, 2, 3, __VA_ARGS__)                                            \
                       : function(b, 3, 3, __VA_ARGS__))

static void find_fluxes_of_slab(bent_faces *b, ptrdiff_t index, bool of_flow) {
    WITH_CONSTANT_SIZES(find_bent_fluxes, b, index * b->n, of_flow);
}

static void trace_ends_of_slab(bent_faces *b, ptrdiff_t index, bool of_flow, trace_weights weights,
                               bool joins) {
    WITH_CONSTANT_SIZES(trace_bent_ends, b, index * b->n, of_flow, weights, joins);
}

#endif
