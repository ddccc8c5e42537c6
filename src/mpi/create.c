/* Creates solvers and plans on the ranks of a communicator. */
#include "base/error.h"
#include "mpi/transport.h"
#include "survey/ranks.h"

#include <dgpml/mpi.h>
#include <string.h>

static dgpml_status check_running(void) {
    int initialized, finalized;
    MPI_Initialized(&initialized);
    MPI_Finalized(&finalized);
    if (!initialized || finalized)
        return FAIL(DGPML_ERR_STATE, "MPI %s",
                    finalized ? "has been finalised" : "is not initialised; call MPI_Init first");
    return DGPML_OK;
}

static dgpml_status check_communicator(MPI_Comm comm) {
    /* MPI would report these to the host's error handler, which aborts by default. */
    if (!comm || comm == MPI_COMM_NULL)
        return FAIL(DGPML_ERR_ARGUMENT, "comm is MPI_COMM_NULL, or no communicator");
    int joins_two_groups;
    MPI_Comm_test_inter(comm, &joins_two_groups);
    if (joins_two_groups)
        return FAIL(DGPML_ERR_ARGUMENT, "comm is an intercommunicator; merge it first");
    return DGPML_OK;
}

dgpml_status dgpml_mpi_solver_create(MPI_Comm comm, const dgpml_basis *basis,
                                     const dgpml_mesh *mesh, const dgpml_material *material,
                                     const dgpml_pml *pml, const dgpml_solver_options *options,
                                     dgpml_solver **out) {
    if (out)
        *out = NULL;
    TRY(check_running());
    TRY(check_communicator(comm));
    transport team;
    TRY(dgpml_mpi_open_transport(comm, &team));
    const dgpml_status status = dgpml_private_solver_create(DGPML_VERSION_STRING, &team, basis,
                                                            mesh, material, pml, options, out);
    if (status != DGPML_OK)
        team.release(team.context);
    return status;
}

dgpml_status dgpml_mpi_solver_create_fortran(MPI_Fint comm, const dgpml_basis *basis,
                                             const dgpml_mesh *mesh, const dgpml_material *material,
                                             const dgpml_pml *pml,
                                             const dgpml_solver_options *options,
                                             dgpml_solver **out) {
    if (out)
        *out = NULL;
    TRY(check_running());
    return dgpml_mpi_solver_create(MPI_Comm_f2c(comm), basis, mesh, material, pml, options, out);
}

static dgpml_status open_team(MPI_Comm comm, transport *team) {
    if (strcmp(dgpml_version(), DGPML_VERSION_STRING) != 0)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "libdgpml_mpi %s needs the same release of libdgpml, not %s",
                    DGPML_VERSION_STRING, dgpml_version());
    TRY(check_running());
    TRY(check_communicator(comm));
    return dgpml_mpi_open_transport(comm, team);
}

dgpml_status dgpml_mpi_plan_create(MPI_Comm comm, const dgpml_survey *survey,
                                   const dgpml_material *material, dgpml_plan **out) {
    if (out)
        *out = NULL;
    transport team;
    TRY(open_team(comm, &team));
    const dgpml_status status = dgpml_private_plan_create(&team, survey, material, out);
    team.release(team.context);
    return status;
}

dgpml_status dgpml_mpi_plan_create_fortran(MPI_Fint comm, const dgpml_survey *survey,
                                           const dgpml_material *material, dgpml_plan **out) {
    if (out)
        *out = NULL;
    TRY(check_running());
    return dgpml_mpi_plan_create(MPI_Comm_f2c(comm), survey, material, out);
}

dgpml_status dgpml_mpi_plan_create_solver(MPI_Comm comm, const dgpml_plan *plan,
                                          const dgpml_material *material, size_t shot, int threads,
                                          dgpml_solver **out) {
    if (out)
        *out = NULL;
    transport team;
    TRY(open_team(comm, &team));
    return dgpml_private_plan_create_solver(&team, plan, material, shot, threads, out);
}

dgpml_status dgpml_mpi_plan_create_solver_fortran(MPI_Fint comm, const dgpml_plan *plan,
                                                  const dgpml_material *material, size_t shot,
                                                  int threads, dgpml_solver **out) {
    if (out)
        *out = NULL;
    TRY(check_running());
    return dgpml_mpi_plan_create_solver(MPI_Comm_f2c(comm), plan, material, shot, threads, out);
}

dgpml_status dgpml_mpi_plan_gradient(MPI_Comm comm, const dgpml_plan *plan,
                                     const dgpml_material *material, size_t first, size_t shots,
                                     dgpml_misfit_fn fn, double *misfit,
                                     const dgpml_parameters *gradient,
                                     dgpml_plan_progress_fn progress, void *user) {
    transport team;
    TRY(open_team(comm, &team));
    const dgpml_status status = dgpml_private_plan_gradient(&team, plan, material, first, shots, fn,
                                                            misfit, gradient, progress, user);
    team.release(team.context);
    return status;
}

dgpml_status dgpml_mpi_plan_gradient_fortran(MPI_Fint comm, const dgpml_plan *plan,
                                             const dgpml_material *material, size_t first,
                                             size_t shots, dgpml_misfit_fn fn, double *misfit,
                                             const dgpml_parameters *gradient,
                                             dgpml_plan_progress_fn progress, void *user) {
    TRY(check_running());
    return dgpml_mpi_plan_gradient(MPI_Comm_f2c(comm), plan, material, first, shots, fn, misfit,
                                   gradient, progress, user);
}
