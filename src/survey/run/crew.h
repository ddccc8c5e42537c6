/* Threads that each work on a shot of their own. The host's callbacks belong to the caller's
 * thread, which therefore goes on reporting progress when its own shot is done. */
#ifndef DGPML_SURVEY_RUN_CREW_H
#define DGPML_SURVEY_RUN_CREW_H

#include "base/error.h"
#include "base/threads/pool.h"

#include <dgpml/survey.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct crew crew;

typedef struct {
    crew *all;
    int index;
    size_t shot;
    const dgpml_solver *solver; /* other solvers count as no progress, but can be stopped */
    double from, to;            /* the parts of the shot that are done before and after its run */

    const pool_member *member;
    atomic_uint ticks;
    atomic_uint beats; /* signs of life, of which the last follows `ended` */
    atomic_bool ended;
    dgpml_status status;
    char message[MESSAGE_SIZE];
} lane;

typedef dgpml_status lane_job(lane *l, void *context);

struct crew {
    dgpml_plan_progress_fn progress;
    void *user;
    double shots, finished; /* before those in the lanes */
    bool solids;
    int size, busy; /* lanes */
    lane *lanes;

    thread_pool *pool;
    lane_job *job;
    void *context;
    atomic_bool stop;
};

/* For a crew whose `size` is set. It has to be freed also after a failure. */
dgpml_status dgpml_crew_start(crew *c);
void dgpml_crew_free(crew *c);

/* Gives a lane a shot, of which nothing is done. */
void dgpml_lane_assign(lane *l, size_t shot);

/* Runs `job` on the busy lanes side by side. A failure names its shot, and stops the others. */
dgpml_status dgpml_crew_run(crew *c, lane_job *job, void *context);

/* The progress function for the solvers of a job, with the lane as its `user`. */
int dgpml_lane_watch(const dgpml_solver *solver, double t, double t_end, void *user);

#endif
