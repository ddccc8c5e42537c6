/* The steps of a run, and those at which it takes snapshots. */
#ifndef SHOT_SCHEDULE_H
#define SHOT_SCHEDULE_H

#include <dgpml/solver.h>
#include <stdbool.h>

typedef struct {
    double duration; /* of the run, which need not be that of the traces */
    size_t steps, frames;
    double steps_per_frame;
} schedule;

/* Counts the equal steps that the solver takes to `end_time`. */
bool schedule_create(double end_time, const dgpml_solver *solver, schedule *s);

/* Adds snapshots, up to the time `last`. */
void schedule_add_frames(double interval, double last, schedule *s);

/* The number of the step that ends nearest to time `t`. */
size_t schedule_step_at(const schedule *s, double t);

/* The step after which a snapshot is taken; SIZE_MAX beyond the last. */
size_t schedule_frame_step(const schedule *s, size_t frame);

#endif
