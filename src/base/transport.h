/* How the ranks of a distributed solver reach each other. libdgpml_mpi fills this in, and the core
 * knows no more of MPI. It is private: both libraries must be of the same release. */
#ifndef DGPML_BASE_TRANSPORT_H
#define DGPML_BASE_TRANSPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { REDUCE_SUM, REDUCE_MAX } reduction;

/* Messages between two ranks are told apart by `tag`. */
typedef struct {
    int peer, tag;
    bool incoming;
    void *data;
    size_t bytes; /* a multiple of 4 */
} message;

/* Zero stands for a single rank, which calls none of the functions. Only the thread that called the
 * library uses them. A failure of the network shows in `is_broken`, from then on. */
typedef struct {
    int rank, ranks;
    bool forbids_threads;
    void *context;

    /* Leaves the result on every rank. Sums wrap round. */
    void (*reduce)(void *context, reduction how, size_t count, uint64_t *values);

    /* Makes room for an exchange of `count` messages. */
    bool (*reserve)(void *context, size_t count);
    void (*start)(void *context, size_t count, const message *messages);
    void (*keep_moving)(void *context);
    /* Waits for the incoming messages of the exchange, or for the outgoing ones. */
    void (*wait)(void *context, bool incoming);

    bool (*is_broken)(void *context);
    void (*release)(void *context);
} transport;

#endif
