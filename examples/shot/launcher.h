/* Whether the program was started as one of several ranks. */
#ifndef SHOT_LAUNCHER_H
#define SHOT_LAUNCHER_H

#include <stdlib.h>

/* The rank that mpirun, mpiexec or srun gave this process, as text; NULL without a launcher. */
static inline const char *launcher_rank(void) {
    static const char *const names[] = {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (getenv(names[i]))
            return getenv(names[i]);
    return NULL;
}

#endif
