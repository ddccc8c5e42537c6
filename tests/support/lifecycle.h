/* A solver's whole life through every callback of the API: create, run, record, save, load,
 * destroy. Tests make parts of it fail, or watch what it does to the process. */
#ifndef DGPML_TESTS_LIFECYCLE_H
#define DGPML_TESTS_LIFECYCLE_H

#include "support.h"

enum { LIFE_RESULTS = 64, LIFE_TAPE = 1 << 17 };

typedef struct lifecycle {
    int dim;
    dgpml_equation equation;
    bool lossy, bent;
    dgpml_solver_options options;
    dgpml_status (*create)(const dgpml_basis *, const dgpml_mesh *, const dgpml_material *,
                           const dgpml_pml *, const dgpml_solver_options *, dgpml_solver **);

    /* Each may be NULL. Every callback returns what the first gives. The second hears the status of
     * every call, and returns true to have it made again; without it, all calls must succeed. */
    int (*in_callback)(struct lifecycle *);
    bool (*after_call)(struct lifecycle *, dgpml_status);
    void *user;

    dgpml_solver *solver; /* while there is one */
    double results[LIFE_RESULTS];
    size_t tape_used;
    unsigned char tape[LIFE_TAPE]; /* so that the test itself allocates nothing */
} lifecycle;

/* Fills `results`, and fails if the run was silent or they are not finite. Its own arithmetic is
 * exact, so the host's rounding mode cannot show in them. */
void live(lifecycle *life);

#endif
