/* The time, for the balance of threads. No result depends on it. */
#ifndef DGPML_BASE_THREADS_CLOCK_H
#define DGPML_BASE_THREADS_CLOCK_H

/* On a clock that never jumps. It stands still in a build without threads. */
double dgpml_seconds_now(void);

#endif
