/* A write to a pipe without a reader raises SIGPIPE, and one past the limit on a file's size
 * SIGXFSZ. Either would end the host, so they are held back and the write fails instead. */
#ifndef DGPML_IO_OUTPUT_SIGNALS_H
#define DGPML_IO_OUTPUT_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

typedef struct {
    sigset_t blocked, pending;
} host_signals;

/* Blocks both in this thread. */
void dgpml_io_hold_signals(host_signals *host);

/* Restores the thread's mask. If the writing `failed`, what it raised is dropped first. */
void dgpml_io_release_signals(const host_signals *host, bool failed);

#endif
