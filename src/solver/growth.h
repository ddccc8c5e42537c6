/* Notices energy that keeps rising with nothing to feed it. */
#ifndef DGPML_SOLVER_GROWTH_H
#define DGPML_SOLVER_GROWTH_H

#include <dgpml/solver.h>
#include <stdbool.h>

/* Without damping, the root of the energy rises no faster than the norm of the sources. `allowed`
 * is the least that this permits now, starting from any earlier look at the energy. */
typedef struct {
    bool off;
    bool started;
    int steps_since_look;
    double allowed;
    double fed;       /* by this rank's sources since the last look */
    double lowest_at; /* the time of the look that `allowed` starts from */
    double peak;      /* the largest root of the energy so far */
} growth_watch;

/* Forgets the past, after the host has changed the state or taken steps of its own. */
void dgpml_growth_restart(growth_watch *watch);

/* Accounts for sources of a given norm, and for the root of a power that enters through the
 * boundary, over a time dt. */
void dgpml_growth_feed(dgpml_solver *solver, double dt, double norm, double influx);

/* Collective. To be called after each step. */
dgpml_status dgpml_growth_check(dgpml_solver *solver);

#endif
