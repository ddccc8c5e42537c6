/* What the host's process expects of threads that are started in it. */
#ifndef DGPML_BASE_THREADS_HOST_H
#define DGPML_BASE_THREADS_HOST_H

#include <pthread.h>
#include <stdbool.h>

/* Whether the caller is in a parallel region of the host's OpenMP that allows no further one. */
bool dgpml_host_forbids_threads(void);

/* The threads that the settings of OpenMP ask for, or else the cores. */
int dgpml_host_threads(void);

/* Starts a thread that takes no signals. Returns false if the system refuses. */
bool dgpml_start_thread(void *(*body)(void *), void *argument, pthread_t *thread);

#endif
