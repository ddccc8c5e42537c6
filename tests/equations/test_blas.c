/* OpenBLAS hangs when it is refused memory, and has threads of its own. Each case runs in a child,
 * which loads it afresh, and which a cap on its processor time ends if it spins. */
#include "support.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SOLVED = 10, REFUSED_BY_NAME, WRONG };

static dgpml_status create(int threads, dgpml_solver **solver) {
    setup box = unit_box(2, 4, 12);
    box.kernel = DGPML_KERNEL_BLAS;
    box.threads = threads;
    return try_solver(&box, solver);
}

/* Destroys the solver. */
static double energy_after_steps(dgpml_solver *solver) {
    set_pulse(solver, (pulse){2, {0.5, 0.5}, 9});
    take_steps(solver, 1, stable_step_of(solver));
    const double energy = energy_of(solver);
    dgpml_solver_destroy(solver);
    return energy;
}

static int solve(int threads) {
    dgpml_solver *solver;
    const dgpml_status status = create(threads, &solver);
    if (status == DGPML_OK)
        return energy_after_steps(solver) > 0 ? SOLVED : WRONG;
    return status == DGPML_ERR_MEMORY && strstr(dgpml_last_error(), "OpenBLAS") ? REFUSED_BY_NAME
                                                                                : WRONG;
}

static int in_child(int (*run)(int), int threads, int resource, rlim_t megabytes) {
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        setenv("CMOCKA_TEST_ABORT", "1", 1);
        setenv("OPENBLAS_NUM_THREADS", threads == 1 ? "1" : "2", 1);
        setrlimit(RLIMIT_CPU, &(struct rlimit){10, 10});
        setrlimit(resource, &(struct rlimit){megabytes << 20, megabytes << 20});
        exit(run(threads)); /* which waits for OpenBLAS's threads */
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : WRONG;
}

TEST(under_any_cap_the_kernel_runs_or_is_refused_by_name) {
    for (int i = 0; i < 4; i++) {
        const int threads = 1 + i % 2, resource = i / 2 ? RLIMIT_DATA : RLIMIT_AS;
        assert_int_equal(in_child(solve, threads, resource, 120), REFUSED_BY_NAME);
        for (rlim_t megabytes = 150; megabytes < 600; megabytes += 60)
            assert_in_range(in_child(solve, threads, resource, megabytes), SOLVED, REFUSED_BY_NAME);
        assert_int_equal(in_child(solve, threads, resource, 800), SOLVED);
    }
}

static int solve_twice_with_the_room_taken(int threads) {
    dgpml_solver *solver;
    OK(create(threads, &solver));
    const size_t piece = 16 << 20;
    void *last = NULL;
    for (void *next;
         (next = mmap(NULL, piece, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) != MAP_FAILED;)
        last = next;
    munmap(last, piece);
    return energy_after_steps(solver) > 0 ? solve(threads) : WRONG;
}

TEST(the_host_may_use_up_the_room_once_a_solver_exists) {
    assert_int_equal(in_child(solve_twice_with_the_room_taken, 1, RLIMIT_AS, 800), SOLVED);
}

static double parents_energy;

static int match_parent(int threads) {
    dgpml_solver *solver;
    OK(create(threads, &solver));
    return energy_after_steps(solver) == parents_energy ? SOLVED : WRONG;
}

static int solve_and_fork(int threads) {
    dgpml_solver *solver;
    OK(create(1, &solver));
    parents_energy = energy_after_steps(solver);
    return parents_energy > 0 ? in_child(match_parent, threads, RLIMIT_AS, 800) : WRONG;
}

TEST(a_child_gets_the_same_bits_after_openblas_has_started_its_threads) {
    assert_int_equal(in_child(solve_and_fork, 2, RLIMIT_AS, 800), SOLVED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(under_any_cap_the_kernel_runs_or_is_refused_by_name),
        cmocka_unit_test(the_host_may_use_up_the_room_once_a_solver_exists),
        cmocka_unit_test(a_child_gets_the_same_bits_after_openblas_has_started_its_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
