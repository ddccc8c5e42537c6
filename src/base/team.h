/* What all ranks do together. On a single rank these cost next to nothing. */
#ifndef DGPML_BASE_TEAM_H
#define DGPML_BASE_TEAM_H

#include "base/error.h"
#include "base/transport.h"

/* Tells one collective call, with its arguments, from another. */
typedef uint64_t signature;

signature dgpml_sign(signature before, size_t bytes, const void *data);

#define THIS_CALL dgpml_sign(0, sizeof __func__, __func__)
#define WITH_NUMBERS(before, ...)                                                                  \
    dgpml_sign(before, sizeof((double[]){__VA_ARGS__}), (double[]){__VA_ARGS__})
#define THIS_CALL_WITH(...) WITH_NUMBERS(THIS_CALL, __VA_ARGS__)

/* A single rank is spared the pass over a long array. */
static inline signature with_array(const transport *team, signature before, size_t count,
                                   const double *values) {
    return team->ranks > 1 ? dgpml_sign(before, count * sizeof *values, values) : before;
}

/* Gives every rank the failure of the lowest rank that had one, with its message. Ranks that have
 * come from different calls fail too. */
dgpml_status dgpml_team_verdict(const transport *team, dgpml_status status, signature call);

/* The same, written so that a reader or an analyzer sees that a failure never turns into success.
 */
static inline dgpml_status agree(const transport *team, dgpml_status status, signature call) {
    const dgpml_status verdict = dgpml_team_verdict(team, status, call);
    return verdict != DGPML_OK ? verdict : status;
}

/* A longer piece of work may fail anywhere on one rank, as long as the next thing that the others
 * do together is to agree. It takes a mark first, and its outcome goes through conclude(), which
 * meets them there unless they have parted since the mark. */
unsigned dgpml_team_mark(void);
bool dgpml_team_parted_since(unsigned mark);

static inline dgpml_status conclude(const transport *team, unsigned mark, dgpml_status status,
                                    signature call) {
    return status != DGPML_OK && dgpml_team_parted_since(mark) ? status : agree(team, status, call);
}

static inline void team_reduce(const transport *team, reduction how, size_t count,
                               uint64_t *values) {
    if (team->ranks > 1)
        team->reduce(team->context, how, count, values);
}

/* Spreads words of 8 bytes that are zero on all ranks but one. */
static inline void team_merge(const transport *team, size_t words, void *data) {
    team_reduce(team, REDUCE_SUM, words, data);
}

/* Replaces each value with the largest on any rank. NaN counts as largest. */
void dgpml_team_max(const transport *team, size_t count, double *values);

#endif
