/* The library runs a gradient's shots, and deals them out. It gets them in batches, after each of
 * which the sums are saved. They are added in order, so the batches change no bit. */
#include "shot/run/gradient.h"

#include "shot/console/message.h"
#include "shot/console/progress.h"
#include "shot/observed.h"
#include "shot/output/gradients.h"
#include "shot/output/results.h"
#include "shot/ranks/team.h"
#include "shot/run/partial_sums.h"
#include "shot/run/run.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A signal loses the batch that it meets, so they are shorter than other checkpoints' intervals. */
static const double BATCH_SECONDS = 30;

typedef struct {
    const job *owner;
    size_t first, shots; /* of the batch */
    progress bar;
    shot only;      /* a shot whose results wait for the gradient, as they share its folder */
    double *traces; /* of that shot */
} survey_run;

static bool keep(survey_run *r, const double *traces, double *derivative, double *misfit) {
    const size_t count = shot_values(&r->only);
    if (!observed_compare(&r->only, traces, derivative) ||
        !(r->traces = allocate(count, sizeof *traces, "--receivers")))
        return false;
    memcpy(r->traces, traces, count * sizeof *traces);
    *misfit = r->only.misfit;
    return true;
}

static bool write_shot(const job *j, size_t index, const double *traces, double *derivative,
                       double *misfit) {
    shot s;
    bool ok = shot_create(j, index, &s);
    if (ok)
        shot_announce(&s);
    ok = ok && observed_compare(&s, traces, derivative) && output_prepare(s.folder.text) &&
         results_write(&s, traces, NULL);
    *misfit = s.misfit;
    shot_free(&s);
    return ok;
}

static int take_traces(size_t index, size_t count, const double *traces, double *misfit,
                       double *derivative, void *user) {
    (void)count;
    survey_run *r = user;
    progress_finish(&r->bar);
    hold_lines();
    const bool ok = has_shot_folders(r->owner)
                        ? write_shot(r->owner, index, traces, derivative, misfit)
                        : keep(r, traces, derivative, misfit);
    release_lines();
    return !ok;
}

static int watch(double done, void *user) {
    survey_run *r = user;
    if (done > 0)
        progress_update(&r->bar,
                        ((double)r->first + done * (double)r->shots) / (double)r->owner->shots);
    return run_is_signalled();
}

static bool stop(const survey_run *r) {
    if (!run_note_stop())
        return false;
    if (r->first == 0)
        return fail("stopped before the gradient's first checkpoint, which follows a whole shot");
    return fail("stopped after %zu of %zu shots with a checkpoint in '%s'; to carry on, repeat the "
                "command with --resume",
                r->first, r->owner->shots, r->owner->opt.out);
}

static bool run_batch(survey_run *r, const dgpml_parameters *gradient) {
    const job *j = r->owner;
    double misfit;
    dgpml_parameters asked = *gradient;
    if (!is_elastic(&j->earth)) /* a fluid stays one, so these stay zero */
        asked.shear_speed = asked.shear_loss = NULL;
    if (!team_ready())
        return false;
    const dgpml_status status = team_plan_gradient(j->plan, j->material, r->first, r->shots,
                                                   take_traces, &misfit, &asked, watch, r);
    /* The rank on which take_traces() has failed knows the cause. */
    if (*failure_text() || !team_ready())
        return false;
    return status == DGPML_STOPPED ? stop(r) : run_advanced(status, "--gradient");
}

/* Whole rounds, so that no thread or rank idles. */
static bool choose_batch(const job *j, size_t last, double seconds, size_t *shots) {
    const double at_once = job_number(j, "shots_at_once") * (j->dealt_to_ranks ? team_size() : 1);
    const double wanted =
        is_given(&j->opt, "--checkpoint-interval") ? j->opt.checkpoint_interval : BATCH_SECONDS;
    if (!team_largest(1, &seconds))
        return false;
    double size = at_once * fmax(floor((double)last / at_once * wanted / seconds), 1);
    if (!team_largest(1, &size))
        return false;
    *shots = (size_t)fmin(size, (double)j->shots);
    return true;
}

static bool run_batches(survey_run *r, partial_sums *sums, const dgpml_parameters *gradient) {
    const job *j = r->owner;
    for (double seconds = 1; (r->first = (size_t)sums->done) < j->shots;) {
        const double started = clock_seconds();
        if (!choose_batch(j, r->shots, seconds, &r->shots))
            return false;
        if (r->shots > j->shots - r->first)
            r->shots = j->shots - r->first;
        if (!run_batch(r, gradient))
            return false;
        sums->done += r->shots;
        if (sums->done < j->shots && !partial_sums_save(j, sums))
            return false;
        seconds = clock_seconds() - started;
    }
    return true;
}

static bool conclude(const survey_run *r, const dgpml_parameters *gradient) {
    const job *j = r->owner;
    say("done       in %s\n", seconds_phrase(clock_seconds() - r->bar.start).text);
    if (!(has_shot_folders(j) ? results_write_totals(j, gradient)
                              : results_write(&r->only, r->traces, gradient)))
        return false;
    partial_sums_discard(j);
    return true;
}

static void say_where_resumed(const job *j, size_t done) {
    for (size_t i = 0; i < j->shots; i++)
        output_sweep(shot_folder(j, i).text);
    output_sweep(j->opt.out);
    if (done)
        say("resumed    after %zu of %zu shots\n", done, j->shots);
    else
        say("resumed    from the start\n");
}

bool gradient_perform(job *j) {
    dgpml_solver_destroy(j->solver); /* the library creates its own */
    j->solver = NULL;
    survey_run r = {.owner = j};
    partial_sums *sums = NULL;
    dgpml_parameters gradient;
    bool ok = shot_create(j, 0, &r.only) && partial_sums_create(j, &sums);
    if (ok) {
        if (j->opt.resume && team_leads())
            say_where_resumed(j, (size_t)sums->done);
        gradients_lay_out(j, sums->values, &gradient);
        r.bar = progress_start((double)sums->done / (double)j->shots);
        ok = run_batches(&r, sums, &gradient);
        progress_finish(&r.bar);
    }
    ok = ok && (!team_leads() || conclude(&r, &gradient));
    free(sums);
    free(r.traces);
    shot_free(&r.only);
    return ok;
}
