/* Keeps the signals of a failed write from the host. */
#include "io/output/signals.h"

#include <errno.h>
#include <stddef.h>
#include <time.h>

static const int RAISED_BY_WRITING[] = {SIGPIPE, SIGXFSZ};
enum { SIGNALS = sizeof RAISED_BY_WRITING / sizeof *RAISED_BY_WRITING };

/* On Linux the two are the same call, but older glibc has the second only in libpthread. */
static void change_mask(int how, const sigset_t *signals, sigset_t *before) {
#ifdef __linux__
    sigprocmask(how, signals, before);
#else
    pthread_sigmask(how, signals, before);
#endif
}

void dgpml_io_hold_signals(host_signals *host) {
    sigset_t held;
    sigemptyset(&held);
    for (int i = 0; i < SIGNALS; i++)
        sigaddset(&held, RAISED_BY_WRITING[i]);
    change_mask(SIG_BLOCK, &held, &host->blocked);
    sigpending(&host->pending);
}

static void drop(int number) {
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
#ifdef __APPLE__
    sigset_t pending;
    if (sigpending(&pending) == 0 && sigismember(&pending, number))
        sigwait(&one, &number);
#else
    while (sigtimedwait(&one, NULL, &(struct timespec){0}) < 0 && errno == EINTR)
        continue;
#endif
}

void dgpml_io_release_signals(const host_signals *host, bool failed) {
    for (int i = 0; failed && i < SIGNALS; i++)
        if (!sigismember(&host->pending, RAISED_BY_WRITING[i]))
            drop(RAISED_BY_WRITING[i]);
    change_mask(SIG_SETMASK, &host->blocked, NULL);
}
