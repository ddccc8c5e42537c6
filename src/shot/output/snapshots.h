/* The series of snapshots of a shot. */
#ifndef SHOT_SNAPSHOTS_H
#define SHOT_SNAPSHOTS_H

#include "shot/job.h"

/* Refuses a grid that is too fine, before the run. */
bool snapshots_check(const job *j);

/* What each frame holds, once that check has passed. */
dgpml_snapshot snapshots_grid(const shot *s);

/* Writes the solver's present state into the shot's folder "snapshots". */
bool snapshots_write(const shot *s, size_t frame);

#endif
