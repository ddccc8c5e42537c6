/* The pool on POSIX threads. */
#include "base/threads/pool.h"

#include "base/float_scope.h"
#include "base/memory.h"
#include "base/threads/clock.h"
#include "base/threads/counter.h"
#include "base/threads/crowding.h"
#include "base/threads/host.h"

#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { SPARED_BYTES = 33 << 20 };

/* The place of one thread. The caller's is the first. */
typedef struct {
    counter called;  /* the latest run that it is to join */
    counter reached; /* see progress() */
    thread_pool *pool;
    pthread_t thread;
    double asleep, starved; /* in the latest run */
} seat;

struct thread_pool {
    pid_t process; /* that the threads live in */
    int wanted, size;
    crowding crowd;

    /* The latest run. Without a job it ends the threads. */
    uint_least64_t run;
    pool_job *job;
    void *context;
    int team;
    double start;

    seat seats[];
};

/* A count of one run, as a number that never falls. */
enum { COUNT_BITS = 24, FINISHED = (1 << COUNT_BITS) - 1 };

static uint_least64_t progress(const thread_pool *pool, unsigned count) {
    return pool->run << COUNT_BITS | count;
}

void dgpml_pool_reach(const pool_member *member, unsigned count) {
    if (member->team > 1)
        dgpml_counter_set(&member->pool->seats[member->index].reached,
                          progress(member->pool, count));
}

void dgpml_pool_await(const pool_member *member, int other, unsigned count) {
    if (count == 0)
        return;
    if (other == member->index)
        return;
    seat *seats = member->pool->seats;
    const double slept = dgpml_counter_await(&seats[other].reached, progress(member->pool, count));
    if (slept > 0)
        seats[member->index].asleep += slept;
}

static double seconds_on_core(void) {
    struct timespec t = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static void take_part(seat *own) {
    thread_pool *pool = own->pool;
    const pool_member member = {pool, (int)(own - pool->seats), pool->team};
    const double before = seconds_on_core();
    own->asleep = 0;
    pool->job(&member, pool->context);
    own->starved = dgpml_seconds_now() - pool->start - own->asleep - (seconds_on_core() - before);
    dgpml_pool_reach(&member, FINISHED);
}

static void *serve(void *place) {
    OWN_FLOAT_MODE;
    seat *own = place;
    for (uint_least64_t run = 0;; take_part(own)) {
        dgpml_counter_await(&own->called, run + 1);
        run = own->pool->run;
        if (!own->pool->job)
            return NULL;
    }
}

static void close_seat(seat *s) {
    dgpml_counter_destroy(&s->called);
    dgpml_counter_destroy(&s->reached);
}

static bool open_seat(thread_pool *pool, seat *s) {
    s->pool = pool;
    if (!dgpml_counter_init(&s->called))
        return false;
    if (!dgpml_counter_init(&s->reached)) {
        dgpml_counter_destroy(&s->called);
        return false;
    }
    if (s == pool->seats || dgpml_start_thread(serve, s, &s->thread))
        return true;
    close_seat(s);
    return false;
}

/* After fork() the seats hold copies of locks whose owners are gone, so they are made anew. */
static void start_threads(thread_pool *pool) {
    pool->process = getpid();
    pool->crowd = (crowding){0};
    /* Under a limit on memory, the stacks must leave some to the host. */
    void *volatile spare = malloc(SPARED_BYTES);
    for (pool->size = 0; spare && pool->size < pool->wanted; pool->size++)
        if (!open_seat(pool, &pool->seats[pool->size]))
            break;
    free(spare);
}

int dgpml_default_threads(void) {
    return dgpml_host_threads();
}

dgpml_status dgpml_pool_create(int threads, thread_pool **out) {
    *out = NULL;
    if (threads <= 1)
        return DGPML_OK;
    thread_pool *pool = dgpml_allocate(1, sizeof *pool + (size_t)threads * sizeof(seat));
    if (!pool)
        return DGPML_ERR_MEMORY;
    pool->wanted = threads;
    start_threads(pool);
    pool->wanted = pool->size;
    *out = pool;
    return DGPML_OK;
}

int dgpml_pool_size(const thread_pool *pool) {
    return pool && pool->size > 1 ? pool->size : 1;
}

static void call_team(thread_pool *pool, int team, pool_job *job, void *context) {
    pool->run++;
    pool->team = team;
    pool->job = job;
    pool->context = context;
    for (int i = 1; i < team; i++)
        dgpml_counter_set(&pool->seats[i].called, pool->run);
}

void dgpml_pool_destroy(thread_pool *pool) {
    OWN_FLOAT_MODE; /* waking a thread reads the clock in seconds */
    if (pool && pool->process == getpid()) {
        call_team(pool, pool->size, NULL, NULL);
        for (int i = 0; i < pool->size; i++) {
            if (i > 0)
                pthread_join(pool->seats[i].thread, NULL);
            close_seat(&pool->seats[i]);
        }
    }
    free(pool);
}

int dgpml_pool_team(thread_pool *pool) {
    if (!pool || dgpml_host_forbids_threads())
        return 1;
    if (pool->process != getpid())
        start_threads(pool);
    return dgpml_crowding_team(&pool->crowd, pool->size, dgpml_seconds_now());
}

void dgpml_pool_run(thread_pool *pool, pool_job *job, void *context) {
    dgpml_pool_run_team(pool, dgpml_pool_team(pool), job, context);
}

void dgpml_pool_run_team(thread_pool *pool, int team, pool_job *job, void *context) {
    if (team <= 1) {
        job(&(pool_member){pool, 0, 1}, context);
        return;
    }
    pool->start = dgpml_seconds_now();
    call_team(pool, team, job, context);
    take_part(pool->seats);
    double starved = 0;
    for (int i = 0; i < team; i++) {
        dgpml_counter_await(&pool->seats[i].reached, progress(pool, FINISHED));
        starved += pool->seats[i].starved;
    }
    dgpml_crowding_note(&pool->crowd, pool->start, dgpml_seconds_now(), starved);
}
