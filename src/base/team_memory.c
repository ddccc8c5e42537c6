/* The memory that the ranks of a machine share. */
#include "base/team_memory.h"

#include "base/memory.h"
#include "base/system/system.h"
#include "base/team.h"

#include <stdlib.h>

typedef struct {
    uint64_t machine, group;
    double bytes;
} claim;

typedef struct {
    int ranks;
    double bytes;
} demand;

static demand demand_on(const transport *team, const claim *claims, bool within_group) {
    const claim *own = &claims[team->rank];
    demand total = {0};
    for (const claim *c = claims; c < claims + team->ranks; c++) {
        if (c->machine == own->machine && (!within_group || c->group == own->group)) {
            total.ranks++;
            total.bytes += c->bytes;
        }
    }
    return total;
}

static dgpml_status check_demand(const char *what, demand total, const char *place, double limit) {
    if (total.bytes > limit)
        return FAIL(DGPML_ERR_MEMORY,
                    "%s needs %.3g GB of memory on the %d ranks of one %s, which has %.3g GB", what,
                    total.bytes * 1e-9, total.ranks, place, limit * 1e-9);
    return DGPML_OK;
}

static dgpml_status check_together(const transport *team, const char *what, double bytes,
                                   claim *claims) {
    TRY(agree(team, claims ? dgpml_check_memory(what, bytes) : DGPML_ERR_MEMORY, THIS_CALL));
    const group_limit limit = dgpml_system_group_memory();
    claims[team->rank] = (claim){(uint64_t)team->machine, limit.group, bytes};
    team_merge(team, (size_t)team->ranks * sizeof *claims / sizeof(uint64_t), claims);
    TRY(check_demand(what, demand_on(team, claims, false), "machine",
                     dgpml_system_machine_memory()));
    return check_demand(what, demand_on(team, claims, true), "control group", limit.bytes);
}

dgpml_status dgpml_team_check_memory(const transport *team, const char *what, double bytes) {
    if (team->ranks <= 1)
        return dgpml_check_memory(what, bytes);
    claim *claims = dgpml_allocate((size_t)team->ranks, sizeof *claims);
    const dgpml_status status = check_together(team, what, bytes, claims);
    free(claims);
    return status;
}
