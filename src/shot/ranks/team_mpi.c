/* The team of a build with MPI. An error inside MPI ends all ranks, by its default handler. */
#define _GNU_SOURCE /* NOLINT: for the mask of this process's cores */
#include "shot/ranks/team.h"

#include "shot/console/message.h"
#include "shot/ranks/launcher.h"

#include <dgpml/mpi.h>
#include <sched.h>
#include <stdio.h>
#include <unistd.h>

static struct {
    bool joined, failed;
    int rank, size, cores;
    int world_rank, world_size;
    FILE *screen; /* the stdout that a rank other than the first has given up */
} team = {.size = 1, .world_size = 1};

enum { MOST_CORES = 1024 };

static void mark_own_cores(int *own) {
#ifdef __linux__
    cpu_set_t mask;
    if (sched_getaffinity(0, sizeof mask, &mask) == 0) {
        for (size_t core = 0; core < MOST_CORES; core++)
            own[core] = CPU_ISSET(core, &mask) != 0;
        return;
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    for (int core = 0; core < MOST_CORES; core++)
        own[core] = core < online;
}

/* A core counts in equal parts for the ranks that may run on it. */
static int share_of_cores(void) {
    int own[MOST_CORES], users[MOST_CORES];
    mark_own_cores(own);
    MPI_Comm machine;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Allreduce(own, users, MOST_CORES, MPI_INT, MPI_SUM, machine);
    MPI_Comm_free(&machine);
    double share = 1e-9;
    for (int core = 0; core < MOST_CORES; core++)
        share += own[core] ? 1.0 / users[core] : 0;
    return share < 1 ? 1 : (int)share;
}

bool team_start(void) {
    if (!launcher_rank())
        return true;
    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &team.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &team.size);
    team.cores = share_of_cores();
    team.joined = true;
    team.world_rank = team.rank;
    team.world_size = team.size;
    team.screen = team_leads() ? NULL : fdopen(dup(STDOUT_FILENO), "w");
    /* Each process would take itself for rank 0, and write over the others. */
    if (team.size == 1 && launcher_size() > 1)
        return fail("the launcher started %ld processes, but MPI sees 1; use the mpirun of the MPI "
                    "that this program was built with",
                    launcher_size());
    return team_leads() || freopen("/dev/null", "w", stdout) || fail("cannot open /dev/null");
}

void team_finish(void) {
    if (!team.joined)
        return;
    /* The launcher kills all ranks once one has failed, so none leaves before rank 0 has spoken. */
    fflush(stdout);
    MPI_Barrier(MPI_COMM_WORLD);
    MPI_Finalize();
}

int team_rank(void) {
    return team.rank;
}

int team_size(void) {
    return team.size;
}

int team_threads(void) {
    return getenv("OMP_NUM_THREADS") ? 0 : team.cores;
}

bool team_agree(bool ok) {
    if (team.size == 1 || team.failed)
        return ok && !team.failed;
    int first_failed = ok ? team.size : team.rank;
    MPI_Allreduce(MPI_IN_PLACE, &first_failed, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    team.failed = first_failed < team.size;
    if (team.failed)
        MPI_Bcast(failure_text(), MESSAGE_ROOM, MPI_CHAR, first_failed, MPI_COMM_WORLD);
    return !team.failed;
}

static bool reduce(size_t count, void *values, MPI_Datatype type, MPI_Op operation) {
    if (!team_ready())
        return false;
    if (team.size > 1)
        MPI_Allreduce(MPI_IN_PLACE, values, (int)count, type, operation, MPI_COMM_WORLD);
    return true;
}

bool team_largest(size_t count, double *values) {
    return reduce(count, values, MPI_DOUBLE, MPI_MAX);
}

bool team_sum(uint64_t *value) {
    return reduce(1, value, MPI_UINT64_T, MPI_SUM);
}

bool team_broadcast(size_t count, char *bytes) {
    if (!team_ready())
        return false;
    if (team.size > 1 && count > 0)
        MPI_Bcast(bytes, (int)count, MPI_CHAR, 0, MPI_COMM_WORLD);
    return true;
}

dgpml_status team_create_plan(const dgpml_survey *survey, const dgpml_material *material,
                              dgpml_plan **out) {
    if (team.size == 1)
        return dgpml_plan_create(survey, material, out);
    return dgpml_mpi_plan_create(MPI_COMM_WORLD, survey, material, out);
}

dgpml_status team_create_solver(const dgpml_plan *plan, const dgpml_material *material, size_t shot,
                                int threads, dgpml_solver **out) {
    if (team.size == 1)
        return dgpml_plan_create_solver(plan, material, shot, threads, out);
    return dgpml_mpi_plan_create_solver(MPI_COMM_WORLD, plan, material, shot, threads, out);
}

dgpml_status team_plan_gradient(const dgpml_plan *plan, const dgpml_material *material,
                                size_t first, size_t shots, dgpml_misfit_fn fn, double *misfit,
                                const dgpml_parameters *gradient, dgpml_plan_progress_fn progress,
                                void *user) {
    if (team.size == 1)
        return dgpml_plan_gradient(plan, material, first, shots, fn, misfit, gradient, progress,
                                   user);
    return dgpml_mpi_plan_gradient(MPI_COMM_WORLD, plan, material, first, shots, fn, misfit,
                                   gradient, progress, user);
}

void team_work_alone(bool alone) {
    team.rank = alone ? 0 : team.world_rank;
    team.size = alone ? 1 : team.world_size;
}

void team_print(const char *text) {
    FILE *screen = team.screen ? team.screen : stdout;
    fputs(text, screen);
    fflush(screen);
}
