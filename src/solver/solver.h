/* The solver handle. */
#ifndef DGPML_SOLVER_SOLVER_H
#define DGPML_SOLVER_SOLVER_H

#include "base/float_scope.h"
#include "solver/parts/growth.h"
#include "solver/parts/host_forcing.h"
#include "solver/parts/peak_maps.h"
#include "solver/parts/recorder.h"
#include "solver/parts/sources.h"
#include "space/space.h"

#include <dgpml/ops.h>
#include <stdatomic.h>

struct dgpml_solver {
    space space;
    double time;
    bool overflowed; /* the state is not finite */

    time_scheme scheme;
    double stable_step;
    /* A series that supplies the samples within steps whose own stages cannot. */
    time_scheme rehearsal;
    double rehearsal_step;
    aligned_block saved_state;

    source_list sources;
    host_forcing host;
    recorder recorder;
    peak_maps *maps; /* that a plan has asked for, or NULL */
    growth_watch growth;
    dgpml_progress_fn progress;
    void *progress_user;

    dgpml_ops ops;
    void *ops_user;
    int entries_running;
    bool stepped_by_host; /* the table's step is not the default */
    bool in_host_step;
    atomic_int callbacks_running;
};

static inline const transport *team_of(const dgpml_solver *solver) {
    return &solver->space.block.team;
}

/* In between, the host's callbacks run, which may only read the solver. */
void dgpml_solver_lend(const dgpml_solver *solver);
void dgpml_solver_take_back(const dgpml_solver *solver);

/* Refuses NULL, and calls from inside a callback, without a word to other ranks. */
dgpml_status dgpml_check_changeable(const dgpml_solver *solver);

dgpml_status dgpml_check_field(const dgpml_solver *solver, dgpml_field field);

/* Checks a state vector that is about to enter the solver, and raises `magnitude` to its own. */
dgpml_status dgpml_check_state(const dgpml_solver *solver, double t, size_t count, const double *q,
                               double *magnitude);

/* Also refuses calls from inside the step of a host's table. */
dgpml_status dgpml_check_between_steps(const dgpml_solver *solver);

#endif
