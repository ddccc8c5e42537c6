/* A sum that is the same, bit for bit, in any order and however ranks share its terms. */
#ifndef DGPML_BASE_SUMS_EXACT_SUM_H
#define DGPML_BASE_SUMS_EXACT_SUM_H

#include "base/team.h"

/* A fixed-point number that spans all doubles. The spare bits of a limb take 2^38 carries. */
enum { LIMB_BITS = 26, LIMBS = 2112 / LIMB_BITS + 1 };

typedef struct {
    uint64_t limb[LIMBS];
    uint64_t infinities, nans;
} exact_sum;

/* `term` is not negative. */
void dgpml_sum_add(exact_sum *sum, double term);

/* Collective. Consumes `sum`. */
double dgpml_sum_total(exact_sum *sum, const transport *team);

#endif
