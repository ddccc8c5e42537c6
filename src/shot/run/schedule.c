/* The steps of a run. Snapshots follow the steps, not the other way round, so that they leave the
 * traces as they are. */
#include "shot/run/schedule.h"

#include "shot/console/message.h"

#include <math.h>
#include <stdint.h>

/* Keeps a step that divides the duration from giving one step more by rounding. */
static const double SLACK = 1e-9;

static dgpml_status give_step(const dgpml_solver *solver, double *dt, void *user) {
    (void)solver;
    *dt = ((const schedule *)user)->longest_step;
    return DGPML_OK;
}

bool schedule_create(const options *opt, dgpml_solver *solver, schedule *s) {
    double stable;
    if (!succeeded(dgpml_solver_stable_step(solver, &stable), "set-up"))
        return false;
    if (opt->step > stable)
        return fail("--step: %g exceeds the stable step, %.6g", opt->step, stable);
    *s = (schedule){.duration = opt->duration,
                    .longest_step = opt->step > 0 ? opt->step * (1 + SLACK) : stable};
    const double steps = ceil(s->duration / s->longest_step);
    if (steps > 1e12)
        return fail("%s: %g steps are too many", opt->step > 0 ? "--step" : "--duration", steps);
    s->steps = (size_t)steps;
    if (opt->snapshot_interval > 0) {
        s->steps_per_frame = fmax(opt->snapshot_interval / s->duration * steps, 1);
        s->frames = (size_t)(steps / s->steps_per_frame * (1 + SLACK)) + 1;
    }
    const dgpml_ops ops = {.size = sizeof ops, .stable_step = give_step};
    return opt->step == 0 || succeeded(dgpml_solver_set_ops(solver, &ops, s), "--step");
}

size_t schedule_step_at(const schedule *s, double t) {
    return (size_t)round(t / s->duration * (double)s->steps);
}

size_t schedule_frame_step(const schedule *s, size_t frame) {
    if (frame >= s->frames)
        return SIZE_MAX;
    return (size_t)fmin(round((double)frame * s->steps_per_frame), (double)s->steps);
}
