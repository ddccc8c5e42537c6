/* The steps of a run, and those at which it takes snapshots. */
#ifndef SHOT_SCHEDULE_H
#define SHOT_SCHEDULE_H

#include "shot/command/options.h"

typedef struct {
    double duration, longest_step;
    size_t steps, frames;
    double steps_per_frame;
} schedule;

/* Cuts the duration into equal steps no longer than --step or the stable step, and makes the solver
 * take those. `s` must last as long as the solver. */
bool schedule_create(const options *opt, dgpml_solver *solver, schedule *s);

/* The number of the step that ends nearest to time `t`. */
size_t schedule_step_at(const schedule *s, double t);

/* The step after which a snapshot is taken; SIZE_MAX beyond the last. */
size_t schedule_frame_step(const schedule *s, size_t frame);

#endif
