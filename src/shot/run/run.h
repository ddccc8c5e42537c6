/* The time loop. */
#ifndef SHOT_RUN_H
#define SHOT_RUN_H

#include "shot/job.h"

/* From now on SIGINT, SIGTERM and SIGUSR1 stop a run at a checkpoint. */
void run_catch_signals(void);

/* The signal that stopped a run, or 0. */
int run_stopping_signal(void);

/* Gives it to all ranks, once they have run shots of their own. */
void run_share_stopping_signal(void);

/* Whether a signal has come to this process. */
bool run_is_signalled(void);

/* Notes that the signal which has come to any rank has stopped the run. */
bool run_note_stop(void);

/* If one has come to any rank, writes a checkpoint at time `t` and fails with how to go on. */
bool run_stop_if_signalled(const shot *s, double t);

/* Like succeeded(), for an advance. It names the flag that cures growth in the layers. */
bool run_advanced(dgpml_status status, const char *subject);

/* Takes the solver to the end of the schedule, with the snapshots, the picture of the wave field
 * and the checkpoints on the way. None of these changes the steps. */
bool run(shot *s);

#endif
