/* Waiting, first on the CPU and then in the system. */
#include "base/threads/counter.h"

#include "base/threads/clock.h"

#include <time.h>

/* Several times what it takes to wake a thread. */
static const double LONGEST_SPIN = 4e-4;

enum { SPINS_BETWEEN_CLOCKS = 64 };

double dgpml_seconds_now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

bool dgpml_counter_init(counter *c) {
    atomic_init(&c->value, 0);
    atomic_init(&c->sleepers, 0);
    if (pthread_mutex_init(&c->lock, NULL) != 0)
        return false;
    if (pthread_cond_init(&c->changed, NULL) == 0)
        return true;
    pthread_mutex_destroy(&c->lock);
    return false;
}

void dgpml_counter_destroy(counter *c) {
    pthread_cond_destroy(&c->changed);
    pthread_mutex_destroy(&c->lock);
}

/* The setter stores and then looks for sleepers; a sleeper signs up and then looks at the value. In
 * the one order of all these, at least one of the two sees the other. */
void dgpml_counter_set(counter *c, uint_least64_t value) {
    atomic_store(&c->value, value);
    if (atomic_load(&c->sleepers) == 0)
        return;
    pthread_mutex_lock(&c->lock);
    c->woke_at = dgpml_seconds_now();
    pthread_mutex_unlock(&c->lock);
    pthread_cond_broadcast(&c->changed);
}

static double sleep_until(counter *c, uint_least64_t value) {
    const double start = dgpml_seconds_now();
    pthread_mutex_lock(&c->lock);
    atomic_fetch_add(&c->sleepers, 1);
    while (atomic_load(&c->value) < value)
        pthread_cond_wait(&c->changed, &c->lock);
    atomic_fetch_sub(&c->sleepers, 1);
    const double slept = c->woke_at > start ? c->woke_at - start : 0;
    pthread_mutex_unlock(&c->lock);
    return slept;
}

static bool spin_briefly(counter *c, uint_least64_t value) {
    for (int i = 0; i < SPINS_BETWEEN_CLOCKS; i++) {
        if (atomic_load_explicit(&c->value, memory_order_acquire) >= value)
            return true;
#if defined(__x86_64__) || defined(__i386__)
        __builtin_ia32_pause();
#elif defined(__aarch64__)
        __asm__ volatile("yield");
#endif
    }
    return false;
}

double dgpml_counter_await(counter *c, uint_least64_t value) {
    if (spin_briefly(c, value))
        return 0;
    for (const double end = dgpml_seconds_now() + LONGEST_SPIN; dgpml_seconds_now() < end;)
        if (spin_briefly(c, value))
            return 0;
    return sleep_until(c, value);
}
