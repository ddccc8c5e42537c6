/* What sharing a solver among ranks costs.
 *
 *   mpirun -n N --bind-to none dgpml-ranks ELEMENTS [speed]
 *
 * The problem is a cube of ELEMENTS^3 elements of degree 4 in single precision, with two elements
 * of layer on every side. It reports the memory and the messages of the rank that has the most.
 * With "speed", N ranks instead take turns with N threads, and it reports the median of their
 * ratio. */
#include "timing.h"

#include <dgpml/mpi.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

enum { ROUNDS = 21 };
static const double NODE_STAGES_PER_TURN = 1.5e8;

static double messages, message_bytes, reductions;

/* MPI's profiling interface counts what the library sends. */
int MPI_Isend(const void *buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm,
              MPI_Request *request) {
    int size;
    MPI_Type_size(datatype, &size);
    messages++;
    message_bytes += (double)count * size;
    return PMPI_Isend(buf, count, datatype, dest, tag, comm, request);
}

int MPI_Allreduce(const void *sendbuf, void *recvbuf, int count, MPI_Datatype datatype, MPI_Op op,
                  MPI_Comm comm) {
    reductions++;
    return PMPI_Allreduce(sendbuf, recvbuf, count, datatype, op, comm);
}

static void check(dgpml_status status) {
    if (status == DGPML_OK)
        return;
    fprintf(stderr, "dgpml-ranks: %s\n", dgpml_last_error());
    MPI_Abort(MPI_COMM_WORLD, 1);
}

static int wavy(const double *x, double *value, void *user) {
    (void)user;
    *value = sin(x[0] + 2 * x[1] + 3 * x[2]);
    return 0;
}

static dgpml_solver *make_solver(MPI_Comm comm, int n, int threads) {
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *material;
    dgpml_pml *pml;
    dgpml_solver *solver;
    const dgpml_solver_options options = {
        .size = sizeof options, .precision = DGPML_SINGLE, .threads = threads};
    check(dgpml_basis_create(DGPML_GL, 4, &basis));
    check(dgpml_mesh_create_uniform(3, (double[]){0, 0, 0}, (double[]){n, n, n}, (int[]){n, n, n},
                                    &mesh));
    check(dgpml_material_create_uniform(1, 1, &material));
    check(dgpml_pml_create(&pml));
    check(dgpml_pml_set_layer(pml, DGPML_ALL_SIDES, 2));
    check(dgpml_mpi_solver_create(comm, basis, mesh, material, pml, &options, &solver));
    check(dgpml_solver_set_field(solver, DGPML_PRESSURE, wavy, NULL));
    dgpml_basis_destroy(basis);
    dgpml_mesh_destroy(mesh);
    dgpml_material_destroy(material);
    dgpml_pml_destroy(pml);
    return solver;
}

static double seconds_for(dgpml_solver *solver, double steps) {
    double t, dt;
    check(dgpml_solver_time(solver, &t));
    check(dgpml_solver_stable_step(solver, &dt));
    const double start = MPI_Wtime();
    check(dgpml_solver_advance(solver, t + (steps - 0.5) * dt));
    return MPI_Wtime() - start;
}

/* A barrier that leaves the cores to others, and lets spinning threads fall asleep. */
static void rest(void) {
    MPI_Request request;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    for (int done = 0; !done; MPI_Test(&request, &done, MPI_STATUS_IGNORE))
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    MPI_Barrier(MPI_COMM_WORLD);
}

static double peak_megabytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1.024e-3 * (double)usage.ru_maxrss;
}

static void report_needs(dgpml_solver *solver, const dgpml_solver_info *info,
                         double resident_before) {
    /* The difference between two runs leaves out what a call needs only once. */
    seconds_for(solver, 1);
    const double once = reductions;
    seconds_for(solver, 2);
    const double twice = reductions;
    messages = message_bytes = 0;
    seconds_for(solver, 1);
    const double own[] = {1e-6 * (double)info->bytes, peak_megabytes() - resident_before,
                          messages / info->stages, 1e-3 * message_bytes / info->stages,
                          (twice - once) - (reductions - twice)};
    double most[5];
    MPI_Reduce(own, most, 5, MPI_DOUBLE, MPI_MAX, 0, MPI_COMM_WORLD);
    if (info->rank == 0)
        printf("%d ranks: %.1f MB held, %.1f MB resident; %.0f messages and %.0f kB a stage; "
               "%.0f reductions a step\n",
               info->ranks, most[0], most[1], most[2], most[3], most[4]);
}

static void report_speed(dgpml_solver *solver, const dgpml_solver_info *info, int n) {
    dgpml_solver *threaded = info->rank == 0 ? make_solver(MPI_COMM_SELF, n, info->ranks) : NULL;
    const double per_step = 125.0 * n * n * n * info->stages;
    const double steps = ceil(NODE_STAGES_PER_TURN / per_step);
    double ratio[ROUNDS], rate[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        rest();
        const double on_ranks = seconds_for(solver, steps);
        rate[round] = 1e-6 * steps * per_step / on_ranks / info->ranks;
        ratio[round] = threaded ? seconds_for(threaded, steps) / on_ranks : 0;
    }
    rest();
    const double middle = median(ROUNDS, ratio);
    if (threaded)
        printf("%d^3 elements: ranks have %.2f of the speed of threads (quartiles %.2f and %.2f), "
               "at %.0f million node-stages a second each\n",
               n, middle, ratio[ROUNDS / 4], ratio[3 * ROUNDS / 4], median(ROUNDS, rate));
    dgpml_solver_destroy(threaded);
}

int main(int argc, char **argv) {
    int level;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    const int n = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 32;
    const double resident_before = peak_megabytes();
    dgpml_solver *solver = make_solver(MPI_COMM_WORLD, n, 1);
    dgpml_solver_info info = {.size = sizeof info};
    check(dgpml_solver_get_info(solver, &info));
    if (argc > 2)
        report_speed(solver, &info, n);
    else
        report_needs(solver, &info, resident_before);
    dgpml_solver_destroy(solver);
    MPI_Finalize();
    return 0;
}
