/* MPI belongs to the host. The tests run in order, on two ranks, from before MPI_Init() to after
 * MPI_Finalize(). */
#include "ranks.h"

static MPI_Comm chosen;

static dgpml_status create_on_chosen(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                     const dgpml_material *material, const dgpml_pml *pml,
                                     const dgpml_solver_options *options, dgpml_solver **out) {
    return dgpml_mpi_solver_create(chosen, basis, mesh, material, pml, options, out);
}

static dgpml_status try_on(MPI_Comm comm, dgpml_solver **solver) {
    setup d = unit_box(2, 2, 6);
    d.create = create_on_chosen;
    d.threads = 2;
    chosen = comm;
    return try_solver(&d, solver);
}

TEST(mpi_is_not_started_for_the_host) {
    dgpml_solver *solver;
    REFUSED(try_on(MPI_COMM_WORLD, &solver), DGPML_ERR_STATE, "call MPI_Init first");
    REFUSED(dgpml_mpi_solver_create_fortran(0, NULL, NULL, NULL, NULL, NULL, &solver),
            DGPML_ERR_STATE, "call MPI_Init first");
    assert_null(solver);
    int initialized;
    MPI_Initialized(&initialized);
    assert_false(initialized);
    MPI_Init(NULL, NULL);
}

TEST(only_an_intracommunicator_will_do) {
    dgpml_solver *solver;
    REFUSED(try_on(MPI_COMM_NULL, &solver), DGPML_ERR_ARGUMENT, "MPI_COMM_NULL");
    REFUSED(dgpml_mpi_solver_create_fortran(12345, NULL, NULL, NULL, NULL, NULL, &solver),
            DGPML_ERR_ARGUMENT, "no communicator");
    MPI_Comm between;
    MPI_Intercomm_create(MPI_COMM_SELF, 0, MPI_COMM_WORLD, 1 - my_rank(), 0, &between);
    REFUSED(try_on(between, &solver), DGPML_ERR_ARGUMENT, "intercommunicator");
    MPI_Comm_free(&between);
}

TEST(the_hosts_communicator_stays_the_hosts) {
    MPI_Comm comm;
    MPI_Comm_dup(MPI_COMM_WORLD, &comm);
    int received = -1, sent = my_rank();
    MPI_Request pending;
    MPI_Irecv(&received, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, comm, &pending);
    dgpml_solver *solver;
    OK(try_on(comm, &solver));
    set_pulse(solver, (pulse){2, {0.5, 0.5}, 9});
    OK(dgpml_solver_advance(solver, 0.1));
    MPI_Send(&sent, 1, MPI_INT, 1 - sent, 0, comm);
    MPI_Wait(&pending, MPI_STATUS_IGNORE);
    assert_int_equal(received, 1 - sent);

    MPI_Errhandler handler;
    MPI_Comm_get_errhandler(comm, &handler);
    assert_true(handler == MPI_ERRORS_ARE_FATAL);
    MPI_Comm_free(&comm);
    OK(dgpml_solver_advance(solver, 0.2));
    dgpml_solver_destroy(solver);
}

TEST(no_thread_is_started_where_mpi_allows_none) {
    int level;
    MPI_Query_thread(&level);
    assert_int_equal(level, MPI_THREAD_SINGLE);
    dgpml_solver *solver;
    OK(try_on(MPI_COMM_WORLD, &solver));
    assert_int_equal(info_of(solver).threads, 1);
    dgpml_solver_destroy(solver);
}

TEST(a_solver_that_outlives_mpi_refuses_to_run_and_can_be_destroyed) {
    dgpml_solver *solver, *late;
    OK(try_on(MPI_COMM_WORLD, &solver));
    MPI_Finalize();
    REFUSED(dgpml_solver_advance(solver, 1), DGPML_ERR_IO, "MPI has been finalised");
    REFUSED(dgpml_solver_step(solver, 1), DGPML_ERR_IO, "MPI has been finalised");
    REFUSED(try_on(MPI_COMM_WORLD, &late), DGPML_ERR_STATE, "MPI has been finalised");
    dgpml_solver_destroy(solver);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mpi_is_not_started_for_the_host),
        cmocka_unit_test(only_an_intracommunicator_will_do),
        cmocka_unit_test(the_hosts_communicator_stays_the_hosts),
        cmocka_unit_test(no_thread_is_started_where_mpi_allows_none),
        cmocka_unit_test(a_solver_that_outlives_mpi_refuses_to_run_and_can_be_destroyed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
