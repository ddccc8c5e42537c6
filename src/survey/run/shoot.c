/* Runs shots into the host's array, in rounds of as many as run side by side.
 *
 * The host's callbacks belong to the caller's thread. That therefore sets each round up, and goes
 * on reporting progress when its own shot is done. */
#include "base/float_scope.h"
#include "base/memory.h"
#include "base/threads/pool.h"
#include "survey/run/simulation.h"
#include "survey/run/stages.h"

#include <dgpml/coupling.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* A lane counts its progress in these parts of its shot. */
enum { TICKS = 1 << 20 };

typedef struct campaign campaign;

typedef struct {
    campaign *all;
    const pool_member *member;
    shot_plan shot;
    dgpml_solver *solver;
    shot_sites sites;
    double *traces;
    atomic_uint ticks;
    atomic_uint beats; /* signs of life, of which the last follows `ended` */
    atomic_bool ended;
    dgpml_status status;
    char message[MESSAGE_SIZE];
} lane;

struct campaign {
    const dgpml_plan *plan;
    const dgpml_material *material;
    const model *seen;
    dgpml_survey_progress_fn progress;
    void *user;
    size_t shots, finished;
    dealing deal;
    lane *lanes;
    int busy; /* lanes of this round */
    atomic_bool stop;
};

static void report(campaign *c) {
    double done = (double)c->finished;
    for (int i = 0; i < c->busy; i++)
        done += (double)c->lanes[i].ticks / TICKS;
    if (c->progress && !c->stop && AS_HOST(c->progress(done / (double)c->shots, c->user)))
        c->stop = true;
}

/* A member tells the pool of its first lane only, as its count may only rise. */
static void beat(lane *l) {
    if (l->member->index == 0)
        report(l->all);
    else if (l - l->all->lanes == l->member->index)
        dgpml_pool_reach(l->member, ++l->beats);
}

/* The runs that correct the near field count as no progress, but can be stopped. */
static int watch(const dgpml_solver *solver, double t, double t_end, void *user) {
    OWN_FLOAT_MODE;
    lane *l = user;
    if (solver == l->solver)
        l->ticks = (unsigned)(t / t_end * TICKS);
    beat(l);
    return l->all->stop;
}

static dgpml_status run_lane(lane *l) {
    TRY(dgpml_solver_set_progress(l->solver, watch, l));
    TRY(dgpml_solver_advance(l->solver, l->all->plan->layout.end_time));
    return dgpml_shot_finish(l->all->plan, &l->shot, &l->sites, l->solver, watch, l, l->traces);
}

static void run_round(const pool_member *member, void *context) {
    campaign *c = context;
    for (int i = member->index; i < c->busy; i += member->team) {
        lane *l = &c->lanes[i];
        l->member = member;
        if ((l->status = run_lane(l)) != DGPML_OK) {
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

static dgpml_status set_up(campaign *c, size_t index, double *traces, lane *l) {
    dgpml_shot_plan_free(&l->shot);
    dgpml_shot_free_sites(&l->sites);
    l->all = c;
    l->traces = traces;
    l->ticks = l->beats = 0;
    l->ended = false;
    TRY(dgpml_shot_plan_create(c->plan, index, &l->shot));
    TRY(dgpml_shot_read_sites(c->plan, &l->shot, c->material, &l->sites));
    if (l->solver && !c->plan->opt->aperture.count)
        return dgpml_simulation_load(l->solver, &l->shot.mesh, &l->shot.layout);
    dgpml_solver_destroy(l->solver);
    l->shot.mesh.solver.threads = c->deal.threads;
    return dgpml_shot_start(&(transport){0}, c->plan, &l->shot, c->material, c->seen, &l->solver);
}

static dgpml_status outcome(const campaign *c) {
    const char *cure = has_solids(&c->plan->earth) ? "; a survey's option is `layer_sponge`" : "";
    for (const lane *l = c->lanes; l < c->lanes + c->busy; l++)
        if (l->status != DGPML_OK && l->status != DGPML_STOPPED)
            return FAIL(l->status, "shot %zu: %s%s", l->shot.index, l->message,
                        l->status == DGPML_ERR_UNSTABLE ? cure : "");
    return c->stop ? FAIL(DGPML_STOPPED, "the progress function stopped the survey") : DGPML_OK;
}

static dgpml_status run_rounds(campaign *c, thread_pool *pool, size_t first, double *gathers) {
    for (; c->finished < c->shots; c->finished += (size_t)c->busy) {
        const size_t left = c->shots - c->finished;
        c->busy = left < (size_t)c->deal.at_once ? (int)left : c->deal.at_once;
        for (int i = 0; i < c->busy; i++) {
            const size_t index = first + c->finished + (size_t)i;
            TRY(set_up(c, index, gathers, &c->lanes[i]));
            gathers += gather_size(&c->plan->layout, index);
        }
        dgpml_pool_run(pool, run_round, c);
        TRY(outcome(c));
    }
    return DGPML_OK;
}

static dgpml_status run_campaign(campaign *c, size_t first, double *gathers) {
    const dgpml_plan *plan = c->plan;
    c->deal = dgpml_dealing_choose(plan->opt, c->shots, 1, plan->most_nodes,
                                   plan->solver_bytes + plan->trace_bytes);
    if (!(c->lanes = dgpml_allocate((size_t)c->deal.at_once, sizeof *c->lanes)))
        return DGPML_ERR_MEMORY;
    thread_pool *pool = NULL;
    dgpml_status status = dgpml_pool_create(c->deal.at_once, &pool);
    if (status == DGPML_OK)
        status = run_rounds(c, pool, first, gathers);
    dgpml_pool_destroy(pool);
    for (lane *l = c->lanes; l < c->lanes + c->deal.at_once; l++) {
        dgpml_solver_destroy(l->solver);
        dgpml_shot_plan_free(&l->shot);
        dgpml_shot_free_sites(&l->sites);
    }
    free(c->lanes);
    return status;
}

static dgpml_status check_range(const acquisition *s, size_t first, size_t shots, size_t count) {
    if (shots == 0 || first >= s->shots || shots > s->shots - first)
        return FAIL(DGPML_ERR_ARGUMENT, "first is %zu and shots is %zu, but the plan has %zu",
                    first, shots, s->shots);
    size_t expected = 0;
    for (size_t i = first; i < first + shots; i++)
        expected += gather_size(s, i);
    return dgpml_check_count("the array of gathers", count, expected);
}

dgpml_status dgpml_plan_shoot(const dgpml_plan *plan, const dgpml_material *material, size_t first,
                              size_t shots, size_t count, double *gathers,
                              dgpml_survey_progress_fn progress, void *user) {
    OWN_FLOAT_MODE;
    model seen;
    TRY(dgpml_plan_check_grid(plan, material, &seen));
    REQUIRE(gathers);
    TRY(check_range(&plan->layout, first, shots, count));
    campaign c = {plan,     material, expects_simpler(plan, material) ? &seen : NULL,
                  progress, user,     .shots = shots};
    dgpml_status status = dgpml_earth_scan(&(transport){0}, material, &seen);
    if (status == DGPML_OK)
        status = plan->opt->allow_outgrown ? dgpml_plan_check_loss(plan, &seen)
                                           : dgpml_plan_check_speed(plan, &seen);
    if (status == DGPML_OK)
        status = run_campaign(&c, first, gathers);
    dgpml_earth_free(&seen);
    return status;
}
