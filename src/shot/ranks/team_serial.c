/* The team of a build without MPI: one process. */
#include "shot/ranks/team.h"

#include "shot/console/message.h"
#include "shot/ranks/launcher.h"

#include <string.h>

/* Several copies would each do all the work, and write over each other. */
bool team_start(void) {
    const char *rank = launcher_rank();
    return !rank || strcmp(rank, "0") == 0 ||
           fail("this build lacks MPI, so it cannot run as rank %s; start one process", rank);
}

void team_finish(void) {
}

int team_rank(void) {
    return 0;
}

int team_size(void) {
    return 1;
}

int team_threads(void) {
    return 0;
}

bool team_agree(bool ok) {
    return ok;
}

bool team_largest(size_t count, double *values) {
    (void)count;
    (void)values;
    return true;
}

bool team_sum(uint64_t *value) {
    (void)value;
    return true;
}

dgpml_status team_create_solver(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                const dgpml_material *material, const dgpml_pml *pml,
                                const dgpml_solver_options *options, dgpml_solver **out) {
    return dgpml_solver_create(basis, mesh, material, pml, options, out);
}
