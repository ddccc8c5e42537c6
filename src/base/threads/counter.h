/* A number that one thread sets and others wait for. */
#ifndef DGPML_BASE_THREADS_COUNTER_H
#define DGPML_BASE_THREADS_COUNTER_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* Each has cache lines to itself, as some CPUs fetch them in pairs. */
typedef struct {
    atomic_uint_least64_t value;
    atomic_int sleepers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    double woke_at; /* when sleepers were last called, under the lock */
    char padding[128];
} counter;

/* Sets it to 0, whatever it held. Returns false if the system refuses. */
bool dgpml_counter_init(counter *c);
void dgpml_counter_destroy(counter *c);

void dgpml_counter_set(counter *c, uint_least64_t value);

/* Waits until it is at least `value`: by spinning, as most waits are short, and then asleep.
 * Returns the seconds for which the thread had no use for a core. */
double dgpml_counter_await(counter *c, uint_least64_t value);

#endif
