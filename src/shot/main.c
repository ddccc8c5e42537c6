/* dgpml-shot: from a model, sources and receivers to shot gathers. */
#include "shot/command/flags.h"
#include "shot/console/message.h"
#include "shot/console/summary.h"
#include "shot/observed.h"
#include "shot/output/results.h"
#include "shot/output/snapshots.h"
#include "shot/ranks/team.h"
#include "shot/run/dealing.h"
#include "shot/run/earlier_choices.h"
#include "shot/run/gradient.h"
#include "shot/run/partial_sums.h"
#include "shot/run/restart.h"
#include "shot/run/run.h"

#include <signal.h>
#include <stdlib.h>

/* All that can be refused before the solver takes its memory. */
static bool prepare(job *j) {
    return job_create(j) && snapshots_check(j) && results_check(j) && take_up_earlier_choices(j) &&
           job_plan_other_runs(j) && observed_open(j) && restart_check(j) &&
           partial_sums_check(j) && team_ready() && summary_print_plan(j);
}

static bool set_up(job *j) {
    if (!dealing_prepare(j))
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
    if (!summary_print_warnings(j))
        return false;
    if (j->opt.dry_run)
        return true;
    run_catch_signals();
    if (j->opt.gradient)
        return gradient_perform(j);
    if (!dealing_perform(j) || !team_ready())
        return false;
    return !j->observed || !has_shot_folders(j) || !team_leads() || results_write_totals(j, NULL);
}

int main(int argc, char **argv) {
    /* A limit on file size then fails the write, which is reported and cleaned up. */
    signal(SIGXFSZ, SIG_IGN);
    abridge_in_messages(argc, argv);
    job j = {0};
    const bool ok = team_agree(team_start() && options_parse(argc, argv, &j.opt) && perform(&j));
    if (!ok)
        print_failure();
    job_free(&j);
    team_finish();
    return ok ? EXIT_SUCCESS : run_stopping_signal() ? 128 + run_stopping_signal() : EXIT_FAILURE;
}
