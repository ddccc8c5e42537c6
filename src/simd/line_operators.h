/* Derivatives and end values of one line of nodes, for a vector of elements. */
#ifndef DGPML_SIMD_LINE_OPERATORS_H
#define DGPML_SIMD_LINE_OPERATORS_H

#include "model/line.h"
#include "simd/simd.h"

#include <stdbool.h>

enum { MAX_HALF = (MAX_NODES + 1) / 2 };

/* Known at compile time wherever speed matters. */
typedef struct {
    int n;
    bool symmetric;
} line_shape;

/* The derivative with its flux terms is M f - (L / w) flux_low + (R / w) flux_high, where
 * M = D + (L / w) L^T - (R / w) R^T. On symmetric nodes it maps the even part of f to the odd part
 * of the result and the reverse, which halves the work. Entries stand in the order of their use. */
typedef struct {
    line_shape shape;
    bool fluxes;
    vec ends[2 * MAX_NODES];
    vec derivative[MAX_NODES * (MAX_NODES + 2)];
    vec low[MAX_NODES], high[MAX_NODES], lift_low[MAX_NODES], lift_high[MAX_NODES];
} line_tables;

typedef struct {
    vec low, high;
} end_pair;

/* Row i of the derivative, extended by the weights of the two fluxes at 0 and n + 1. */
static void extended_row(const nodal_line *line, bool fluxes, int i, double *row) {
    const double lift_low = fluxes ? line->low[i] / line->weight[i] : 0;
    const double lift_high = fluxes ? line->high[i] / line->weight[i] : 0;
    row[0] = -lift_low;
    row[line->n + 1] = lift_high;
    for (int j = 0; j < line->n; j++)
        row[j + 1] = line->derivative[i][j] + lift_low * line->low[j] - lift_high * line->high[j];
}

/* Appends the weights of the even (sign +1) or odd (sign -1) part of `count` values. */
static vec *append_folded(vec *next, const double *row, int count, int sign) {
    for (int j = 0; j < count / 2; j++)
        *next++ = splat(0.5 * (row[j] + sign * row[count - 1 - j]));
    if (count % 2 && sign > 0)
        *next++ = splat(row[count / 2]);
    return next;
}

static inline void prepare_tables(const nodal_line *line, bool fluxes, void *tables) {
    line_tables *t = tables;
    const int n = line->n;
    t->shape = (line_shape){n, line->family != DGPML_GLR};
    t->fluxes = fluxes;
    append_folded(append_folded(t->ends, line->high, n, 1), line->high, n, -1);
    vec *next = t->derivative;
    for (int i = 0; i < n; i++) {
        double row[MAX_NODES + 2];
        extended_row(line, fluxes, i, row);
        t->low[i] = splat(line->low[i]);
        t->high[i] = splat(line->high[i]);
        t->lift_low[i] = splat(row[0]);
        t->lift_high[i] = splat(row[n + 1]);
        for (int j = 0; !t->shape.symmetric && j < n + 2; j++)
            *next++ = splat(row[j]);
        if (t->shape.symmetric && 2 * i < n)
            next = append_folded(next, row, n + 2, -1);
        if (t->shape.symmetric && 2 * i + 1 < n)
            next = append_folded(next, row, n + 2, 1);
    }
}

INLINE vec weighted_sum(const vec *weights, const vec *values, int count) {
    vec sum = weights[count - 1] * values[count - 1];
    UNROLLED (j, count - 1)
        sum = mul_add(weights[count - 2 - j], values[count - 2 - j], sum);
    return sum;
}

INLINE void fold(const vec *f, int count, vec *even, vec *odd) {
    UNROLLED (j, count / 2) {
        even[j] = f[j] + f[count - 1 - j];
        odd[j] = f[j] - f[count - 1 - j];
    }
    if (count % 2)
        even[count / 2] = f[count / 2];
}

/* The derivative, on the reference interval, of the values at `f` with their fluxes. */
INLINE void differentiate(line_shape shape, const line_tables *t, const vec *f, ptrdiff_t stride,
                          end_pair flux, vec *slope) {
    const int n = shape.n;
    vec extended[MAX_NODES + 2];
    extended[0] = flux.low;
    UNROLLED (j, n)
        extended[j + 1] = f[j * stride];
    extended[n + 1] = flux.high;
    if (!shape.symmetric) {
        /* A loop, since unrolling it for these rarely used nodes would double the build time. */
        vec rows[MAX_NODES];
        ROLLED (i, n)
            rows[i] = weighted_sum(t->derivative + i * (n + 2), extended, n + 2);
        UNROLLED (i, n)
            slope[i] = rows[i];
        return;
    }
    const int odd_count = n / 2 + 1, even_count = n + 2 - odd_count;
    vec even[MAX_HALF + 1], odd[MAX_HALF + 1];
    fold(extended, n + 2, even, odd);
    UNROLLED (i, (n + 1) / 2) {
        const vec *row = t->derivative + i * (n + 2);
        slope[i] = weighted_sum(row, odd, odd_count);
        if (2 * i + 1 < n) {
            const vec antisymmetric = weighted_sum(row + odd_count, even, even_count);
            slope[n - 1 - i] = slope[i] - antisymmetric;
            slope[i] += antisymmetric;
        }
    }
}

INLINE end_pair end_values(line_shape shape, const line_tables *t, const vec *f, ptrdiff_t stride) {
    const int n = shape.n;
    vec values[MAX_NODES];
    UNROLLED (j, n)
        values[j] = f[j * stride];
    if (!shape.symmetric)
        return (end_pair){weighted_sum(t->low, values, n), weighted_sum(t->high, values, n)};
    vec even[MAX_HALF], odd[MAX_HALF];
    fold(values, n, even, odd);
    const vec mean = weighted_sum(t->ends, even, (n + 1) / 2);
    const vec rise = weighted_sum(t->ends + (n + 1) / 2, odd, n / 2);
    return (end_pair){mean - rise, mean + rise};
}

#endif
