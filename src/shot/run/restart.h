/* Checkpoints, and how far an earlier run of the same command came. */
#ifndef SHOT_RESTART_H
#define SHOT_RESTART_H

#include "shot/job.h"

typedef enum { NOT_BEGUN, INTERRUPTED_IN_SNAPSHOTS, INTERRUPTED, FINISHED } shot_stage;

/* Refuses the job if it would replace a checkpoint, or resume one of another set-up. */
bool restart_check(const job *j);

/* After that check. Without --resume every shot is NOT_BEGUN; with it, the half-written files of a
 * killed run are removed. */
bool restart_find_stage(const shot *s, shot_stage *stage);

bool restart_save(const shot *s);
bool restart_load(shot *s);

/* Replaces a checkpoint of the run for the snapshots, if there is one, with one of the next. */
bool restart_move_on(const shot *s);

/* Removes the checkpoint of a shot whose results are written. */
void restart_discard(const shot *s);

#endif
