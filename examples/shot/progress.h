/* A progress bar on stderr, drawn only if that is a terminal. */
#ifndef SHOT_PROGRESS_H
#define SHOT_PROGRESS_H

#include <stdbool.h>

typedef struct {
    bool visible;
    double start, drawn; /* wall-clock seconds */
} progress;

progress progress_start(void);

/* `done` lies above 0 and up to 1. */
void progress_update(progress *bar, double done);

/* Wipes the bar, and gives the seconds since the start. */
double progress_finish(progress *bar);

#endif
