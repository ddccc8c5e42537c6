/* A progress bar on stderr, drawn only if that is a terminal. */
#ifndef SHOT_PROGRESS_H
#define SHOT_PROGRESS_H

#include <stdbool.h>

typedef struct {
    bool visible;
    double start, drawn; /* wall-clock seconds */
    double done_before;
} progress;

/* The time on a clock that never jumps. */
double clock_seconds(void);

/* `done` is the part of the work that an earlier run did. */
progress progress_start(double done);

/* `done` lies above that and up to 1. */
void progress_update(progress *bar, double done);

/* Wipes the bar. */
void progress_finish(const progress *bar);

#endif
