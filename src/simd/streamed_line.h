/* The operators of line_operators.h for symmetric nodes, one pair of nodes at a time. A result is
 * used up before the next is formed, so that wide lines still fit in the registers. */
#ifndef DGPML_SIMD_STREAMED_LINE_H
#define DGPML_SIMD_STREAMED_LINE_H

#include "simd/line_operators.h"

/* The even and odd parts of a line's values, after those of its two fluxes. */
typedef struct {
    vec even[MAX_HALF + 1], odd[MAX_HALF + 1];
} folded_line;

INLINE void fold_line(int n, const vec *f, ptrdiff_t stride, end_pair flux, folded_line *line) {
    line->even[0] = flux.low + flux.high;
    line->odd[0] = flux.low - flux.high;
    UNROLLED (j, n / 2) {
        const vec low = f[j * stride], high = f[(n - 1 - j) * stride];
        line->even[j + 1] = low + high;
        line->odd[j + 1] = low - high;
    }
    if (n % 2)
        line->even[n / 2 + 1] = f[n / 2 * stride];
}

INLINE end_pair folded_ends(int n, const line_tables *t, const folded_line *line) {
    const vec mean = weighted_sum(t->ends, line->even + 1, (n + 1) / 2);
    const vec rise = weighted_sum(t->ends + (n + 1) / 2, line->odd + 1, n / 2);
    return (end_pair){mean - rise, mean + rise};
}

/* Pair k from the centre outwards is the nodes i and n - 1 - i, and a middle node stands alone.
 * That is the order in which end_values() sums, so end_sums gives its bits. */
INLINE int outwards(int n, int k) {
    return (n - 1) / 2 - k;
}

INLINE bool is_middle(int n, int i) {
    return 2 * i + 1 == n;
}

/* The derivative at a pair of nodes, as differentiate() gives it. */
INLINE end_pair slope_pair(int n, const line_tables *t, const folded_line *line, int i) {
    const vec *row = t->derivative + i * (n + 2);
    const vec symmetric = weighted_sum(row, line->odd, n / 2 + 1);
    if (is_middle(n, i))
        return (end_pair){symmetric, symmetric};
    const vec antisymmetric = weighted_sum(row + n / 2 + 1, line->even, (n + 1) / 2 + 1);
    return (end_pair){symmetric + antisymmetric, symmetric - antisymmetric};
}

/* The end values of a line whose pairs arrive in that order. */
typedef struct {
    vec mean, rise;
} end_sums;

INLINE void add_to_ends(int n, const line_tables *t, int i, end_pair f, end_sums *sums) {
    const vec even = is_middle(n, i) ? f.low : f.low + f.high;
    sums->mean = i == (n - 1) / 2 ? t->ends[i] * even : mul_add(t->ends[i], even, sums->mean);
    if (is_middle(n, i))
        return;
    const vec weight = t->ends[(n + 1) / 2 + i], odd = f.low - f.high;
    sums->rise = i == n / 2 - 1 ? weight * odd : mul_add(weight, odd, sums->rise);
}

INLINE end_pair summed_ends(end_sums sums) {
    return (end_pair){sums.mean - sums.rise, sums.mean + sums.rise};
}

#endif
