/* An array of sums that are the same, bit for bit, in any order and however ranks share their
 * terms. A term is cut off at least 64 bits below the largest of the whole array. */
#ifndef DGPML_BASE_SUMS_BINNED_SUMS_H
#define DGPML_BASE_SUMS_BINNED_SUMS_H

#include "base/team.h"

enum { KEPT_BINS = 3 };

typedef struct {
    size_t count;
    uint64_t (*bins)[KEPT_BINS]; /* the highest first */
    int top;                     /* which bin that is */
    bool spoilt;                 /* by a term that was not finite */
} binned_sums;

/* The caller frees `bins`. */
dgpml_status dgpml_binned_create(size_t count, binned_sums *sums);

/* Each sum takes up to 2^31 terms. */
void dgpml_binned_add(binned_sums *sums, size_t index, double term);

/* Collective. Consumes the sums, and adds them to `totals`: all NaN if a term was not finite. */
void dgpml_binned_total(binned_sums *sums, const transport *team, double *totals);

#endif
