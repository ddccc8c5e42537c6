/* Threads that each work on a shot of their own. */
#include "survey/run/crew.h"

#include "base/float_scope.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* A lane counts its progress in these parts of its shot. */
enum { TICKS = 1 << 20 };

dgpml_status dgpml_crew_start(crew *c) {
    if (!(c->lanes = dgpml_allocate((size_t)c->size, sizeof *c->lanes)))
        return DGPML_ERR_MEMORY;
    for (int i = 0; i < c->size; i++) {
        c->lanes[i].all = c;
        c->lanes[i].index = i;
    }
    return dgpml_pool_create(c->size, &c->pool);
}

void dgpml_crew_free(crew *c) {
    dgpml_pool_destroy(c->pool);
    free(c->lanes);
}

void dgpml_lane_assign(lane *l, size_t shot) {
    l->shot = shot;
    l->ticks = 0;
    l->from = 0;
    l->to = 1;
}

static void report(crew *c) {
    double done = c->finished;
    for (int i = 0; i < c->busy; i++)
        done += (double)c->lanes[i].ticks / TICKS;
    if (c->progress && !c->stop && AS_HOST(c->progress(done / c->shots, c->user)))
        c->stop = true;
}

/* A member tells the pool of its first lane only, as its count may only rise. */
static void beat(lane *l) {
    if (l->member->index == 0)
        report(l->all);
    else if (l->index == l->member->index)
        dgpml_pool_reach(l->member, ++l->beats);
}

int dgpml_lane_watch(const dgpml_solver *solver, double t, double t_end, void *user) {
    OWN_FLOAT_MODE;
    lane *l = user;
    if (solver == l->solver)
        l->ticks = (unsigned)((l->from + t / t_end * (l->to - l->from)) * TICKS);
    beat(l);
    return l->all->stop;
}

static void run_round(const pool_member *member, void *context) {
    crew *c = context;
    for (int i = member->index; i < c->busy; i += member->team) {
        lane *l = &c->lanes[i];
        l->member = member;
        if ((l->status = c->job(l, c->context)) != DGPML_OK) {
            memcpy(l->message, dgpml_last_error(), strlen(dgpml_last_error()) + 1);
            c->stop = true;
        }
        l->ended = true;
        if (member->index > 0)
            beat(l);
    }
    for (int other = 1; member->index == 0 && other < member->team && other < c->busy; other++) {
        const lane *l = &c->lanes[other];
        for (bool ended = false; c->progress && !c->stop && !ended;) {
            const unsigned seen = l->beats;
            ended = l->ended;
            if (!ended)
                dgpml_pool_await(member, other, seen + 1);
            report(c);
        }
    }
}

dgpml_status dgpml_crew_run(crew *c, lane_job *job, void *context) {
    c->job = job;
    c->context = context;
    for (lane *l = c->lanes; l < c->lanes + c->busy; l++) {
        l->beats = 0;
        l->ended = false;
    }
    dgpml_pool_run(c->pool, run_round, c);
    const char *cure = c->solids ? "; a survey's option is `layer_sponge`" : "";
    for (const lane *l = c->lanes; l < c->lanes + c->busy; l++)
        if (l->status != DGPML_OK && l->status != DGPML_STOPPED)
            return FAIL(l->status, "shot %zu: %s%s", l->shot, l->message,
                        l->status == DGPML_ERR_UNSTABLE ? cure : "");
    return c->stop ? FAIL(DGPML_STOPPED, "the progress function stopped the survey") : DGPML_OK;
}
