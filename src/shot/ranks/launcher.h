/* Whether the program was started as one of several ranks. */
#ifndef SHOT_LAUNCHER_H
#define SHOT_LAUNCHER_H

#include <stdlib.h>

/* The rank that mpirun, mpiexec or srun gave this process, as text; NULL without a launcher. */
static inline const char *launcher_rank(void) {
    static const char *const names[] = {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PMI_ID",
                                        "MV2_COMM_WORLD_RANK"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (getenv(names[i]))
            return getenv(names[i]);
    return NULL;
}

/* How many processes that launcher started. One that does not say has started at least those up to
 * this rank. */
static inline long launcher_size(void) {
    static const char *const names[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE",
                                        "SLURM_STEP_NUM_TASKS"};
    const char *rank = launcher_rank();
    if (!rank)
        return 1;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *size = getenv(names[i]);
        if (size)
            return strtol(size, NULL, 10);
    }
    return strtol(rank, NULL, 10) + 1;
}

#endif
