/* What the tests on several ranks share. Each rank also runs the whole problem by itself, and
 * compares. */
#ifndef DGPML_TESTS_MPI_RANKS_H
#define DGPML_TESTS_MPI_RANKS_H

#include "support.h"

#include <dgpml/mpi.h>

int my_rank(void);
int rank_count(void);

/* Starts MPI for threads, and leaves the report to rank 0. */
void join_ranks(void);

/* The same set-up on all ranks. */
setup shared(setup description);

typedef struct {
    dgpml_solver *alone, *shared;
} twins;

twins make_twins(setup description);
void destroy_twins(twins t);

/* Runs a statement with `solver` as each of the two. */
#define ON_BOTH(t, ...)                                                                            \
    for (dgpml_solver *solver = (t).alone; solver;                                                 \
         solver = solver == (t).alone ? (t).shared : NULL) {                                       \
        __VA_ARGS__;                                                                               \
    }

/* The two have the same time, step, fields, energy, recordings and checkpoint, bit for bit. */
void assert_twins(twins t);

#endif
