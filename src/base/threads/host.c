/* Follows the host's settings of OpenMP without needing its runtime, which cannot survive fork()
 * and ends the process if it is refused a thread. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: for the masks of cores */
#endif
#include "base/threads/host.h"

#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* The usual 8 MB would soon use up a limit on the address space. */
static const size_t STACK_BYTES = (size_t)2 << 20;

enum { MOST_THREADS = 4096 };

#if defined(__ELF__)

/* These are NULL unless the host has brought a runtime. */
int omp_get_max_threads(void) __attribute__((weak));
int omp_get_active_level(void) __attribute__((weak));
int omp_get_max_active_levels(void) __attribute__((weak));

static int hosts_threads(void) {
    return omp_get_max_threads ? omp_get_max_threads() : 0;
}

bool dgpml_host_forbids_threads(void) {
    return omp_get_active_level && omp_get_max_active_levels &&
           omp_get_active_level() >= omp_get_max_active_levels();
}

#else

static int hosts_threads(void) {
    return 0;
}

bool dgpml_host_forbids_threads(void) {
    return false;
}

#endif

#if defined(__linux__)

int omp_get_num_places(void) __attribute__((weak));
int omp_get_place_num_procs(int place) __attribute__((weak));
void omp_get_place_proc_ids(int place, int *cores) __attribute__((weak));

/* OMP_PROC_BIND ties the caller to one place, and a new thread would inherit that. */
static void spread_over_places(pthread_t thread) {
    if (!omp_get_num_places || !omp_get_place_num_procs || !omp_get_place_proc_ids)
        return;
    cpu_set_t all;
    CPU_ZERO(&all);
    for (int place = omp_get_num_places(), cores[CPU_SETSIZE]; place--;) {
        const int count = omp_get_place_num_procs(place);
        if (count > CPU_SETSIZE)
            return;
        omp_get_place_proc_ids(place, cores);
        for (int i = 0; i < count; i++)
            CPU_SET((size_t)cores[i], &all);
    }
    if (CPU_COUNT(&all) > 0)
        pthread_setaffinity_np(thread, sizeof all, &all);
}

static long count_cores(void) {
    cpu_set_t own;
    return sched_getaffinity(0, sizeof own, &own) == 0 ? CPU_COUNT(&own)
                                                       : sysconf(_SC_NPROCESSORS_ONLN);
}

#else

static void spread_over_places(pthread_t thread) {
    (void)thread;
}

static long count_cores(void) {
#if defined(_WIN32)
    return pthread_num_processors_np();
#else
    return sysconf(_SC_NPROCESSORS_ONLN);
#endif
}

#endif

/* The first number of a variable, or `otherwise` if it has no positive one. */
static long read_count(const char *variable, long otherwise) {
    const char *text = getenv(variable);
    const long count = text ? strtol(text, NULL, 10) : 0;
    return count > 0 ? count : otherwise;
}

int dgpml_host_threads(void) {
    long threads = hosts_threads();
    if (threads < 1)
        threads = read_count("OMP_NUM_THREADS", count_cores());
    const long limit = read_count("OMP_THREAD_LIMIT", MOST_THREADS);
    threads = threads < limit ? threads : limit;
    return threads < 1 ? 1 : threads > MOST_THREADS ? MOST_THREADS : (int)threads;
}

/* A thread inherits the mask of its creator. */
static int create_deaf(const pthread_attr_t *attributes, void *(*body)(void *), void *argument,
                       pthread_t *thread) {
#if defined(_WIN32)
    return pthread_create(thread, attributes, body, argument);
#else
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const int error = pthread_create(thread, attributes, body, argument);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
#endif
}

bool dgpml_start_thread(void *(*body)(void *), void *argument, pthread_t *thread) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = create_deaf(&attributes, body, argument, thread) == 0;
    pthread_attr_destroy(&attributes);
    if (started)
        spread_over_places(*thread);
    return started;
}
