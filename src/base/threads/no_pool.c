/* The pool of a build without threads: the caller alone. */
#include "base/threads/pool.h"

#include "base/threads/clock.h"

double dgpml_seconds_now(void) {
    return 0;
}

int dgpml_default_threads(void) {
    return 1;
}

dgpml_status dgpml_pool_create(int threads, thread_pool **out) {
    (void)threads;
    *out = NULL;
    return DGPML_OK;
}

void dgpml_pool_destroy(thread_pool *pool) {
    (void)pool;
}

int dgpml_pool_size(const thread_pool *pool) {
    (void)pool;
    return 1;
}

void dgpml_pool_run(thread_pool *pool, pool_job *job, void *context) {
    job(&(pool_member){pool, 0, 1}, context);
}

int dgpml_pool_team(thread_pool *pool) {
    return dgpml_pool_size(pool);
}

void dgpml_pool_run_team(thread_pool *pool, int team, pool_job *job, void *context) {
    (void)team;
    dgpml_pool_run(pool, job, context);
}

void dgpml_pool_reach(const pool_member *member, unsigned count) {
    (void)member;
    (void)count;
}

void dgpml_pool_await(const pool_member *member, int other, unsigned count) {
    (void)member;
    (void)other;
    (void)count;
}
