/* One shot, from a solver at rest to its results. */
#include "shot/run/shot.h"

#include "shot/console/message.h"
#include "shot/console/progress.h"
#include "shot/output/results.h"
#include "shot/ranks/team.h"
#include "shot/run/restart.h"
#include "shot/run/run.h"

#include <stdlib.h>
#include <string.h>

bool shot_load(job *j, size_t index) {
    if (j->solver && j->loaded_shot == index)
        return true;
    j->loaded_shot = index;
    if (j->solver && job_number(j, "shots_share_mesh") != 0)
        return passed(dgpml_plan_load_shot(j->plan, index, j->solver));
    dgpml_solver_destroy(j->solver);
    j->solver = NULL;
    const int threads = (int)job_number(j, "threads_per_shot");
    return passed(team_create_solver(j->plan, j->material, index, threads, &j->solver)) &&
           schedule_create(&j->opt, job_number(j, "end_time"), j->solver, &j->times);
}

static bool conclude(const shot *s, const double *traces, double started) {
    say("done       in %s\n", seconds_phrase(clock_seconds() - started).text);
    if (!results_write(s, traces))
        return false;
    restart_discard(s);
    return true;
}

static bool shoot(job *j, shot *s, bool from_checkpoint) {
    const size_t count = (size_t)j->fields * s->rows * j->samples;
    const double started = clock_seconds();
    double *traces = NULL;
    bool ok = !team_leads() || (output_prepare(s->folder.text) &&
                                (traces = allocate(count, sizeof *traces, "--receivers")) != NULL);
    ok = ok && team_ready() && shot_load(j, s->index) && team_ready() &&
         (!from_checkpoint || restart_load(s)) && run(s) && team_ready() &&
         passed(dgpml_plan_get_traces(j->plan, j->material, s->index, j->solver, count, traces)) &&
         (!team_leads() || conclude(s, traces, started));
    j->loaded_shot = SIZE_MAX;
    free(traces);
    return ok;
}

bool shot_perform(job *j, size_t index) {
    shot s;
    shot_stage stage;
    bool ok = shot_create(j, index, &s) && restart_find_stage(&s, &stage);
    if (ok && strcmp(s.folder.text, j->opt.out) != 0)
        say("shot       %zu of %zu, at %s\n", index + 1, j->shots,
            point_phrase(j->earth.dim, s.sources.at).text);
    if (ok && j->opt.resume && stage != INTERRUPTED)
        say("resumed    %s\n", stage == FINISHED ? "finished already" : "from the start");
    ok = ok && (stage == FINISHED || shoot(j, &s, stage == INTERRUPTED));
    shot_free(&s);
    return ok;
}
