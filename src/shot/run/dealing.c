/* Runs the shots. Those that are dealt out have their own folders and checkpoints, so a worker
 * needs nothing of the others. After a failure, the other threads finish the shot that they have.
 */
#include "shot/run/dealing.h"

#include "shot/console/message.h"
#include "shot/ranks/team.h"
#include "shot/run/run.h"
#include "shot/run/shot.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef SHOT_HAS_THREADS
#include <pthread.h>
#endif

/* This process runs the shots first, first + stride, and so on. */
typedef struct {
    size_t first, stride;
    bool side_by_side;
    atomic_size_t taken;
    atomic_bool failed;
} queue;

typedef struct {
    job own;
    queue *shots;
    char failure[MESSAGE_ROOM];
#ifdef SHOT_HAS_THREADS
    pthread_t thread;
#endif
} worker;

static bool load_first_shot(job *j) {
    const size_t index = j->dealt_to_ranks ? (size_t)team_rank() % j->shots : 0;
    if (!team_ready())
        return false;
    team_work_alone(j->dealt_to_ranks);
    const bool ok = shot_load(j, index);
    team_work_alone(false);
    return ok;
}

/* Ranks on machines without a common file system would scatter their results. */
static bool find_common_folder(const job *j, bool *common) {
    uint64_t process = team_leads() ? (uint64_t)getpid() : 0;
    if (!team_sum(&process))
        return false;
    char name[NAME_ROOM];
    snprintf(name, sizeof name, ".dgpml-%llu-ranks.part", (unsigned long long)process);
    const path mark = path_in(j->opt.out, name);
    if ((team_leads() && !blob_write(&mark, &(blob){1, (char[]){'\n'}})) || !team_ready())
        return false;
    uint64_t blind = !path_exists(&mark);
    const bool ok = team_sum(&blind);
    if (team_leads())
        remove(mark.text);
    *common = blind == 0;
    return ok;
}

bool dealing_prepare(job *j) {
    if (!load_first_shot(j) || (team_leads() && !output_prepare(j->opt.out)) || !team_ready())
        return false;
    if (!j->dealt_to_ranks)
        return true;
    if (!find_common_folder(j, &j->dealt_to_ranks))
        return false;
    if (j->dealt_to_ranks)
        return true;
    if (j->opt.gradient)
        return fail("--out: not all ranks see this folder; with --shots-at-once 1 they share each "
                    "shot, and need not");
    warning("--out: not all ranks see this folder, so they share each shot instead");
    dgpml_solver_destroy(j->solver);
    j->solver = NULL;
    return load_first_shot(j) && team_ready();
}

static void *work(void *context) {
    worker *w = context;
    queue *q = w->shots;
    for (size_t i; !q->failed && (i = q->first + q->stride * q->taken++) < w->own.shots;) {
        if (q->side_by_side)
            hold_lines();
        const bool ok = shot_perform(&w->own, i);
        if (q->side_by_side)
            release_lines();
        if (!ok) {
            memcpy(w->failure, failure_text(), sizeof w->failure);
            q->failed = true;
        }
    }
    return NULL;
}

/* The caller is the first worker, and takes the shots of any thread that does not start. */
static void work_together(int count, worker *workers) {
#ifdef SHOT_HAS_THREADS
    int started = 1;
    while (started < count &&
           pthread_create(&workers[started].thread, NULL, work, &workers[started]) == 0)
        started++;
    work(workers);
    while (started-- > 1)
        pthread_join(workers[started].thread, NULL);
#else
    (void)count;
    work(workers);
#endif
}

bool dealing_perform(job *j) {
    const int count =
        team_size() > 1 && !j->dealt_to_ranks ? 1 : (int)job_number(j, "shots_at_once");
    queue shots = {.stride = 1, .side_by_side = j->dealt_to_ranks || count > 1};
    worker *workers = allocate((size_t)count, sizeof *workers, "--shots-at-once");
    if (!workers || !team_ready()) {
        free(workers);
        return false;
    }
    if (j->dealt_to_ranks) {
        shots.first = (size_t)team_rank();
        shots.stride = (size_t)team_size();
    }
    for (int i = 0; i < count; i++) {
        workers[i] = (worker){.own = *j, .shots = &shots};
        j->solver = NULL;
        j->leads_threads = false;
    }
    team_work_alone(j->dealt_to_ranks);
    work_together(count, workers);
    team_work_alone(false);
    for (int i = 0; i < count; i++) {
        dgpml_solver_destroy(workers[i].own.solver);
        if (*workers[i].failure)
            fail("%s", workers[i].failure);
    }
    free(workers);
    if (j->dealt_to_ranks)
        run_share_stopping_signal();
    return !shots.failed;
}
