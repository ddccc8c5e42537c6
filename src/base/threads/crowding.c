/* Decides how many threads rest, and for how long. */
#include "base/threads/crowding.h"

#include <math.h>

/* A verdict takes a few slices of the scheduler. Each fruitless trial of the whole team doubles the
 * rest, so that the trials cost little. */
static const double TRIAL = 0.012, SHORTEST_REST = 0.05, LONGEST_REST = 2;

/* A thread that shares its core evenly with one other lacks half a core. */
static const double BEARABLE_LACK = 0.3;

int dgpml_crowding_team(crowding *c, int threads, double now) {
    if (now >= c->until)
        c->resting = 0;
    return c->resting < threads ? threads - c->resting : 1;
}

void dgpml_crowding_note(crowding *c, double start, double end, double starved) {
    c->elapsed += end - start;
    c->starved += starved;
    if (c->elapsed < TRIAL)
        return;
    const double cores_lacking = c->starved / c->elapsed;
    c->elapsed = c->starved = 0;
    if (cores_lacking > BEARABLE_LACK) {
        c->resting += (int)ceil(cores_lacking - BEARABLE_LACK);
        c->rest = fmin(fmax(2 * c->rest, SHORTEST_REST), LONGEST_REST);
        c->until = end + c->rest;
    } else if (c->resting == 0) {
        c->rest /= 2;
    }
}
