/* Sums doubles in integers. */
#include "base/sums/exact_sum.h"

#include <math.h>

/* The last bit of the least normal double is worth 2^-LOWEST. */
enum { MANTISSA_BITS = 53, LOWEST = 1074 };

void dgpml_sum_add(exact_sum *sum, double term) {
    sum->nans += isnan(term) != 0;
    sum->infinities += isinf(term) != 0;
    if (!isnormal(term))
        return;
    int exponent;
    uint64_t mantissa = (uint64_t)ldexp(frexp(term, &exponent), MANTISSA_BITS);
    const int place = exponent - MANTISSA_BITS + LOWEST;
    for (int i = place / LIMB_BITS, shift = place % LIMB_BITS; mantissa; i++, shift = 0) {
        sum->limb[i] += mantissa << shift & ((1U << LIMB_BITS) - 1);
        mantissa >>= LIMB_BITS - shift;
    }
}

double dgpml_sum_total(exact_sum *sum, const transport *team) {
    team_reduce(team, REDUCE_SUM, sizeof *sum / sizeof(uint64_t), (uint64_t *)sum);
    if (sum->nans || sum->infinities)
        return sum->nans ? NAN : INFINITY;
    double total = 0;
    for (int i = 0; i < LIMBS; i++)
        if (sum->limb[i])
            total += ldexp((double)sum->limb[i], i * LIMB_BITS - LOWEST);
    return total;
}
