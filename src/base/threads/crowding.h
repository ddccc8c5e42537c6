/* Shrinks a team while other work takes its cores. Threads that wait for each other many times in a
 * slice of the scheduler are then far slower than fewer would be. */
#ifndef DGPML_BASE_THREADS_CROWDING_H
#define DGPML_BASE_THREADS_CROWDING_H

/* Times are in seconds. Zero is a team with all its threads. */
typedef struct {
    int resting;             /* threads that sit out */
    double rest, until;      /* how long the latest rest is, and when it ends */
    double elapsed, starved; /* in the runs since the last verdict */
} crowding;

/* How many of `threads` take part in a run that starts `now`. */
int dgpml_crowding_team(crowding *c, int threads, double now);

/* Notes a run from `start` to `end` whose members together were ready, but without a core, for the
 * time `starved`. */
void dgpml_crowding_note(crowding *c, double start, double end, double starved);

#endif
