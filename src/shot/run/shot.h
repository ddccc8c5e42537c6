/* One shot, from a solver at rest to its results. */
#ifndef SHOT_SHOT_H
#define SHOT_SHOT_H

#include "shot/job.h"

/* Gives the job a solver at rest for the first run of this shot, and its schedule. */
bool shot_load(job *j, size_t index);

/* Runs the shot, or what a resumed run has left of it, and writes its results. */
bool shot_perform(job *j, size_t index);

#endif
