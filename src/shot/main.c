/* dgpml-shot: from a model, sources and receivers to shot gathers. */
#include "shot/command/flags.h"
#include "shot/console/advice.h"
#include "shot/console/message.h"
#include "shot/console/summary.h"
#include "shot/output/results.h"
#include "shot/output/snapshots.h"
#include "shot/planner/simulation.h"
#include "shot/ranks/team.h"
#include "shot/run/restart.h"
#include "shot/run/run.h"

#include <signal.h>
#include <stdlib.h>

/* All that can be refused before the solver takes its memory. */
static bool prepare(job *j) {
    size_t bytes;
    if (!model_open(&j->opt, &j->earth) || !model_scan(&j->earth) ||
        !survey_create(&j->opt, &j->earth, &j->layout) ||
        !plan_create(&j->opt, &j->earth, &j->layout, &j->mesh) || !snapshots_check(j) ||
        !results_check(j) || !restart_check(j) ||
        !model_create_material(&j->earth, (dgpml_sampling)j->opt.sampling, &j->material) ||
        !simulation_estimate(&j->mesh, j->material, &bytes) || !team_ready())
        return false;
    summary_print_plan(j, bytes);
    return true;
}

static bool set_up(job *j) {
    if (!simulation_create(&j->mesh, j->material, true, &j->solver) ||
        !schedule_create(&j->opt, j->solver, &j->times) ||
        (team_leads() && !output_prepare(j->opt.out)) || !team_ready())
        return false;
    summary_print_schedule(j);
    return true;
}

static bool perform(job *j) {
    if (j->opt.help) {
        flags_print_help();
        return true;
    }
    if (!prepare(j) || (!j->opt.dry_run && !set_up(j)))
        return false;
    /* Only now, so that a refusal is the one line on stderr. */
    advise(j);
    if (j->opt.dry_run)
        return true;
    run_catch_signals();
    for (size_t i = 0; i < j->layout.sources.count; i++)
        if (!shot_perform(j, i))
            return false;
    return true;
}

static void release(job *j) {
    dgpml_solver_destroy(j->solver);
    dgpml_material_destroy(j->material);
    plan_free(&j->mesh);
    survey_free(&j->layout);
    model_free(&j->earth);
    options_free(&j->opt);
}

int main(int argc, char **argv) {
    /* A limit on file size then fails the write, which is reported and cleaned up. */
    signal(SIGXFSZ, SIG_IGN);
    abridge_in_messages(argc, argv);
    job j = {0};
    const bool ok = team_agree(team_start() && options_parse(argc, argv, &j.opt) && perform(&j));
    if (!ok)
        print_failure();
    release(&j);
    team_finish();
    return ok ? EXIT_SUCCESS : run_stopping_signal() ? 128 + run_stopping_signal() : EXIT_FAILURE;
}
