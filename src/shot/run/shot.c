/* One shot, from a solver at rest to its results. */
#include "shot/run/shot.h"

#include "shot/console/message.h"
#include "shot/console/progress.h"
#include "shot/observed.h"
#include "shot/output/results.h"
#include "shot/ranks/team.h"
#include "shot/run/restart.h"
#include "shot/run/run.h"
#include "shot/run/verify.h"

#include <stdlib.h>

static dgpml_status give_step(const dgpml_solver *solver, double *dt, void *user) {
    (void)solver;
    *dt = *(const double *)user * (1 + 1e-9); /* lest rounding add a step */
    return DGPML_OK;
}

/* --step may be longer than the snapshots' integrator allows. */
static bool limit_snapshot_step(job *j) {
    const dgpml_ops ops = {.size = sizeof ops, .stable_step = give_step};
    double stable;
    return passed(dgpml_solver_stable_step(j->solver, &stable)) &&
           (j->longest_step == 0 || j->longest_step >= stable ||
            passed(dgpml_solver_set_ops(j->solver, &ops, &j->longest_step)));
}

static bool load(job *j, size_t index, bool for_snapshots) {
    const dgpml_plan *plan = for_snapshots ? j->snapshot_plan : j->plan;
    const bool reusable = j->solver && j->runs_for_snapshots == for_snapshots;
    if (reusable && j->loaded_shot == index)
        return true;
    j->loaded_shot = index;
    j->runs_for_snapshots = for_snapshots;
    if (reusable && job_number(j, "shots_share_mesh") != 0)
        return passed(dgpml_plan_load_shot(plan, index, j->solver));
    dgpml_solver_destroy(j->solver);
    j->solver = NULL;
    const int threads = (int)job_number(j, "threads_per_shot");
    j->solver_info = (dgpml_solver_info){.size = sizeof j->solver_info};
    if (!passed(team_create_solver(plan, j->material, index, threads, &j->solver)) ||
        !passed(dgpml_solver_get_info(j->solver, &j->solver_info)) ||
        (for_snapshots && !limit_snapshot_step(j)) ||
        !schedule_create(for_snapshots ? j->duration : job_number(j, "end_time"), j->solver,
                         &j->times))
        return false;
    if (j->opt.snapshot_interval > 0 && (for_snapshots || !j->snapshot_plan)) {
        schedule_add_frames(j->opt.snapshot_interval, j->duration, &j->times);
        j->frames = j->times.frames;
    }
    return true;
}

bool shot_load(job *j, size_t index) {
    return load(j, index, j->snapshot_plan != NULL);
}

/* Takes the solver to the end of the run for the gather, after the one for the snapshots. */
static bool run_all(job *j, shot *s, shot_stage stage) {
    if (!team_ready() || !shot_load(j, s->index) || !team_ready())
        return false;
    if (j->snapshot_plan && stage != INTERRUPTED &&
        !((stage == NOT_BEGUN || restart_load(s)) && run(s)))
        return false;
    return team_ready() && load(j, s->index, false) && team_ready() &&
           (stage == INTERRUPTED ? restart_load(s) : !j->snapshot_plan || restart_move_on(s)) &&
           run(s);
}

/* The room is taken before the run, which is not to be lost for want of it. */
static bool reserve_maps(shot *s) {
    const job *j = s->owner;
    return !is_given(&j->opt, "--peak-maps") ||
           (s->maps = allocate(2 * earth_samples(&j->earth), sizeof *s->maps, "--peak-maps")) !=
               NULL;
}

static bool collect_maps(shot *s) {
    const job *j = s->owner;
    return !is_given(&j->opt, "--peak-maps") ||
           passed(dgpml_plan_get_peak_maps(j->plan, s->index, j->solver,
                                           2 * earth_samples(&j->earth), s->maps));
}

static bool conclude(shot *s, const double *traces, double started) {
    say("done       in %s\n", seconds_phrase(clock_seconds() - started).text);
    if ((s->owner->observed && !observed_compare(s, traces, NULL)) ||
        !results_write(s, traces, NULL))
        return false;
    restart_discard(s);
    return true;
}

static bool shoot(job *j, shot *s, shot_stage stage) {
    const size_t count = shot_values(s);
    const double started = clock_seconds();
    double *traces = NULL;
    bool ok = !team_leads() || (output_prepare(s->folder.text) && reserve_maps(s) &&
                                (traces = allocate(count, sizeof *traces, "--receivers")) != NULL);
    ok = ok && run_all(j, s, stage) && team_ready() &&
         passed(dgpml_plan_get_traces(j->plan, j->material, s->index, j->solver, count, traces)) &&
         collect_maps(s) && (!j->finer_plan || verify(s, traces)) &&
         (!team_leads() || conclude(s, traces, started));
    j->loaded_shot = SIZE_MAX;
    free(traces);
    return ok;
}

bool shot_perform(job *j, size_t index) {
    shot s;
    shot_stage stage;
    bool ok = shot_create(j, index, &s) && restart_find_stage(&s, &stage);
    if (ok)
        shot_announce(&s);
    if (ok && j->opt.resume && (stage == NOT_BEGUN || stage == FINISHED))
        say("resumed    %s\n", stage == FINISHED ? "finished already" : "from the start");
    ok = ok && (stage == FINISHED || shoot(j, &s, stage));
    shot_free(&s);
    return ok;
}
