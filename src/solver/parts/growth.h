/* What a solver remembers of its energy, to notice growth. */
#ifndef DGPML_SOLVER_PARTS_GROWTH_H
#define DGPML_SOLVER_PARTS_GROWTH_H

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
static inline void dgpml_growth_restart(growth_watch *watch) {
    *watch = (growth_watch){.off = watch->off};
}

#endif
