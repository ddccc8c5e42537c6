/* Runs shots into the host's array, in rounds of as many as run side by side. The caller's thread
 * sets each round up, as that may call the host. */
#include "base/float_scope.h"
#include "base/memory.h"
#include "survey/gradient/campaign.h"
#include "survey/run/simulation.h"
#include "survey/run/stages.h"

#include <dgpml/coupling.h>
#include <stdlib.h>

typedef struct {
    shot_plan shot;
    dgpml_solver *solver;
    shot_sites sites;
    double *traces;
} worker;

typedef struct {
    const dgpml_plan *plan;
    const dgpml_material *material;
    const model *seen;
    size_t shots;
    dealing deal;
    crew crew;
    worker *workers;
} campaign;

static dgpml_status run_lane(lane *l, void *context) {
    const campaign *c = context;
    const worker *w = &c->workers[l->index];
    l->solver = w->solver;
    TRY(dgpml_solver_set_progress(w->solver, dgpml_lane_watch, l));
    TRY(dgpml_solver_advance(w->solver, c->plan->layout.end_time));
    return dgpml_shot_finish(c->plan, &w->shot, &w->sites, w->solver, dgpml_lane_watch, l,
                             w->traces);
}

static dgpml_status set_up(campaign *c, size_t index, double *traces, worker *w) {
    dgpml_shot_plan_free(&w->shot);
    dgpml_shot_free_sites(&w->sites);
    w->traces = traces;
    TRY(dgpml_shot_plan_create(c->plan, index, &w->shot));
    TRY(dgpml_shot_read_sites(c->plan, &w->shot, c->material, &w->sites));
    if (w->solver && !c->plan->opt->aperture.count)
        return dgpml_simulation_load(w->solver, &w->shot.mesh, &w->shot.layout);
    dgpml_solver_destroy(w->solver);
    w->shot.mesh.solver.threads = c->deal.threads;
    return dgpml_shot_start(&(transport){0}, c->plan, &w->shot, c->material, c->seen, &w->solver);
}

static dgpml_status run_rounds(campaign *c, size_t first, double *gathers) {
    TRY(dgpml_crew_start(&c->crew));
    for (size_t finished = 0; finished < c->shots; finished += (size_t)c->crew.busy) {
        const size_t left = c->shots - finished;
        c->crew.finished = (double)finished;
        c->crew.busy = left < (size_t)c->crew.size ? (int)left : c->crew.size;
        for (int i = 0; i < c->crew.busy; i++) {
            const size_t index = first + finished + (size_t)i;
            dgpml_lane_assign(&c->crew.lanes[i], index);
            TRY(set_up(c, index, gathers, &c->workers[i]));
            gathers += gather_size(&c->plan->layout, index);
        }
        TRY(dgpml_crew_run(&c->crew, run_lane, c));
    }
    return DGPML_OK;
}

static dgpml_status run_campaign(campaign *c, size_t first, double *gathers) {
    const dgpml_plan *plan = c->plan;
    c->deal = dgpml_dealing_choose(plan->opt, c->shots, 1, plan->most_nodes,
                                   plan->solver_bytes + plan->trace_bytes);
    c->crew.size = c->deal.at_once;
    if (!(c->workers = dgpml_allocate((size_t)c->crew.size, sizeof *c->workers)))
        return DGPML_ERR_MEMORY;
    const dgpml_status status = run_rounds(c, first, gathers);
    dgpml_crew_free(&c->crew);
    for (worker *w = c->workers; w < c->workers + c->crew.size; w++) {
        dgpml_solver_destroy(w->solver);
        dgpml_shot_plan_free(&w->shot);
        dgpml_shot_free_sites(&w->sites);
    }
    free(c->workers);
    return status;
}

dgpml_status dgpml_plan_shoot(const dgpml_plan *plan, const dgpml_material *material, size_t first,
                              size_t shots, size_t count, double *gathers,
                              dgpml_plan_progress_fn progress, void *user) {
    OWN_FLOAT_MODE;
    const transport alone = {0};
    model seen;
    TRY(dgpml_plan_check_grid(plan, material, &seen));
    REQUIRE(gathers);
    TRY(dgpml_plan_check_gathers(plan, first, shots, count));
    TRY(dgpml_plan_admit(&alone, plan, material, &seen));
    if (plan->held)
        return dgpml_campaign_run(&alone, &(campaign_order){FOR_TRACES, plan, material, first,
                                                            shots, .gathers = gathers,
                                                            .progress = progress, .user = user});
    campaign c = {plan, material, expects_simpler(plan, material) ? &seen : NULL, shots,
                  .crew = {progress, user, (double)shots, .solids = has_solids(&plan->earth)}};
    return run_campaign(&c, first, gathers);
}
