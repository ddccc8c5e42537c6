/* --verify: the error of a gather against a finer run. */
#include "shot/run/verify.h"

#include "shot/console/message.h"
#include "shot/console/progress.h"
#include "shot/ranks/team.h"
#include "shot/run/run.h"

#include <stdlib.h>

static int watch(const dgpml_solver *solver, double t, double t_end, void *user) {
    (void)solver;
    progress_update(user, t / t_end);
    return run_is_signalled();
}

static bool advance(const shot *s, dgpml_solver *solver) {
    const job *j = s->owner;
    double end_time;
    progress bar = progress_start(0);
    bar.visible = bar.visible && j->leads_threads;
    if (!passed(dgpml_plan_get_number(j->finer_plan, "end_time", &end_time)) ||
        !passed(dgpml_solver_set_progress(solver, watch, &bar)) || !team_ready())
        return false;
    const dgpml_status status = dgpml_solver_advance(solver, end_time);
    progress_finish(&bar);
    return status == DGPML_STOPPED ? run_stop_if_signalled(s, j->times.duration)
                                   : run_advanced(status, "--verify");
}

static bool report(shot *s, size_t count, const double *traces, const double *reference) {
    const job *j = s->owner;
    if (!succeeded(dgpml_plan_compare_gathers(j->plan, s->index, count, traces, reference,
                                              &s->estimated_error),
                   "--verify"))
        return false;
    say("verified   the estimated error is %.2g, against a finer run\n", s->estimated_error);
    if (s->estimated_error > job_number(j, "accuracy"))
        warning("--verify: the estimated error, %.2g, exceeds --accuracy %g; raise --resolution",
                s->estimated_error, job_number(j, "accuracy"));
    return true;
}

bool verify(shot *s, const double *traces) {
    const job *j = s->owner;
    const size_t count = shot_values(s);
    const int threads = (int)job_number(j, "threads_per_shot");
    dgpml_solver *solver = NULL;
    double *reference = NULL;
    const bool ok =
        (!traces || (reference = allocate(count, sizeof *reference, "--verify")) != NULL) &&
        team_ready() &&
        succeeded(team_create_solver(j->finer_plan, j->material, s->index, threads, &solver),
                  "--verify") &&
        advance(s, solver) && team_ready() &&
        succeeded(
            dgpml_plan_get_traces(j->finer_plan, j->material, s->index, solver, count, reference),
            "--verify") &&
        (!traces || report(s, count, traces, reference));
    dgpml_solver_destroy(solver);
    free(reference);
    return ok;
}
