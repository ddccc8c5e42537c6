/* The solver handle. */
#ifndef DGPML_SOLVER_SOLVER_H
#define DGPML_SOLVER_SOLVER_H

#include "solver/growth.h"
#include "solver/recorder.h"
#include "solver/sources.h"
#include "time/scheme.h"

struct dgpml_solver {
    space space;
    time_scheme scheme;
    double stable_step;
    double time;
    source_list sources;
    recorder recorder;
    growth_watch growth;
    bool busy;       /* in a call that may call back */
    bool overflowed; /* the state is not finite */
};

/* Refuses NULL, and calls from inside a callback. */
dgpml_status dgpml_check_changeable(const dgpml_solver *solver);

dgpml_status dgpml_check_field(const dgpml_solver *solver, dgpml_field field);

/* Checks a state vector that is about to enter a changeable solver. */
dgpml_status dgpml_check_state(const dgpml_solver *solver, double t, size_t count, const double *q);

#endif
