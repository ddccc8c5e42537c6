/* A fingerprint of many numbers that forgives their last bits, in which CPUs and maths libraries
 * differ. It is a sum of their logarithms with pseudo-random weights, in integers, so that the
 * order of the terms does not matter. Checkpoints hold such sums, so this arithmetic may never
 * change. */
#ifndef DGPML_BASE_SUMS_DIGEST_H
#define DGPML_BASE_SUMS_DIGEST_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    uint64_t sum, terms;
} digest;

/* An odd weight between -2^15 and 2^15, from the mixer of SplitMix64. */
static inline uint64_t digest_weight(uint64_t place) {
    uint64_t x = (place + 1) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return (x >> 48 | 1) - 0x8000;
}

/* The bits of a positive double are its logarithm, piecewise linearly. The last 12 are dropped. */
static inline void digest_add(digest *d, uint64_t place, double positive) {
    uint64_t bits;
    memcpy(&bits, &positive, sizeof bits);
    d->sum += digest_weight(place) * (bits >> 12);
    d->terms++;
}

/* A value of either sign, which counts as exact to within a small part of `scale`. */
static inline void digest_add_signed(digest *d, uint64_t place, double value, double scale) {
    digest_add(d, 2 * place, scale + fmax(value, 0));
    digest_add(d, 2 * place + 1, scale + fmax(-value, 0));
}

/* Whether `sum` differs from ours by no more than a last bit of every term explains. A change of
 * one term by a millionth shows at 99% of the places among a million terms, and 85% among a
 * billion. */
static inline bool digest_matches(digest d, uint64_t sum) {
    const uint64_t distance = d.sum - sum < sum - d.sum ? d.sum - sum : sum - d.sum;
    return (double)distance <= 0x8000 * 5 * sqrt((double)d.terms);
}

#endif
