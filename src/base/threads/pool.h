/* Threads that do one job together, again and again, with the caller among them. */
#ifndef DGPML_BASE_THREADS_POOL_H
#define DGPML_BASE_THREADS_POOL_H

#include <dgpml/common.h>

/* It survives fork(): the child's first run starts threads of its own. Its threads take no signals.
 * One thread at a time may use it. */
typedef struct thread_pool thread_pool;

/* One of the `team` threads of a run. The caller has the index 0. */
typedef struct {
    thread_pool *pool;
    int index, team;
} pool_member;

/* Runs in the library's floating-point mode. */
typedef void pool_job(const pool_member *member, void *context);

/* What an option of 0 threads stands for: the host's settings of OpenMP, or else its cores. */
int dgpml_default_threads(void);

/* Starts as many of `threads` as the system grants. One thread needs no pool, and gets NULL, which
 * the other functions take too. */
dgpml_status dgpml_pool_create(int threads, thread_pool **out);
void dgpml_pool_destroy(thread_pool *pool);

/* The largest team. */
int dgpml_pool_size(const thread_pool *pool);

/* Returns once every member has. The team is smaller than the pool while other work takes its
 * cores, and is the caller alone inside the host's own parallel region. */
void dgpml_pool_run(thread_pool *pool, pool_job *job, void *context);

/* The same in two steps, for a caller that prepares the work of each member. */
int dgpml_pool_team(thread_pool *pool);
void dgpml_pool_run_team(thread_pool *pool, int team, pool_job *job, void *context);

/* Members keep in step through a count each, which is 0 when a run starts and only rises. What a
 * member wrote before it reached a count is visible to those who have waited for that. */
void dgpml_pool_reach(const pool_member *member, unsigned count);
void dgpml_pool_await(const pool_member *member, int other, unsigned count);

#endif
