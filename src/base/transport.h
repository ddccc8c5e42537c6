/* How the ranks of a distributed solver reach each other. libdgpml_mpi fills this in, and the core
 * knows no more of MPI. It is private: both libraries must be of the same release. */
#ifndef DGPML_BASE_TRANSPORT_H
#define DGPML_BASE_TRANSPORT_H

#include <dgpml/solver.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { REDUCE_SUM, REDUCE_MAX } reduction;

/* Messages between two ranks are told apart by `tag`. */
typedef struct {
    int peer, tag;
    void *data;
    size_t bytes; /* a multiple of 4, below 2^33 */
} message;

/* Zero stands for a single rank, which calls none of the functions. Only the thread that called the
 * library uses them. A failure of the network shows in `breakdown`, from then on. */
typedef struct {
    int rank, ranks;
    int machine; /* the lowest of the ranks that share their memory with this one */
    bool forbids_threads;
    void *context;

    /* Leaves the result on every rank. Sums wrap round. */
    void (*reduce)(void *context, reduction how, size_t count, uint64_t *values);

    /* An exchange has as many messages coming in as going out: `count`. One runs at a time. */
    bool (*reserve)(void *context, size_t count);
    void (*start)(void *context, size_t count, const message *incoming, const message *outgoing);
    void (*keep_moving)(void *context);
    void (*wait)(void *context);

    const char *(*breakdown)(void *context); /* NULL while all is well */
    void (*release)(void *context);
} transport;

/* dgpml_solver_create() on all ranks of `team`, for a caller of release `version`. The solver
 * releases the team; after a failure the caller does. */
DGPML_API dgpml_status dgpml_private_solver_create(const char *version, const transport *team,
                                                   const dgpml_basis *basis, const dgpml_mesh *mesh,
                                                   const dgpml_material *material,
                                                   const dgpml_pml *pml,
                                                   const dgpml_solver_options *options,
                                                   dgpml_solver **out);

#endif
