/* The time loop. */
#ifndef SHOT_RUN_H
#define SHOT_RUN_H

#include "section.h"

typedef struct {
    double duration;
    size_t steps;
    bool forced; /* the user set the step */
} schedule;

/* Cuts the duration into equal steps no longer than `step`, or if that is 0, the stable step. */
bool schedule_create(const dgpml_solver *solver, double duration, double step, schedule *s);

/* Takes the solver to the end of the schedule, captures `cut` on the way unless it is NULL, and
 * gives the wall-clock time. Neither the section nor the terminal changes the steps. */
bool run(dgpml_solver *solver, const schedule *s, section *cut, double *seconds);

#endif
