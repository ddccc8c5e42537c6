/* What all ranks do together. On a single rank these cost next to nothing. */
#ifndef DGPML_BASE_TEAM_H
#define DGPML_BASE_TEAM_H

/* A team is the ranks that share a solver. If one of them returned early with a failure, the others
 * would wait for it for ever. So each does its own checks and allocations, and then all vote:
 *
 *     TRY(agree(team, check_arguments(t), THIS_CALL_WITH(t)));
 *
 * Past that line, every rank has succeeded and is in the same call with the same t. Work that votes
 * on its way, and may fail between votes, is wrapped instead:
 *
 *     const unsigned mark = dgpml_team_mark();
 *     return conclude(team, mark, do_the_work(), THIS_CALL);
 */

#include "base/error.h"
#include "base/signature.h"
#include "base/transport.h"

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

/* Replaces each value with its sum or maximum over the ranks. */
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
