/* The steps of a run. Snapshots follow the steps, not the other way round, so that they leave the
 * traces as they are. */
#include "shot/run/schedule.h"

#include "shot/console/message.h"

#include <math.h>
#include <stdint.h>

/* Keeps an interval that divides the duration from losing a frame by rounding. */
static const double SLACK = 1e-9;

bool schedule_create(double end_time, const dgpml_solver *solver, schedule *s) {
    double longest;
    if (!succeeded(dgpml_solver_stable_step(solver, &longest), "set-up"))
        return false;
    *s = (schedule){.duration = end_time};
    s->steps = (size_t)ceil(end_time / longest);
    return true;
}

void schedule_add_frames(double interval, double last, schedule *s) {
    const double steps = (double)s->steps;
    s->steps_per_frame = fmax(interval / s->duration * steps, 1);
    s->frames = (size_t)(last / s->duration * steps / s->steps_per_frame * (1 + SLACK)) + 1;
}

size_t schedule_step_at(const schedule *s, double t) {
    return (size_t)round(t / s->duration * (double)s->steps);
}

size_t schedule_frame_step(const schedule *s, size_t frame) {
    if (frame >= s->frames)
        return SIZE_MAX;
    return (size_t)fmin(round((double)frame * s->steps_per_frame), (double)s->steps);
}
