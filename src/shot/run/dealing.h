/* Runs the shots: one after another on all threads and ranks, or dealt out among them. */
#ifndef SHOT_DEALING_H
#define SHOT_DEALING_H

#include "shot/job.h"

/* Creates the first solver, and only then the output folder. */
bool dealing_prepare(job *j);

bool dealing_perform(job *j);

#endif
