/* The time loop. The solver stops whenever something is due on any rank, and then advances to the
 * same end again, which it does bit for bit. */
#include "shot/run/run.h"

#include "shot/console/message.h"
#include "shot/console/progress.h"
#include "shot/output/snapshots.h"
#include "shot/pictures/pictures.h"
#include "shot/ranks/team.h"
#include "shot/run/restart.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>

static atomic_int caught_signal, stopping_signal;

typedef struct {
    shot *subject;
    size_t frame, picture_step; /* SIZE_MAX once no picture is to come */
    double checkpoint_time;     /* by the clock */
    progress bar;
} loop;

static void note_signal(int number) {
    caught_signal = number;
}

void run_catch_signals(void) {
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = note_signal;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGUSR1, &action, NULL);
}

int run_stopping_signal(void) {
    return stopping_signal;
}

void run_share_stopping_signal(void) {
    double number = stopping_signal;
    if (team_largest(1, &number))
        stopping_signal = (int)number;
}

static bool checkpoint_is_due(const loop *l) {
    return team_leads() && clock_seconds() >= l->checkpoint_time;
}

static int watch(const dgpml_solver *solver, double t, double t_end, void *user) {
    (void)solver;
    loop *l = user;
    const schedule *times = &l->subject->owner->times;
    const size_t step = schedule_step_at(times, t);
    progress_update(&l->bar, t / t_end);
    return caught_signal || checkpoint_is_due(l) || step >= l->picture_step ||
           step >= schedule_frame_step(times, l->frame);
}

static bool take_views(loop *l, double t) {
    shot *s = l->subject;
    const size_t step = schedule_step_at(&s->owner->times, t);
    for (; schedule_frame_step(&s->owner->times, l->frame) <= step; l->frame++)
        if (!snapshots_write(s, l->frame))
            return false;
    if (step < l->picture_step)
        return true;
    l->picture_step = SIZE_MAX;
    return picture_wave_field(s, t, &s->wave_field);
}

bool run_is_signalled(void) {
    return caught_signal;
}

bool run_note_stop(void) {
    double number = caught_signal;
    const bool ok = team_largest(1, &number);
    stopping_signal = (int)number;
    return ok;
}

static bool stop(const shot *s, int number, double t) {
    stopping_signal = number;
    return fail("stopped at t = %g of %g with a checkpoint in '%s'; to carry on, repeat the "
                "command with --resume",
                t, s->owner->times.duration, s->folder.text);
}

bool run_stop_if_signalled(const shot *s, double t) {
    double number = caught_signal;
    return team_largest(1, &number) &&
           (number == 0 || (restart_save(s) && stop(s, (int)number, t)));
}

static bool take_checkpoint_if_due(loop *l, double t) {
    double due[] = {caught_signal, checkpoint_is_due(l)};
    if (!team_largest(2, due))
        return false;
    if (due[0] == 0 && due[1] == 0)
        return true;
    if (!restart_save(l->subject))
        return false;
    l->checkpoint_time = clock_seconds() + l->subject->owner->opt.checkpoint_interval;
    return due[0] == 0 || stop(l->subject, (int)due[0], t);
}

static bool advance_to_end(loop *l, double t) {
    const job *j = l->subject->owner;
    while (take_views(l, t)) {
        if (t >= j->times.duration)
            return true;
        if (!take_checkpoint_if_due(l, t) || !team_ready())
            return false;
        const dgpml_status status = dgpml_solver_advance(j->solver, j->times.duration);
        if ((status != DGPML_STOPPED && !run_advanced(status, "the run failed")) ||
            !succeeded(dgpml_solver_time(j->solver, &t), "the run failed"))
            return false;
    }
    return false;
}

bool run_advanced(dgpml_status status, const char *subject) {
    if (status == DGPML_ERR_UNSTABLE && strstr(dgpml_last_error(), "dgpml_pml_set_sponge"))
        return fail("%s: %s; its flag is --layer-sponge", subject, dgpml_last_error());
    return succeeded(status, subject);
}

bool run(shot *s) {
    const job *j = s->owner;
    loop l = {.subject = s, .picture_step = SIZE_MAX};
    double t, picture_time;
    if (!succeeded(dgpml_solver_time(j->solver, &t), "set-up") ||
        !picture_choose_time(s, &picture_time))
        return false;
    const size_t step = schedule_step_at(&j->times, t);
    while (schedule_frame_step(&j->times, l.frame) < step)
        l.frame++;
    if (pictures_wanted(&j->opt) && (j->runs_for_snapshots || !j->snapshot_plan) &&
        schedule_step_at(&j->times, picture_time) >= step)
        l.picture_step = schedule_step_at(&j->times, picture_time);
    l.checkpoint_time = clock_seconds() + j->opt.checkpoint_interval;
    l.bar = progress_start(t / j->times.duration);
    l.bar.visible = l.bar.visible && j->leads_threads;
    const bool ok = team_ready() &&
                    succeeded(dgpml_solver_set_progress(j->solver, watch, &l), "set-up") &&
                    advance_to_end(&l, t);
    progress_finish(&l.bar);
    return ok;
}
