/* What all ranks do together. */
#include "base/team.h"

#include <string.h>

/* Ranks that meet from different calls may be at different depths. They all fail, and each then
 * unwinds on its own. `parted` tells whether the latest of this thread's verdicts was such. */
static _Thread_local struct {
    unsigned count;
    bool parted;
} verdicts;

/* Every rank fails with the status and the message of rank `teller`. */
static dgpml_status share_failure(const transport *team, dgpml_status status, int teller) {
    struct {
        uint64_t failed_ranks, status;
        char text[MESSAGE_SIZE];
    } report = {.failed_ranks = status != DGPML_OK};
    if (team->rank == teller) {
        report.status = status;
        memcpy(report.text, dgpml_last_error(), strlen(dgpml_last_error()));
    }
    team_merge(team, sizeof report / sizeof(uint64_t), &report);
    if (report.failed_ranks == (uint64_t)team->ranks)
        return FAIL((dgpml_status)report.status, "%s", report.text);
    return FAIL((dgpml_status)report.status, "on rank %d: %s", teller, report.text);
}

typedef struct {
    int first_failed; /* the lowest rank with a failure, or -1 */
    bool same_call;
} vote_count;

/* One maximum answers both questions. Ranks are counted from the last, so that the lowest wins; and
 * the largest complement gives the smallest signature, which equals the largest only if all do. */
static vote_count count_votes(const transport *team, dgpml_status status, signature call) {
    enum { FAILED, CALL, COMPLEMENT, VOTES };
    uint64_t votes[VOTES] = {[FAILED] =
                                 status != DGPML_OK ? (uint64_t)(team->ranks - team->rank) : 0,
                             [CALL] = call,
                             [COMPLEMENT] = ~call};
    team_reduce(team, REDUCE_MAX, VOTES, votes);
    return (vote_count){.first_failed = votes[FAILED] ? team->ranks - (int)votes[FAILED] : -1,
                        .same_call = votes[CALL] == ~votes[COMPLEMENT]};
}

dgpml_status dgpml_team_verdict(const transport *team, dgpml_status status, signature call) {
    if (team->ranks <= 1)
        return status;
    const vote_count votes = count_votes(team, status, call);
    const char *breakdown = team->breakdown(team->context);
    verdicts.count++;
    verdicts.parted = breakdown || !votes.same_call;
    if (breakdown)
        return FAIL(DGPML_ERR_IO, "the ranks can no longer communicate: %s", breakdown);
    if (votes.first_failed >= 0)
        return share_failure(team, status, votes.first_failed);
    if (!votes.same_call)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "the ranks differ in a collective call or in its arguments, "
                    "which must be the same on all");
    return DGPML_OK;
}

unsigned dgpml_team_mark(void) {
    return verdicts.count;
}

bool dgpml_team_parted_since(unsigned mark) {
    return verdicts.parted && verdicts.count != mark;
}

void dgpml_team_max(const transport *team, size_t count, double *values) {
    enum { AT_ONCE = 64 };
    const uint64_t sign = UINT64_C(1) << 63;
    for (size_t done = 0; team->ranks > 1 && done < count; done += AT_ONCE) {
        /* With the sign flipped, and the rest too where it was set, doubles sort as integers. */
        uint64_t keys[AT_ONCE];
        const size_t part = count - done < AT_ONCE ? count - done : AT_ONCE;
        memcpy(keys, values + done, part * sizeof *keys);
        for (size_t i = 0; i < part; i++)
            keys[i] = keys[i] & sign ? ~keys[i] : keys[i] | sign;
        team_reduce(team, REDUCE_MAX, part, keys);
        for (size_t i = 0; i < part; i++)
            keys[i] = keys[i] & sign ? keys[i] ^ sign : ~keys[i];
        memcpy(values + done, keys, part * sizeof *keys);
    }
}
