/* A solver's own threads, in a host that has no OpenMP. */
#include "support.h"

#include <dirent.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static dgpml_solver *start(int threads) {
    setup box = unit_box(2, 4, 80);
    box.threads = threads;
    dgpml_solver *solver = make_solver(&box);
    set_pulse(solver, (pulse){2, {0.4, 0.5}, 9});
    return solver;
}

static double energy_after_a_step(dgpml_solver *solver) {
    take_steps(solver, 1, stable_step_of(solver));
    return energy_of(solver);
}

/* The energies after one and two steps on one thread. */
static double expected[2];

static int run_alone(void **unused) {
    (void)unused;
    dgpml_solver *solver = start(1);
    for (int i = 0; i < 2; i++)
        expected[i] = energy_after_a_step(solver);
    dgpml_solver_destroy(solver);
    return !(expected[1] > 0 && expected[1] != expected[0]);
}

/* A child that hangs is ended by its alarm. */
static void assert_in_child(bool (*holds)(dgpml_solver *), dgpml_solver *solver) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(120);
        _exit(!holds(solver));
    }
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
}

static int count_threads(void) {
    DIR *tasks = opendir("/proc/self/task");
    int count = -2;
    while (tasks && readdir(tasks))
        count++;
    if (tasks)
        closedir(tasks);
    return count;
}

static bool goes_on(dgpml_solver *solver) {
    const bool same = energy_after_a_step(solver) == expected[1] && count_threads() == 3;
    dgpml_solver_destroy(solver);
    return same;
}

static bool starts_anew(dgpml_solver *inherited) {
    dgpml_solver_destroy(inherited);
    return energy_after_a_step(start(2)) == expected[0];
}

TEST(a_child_of_fork_goes_on_or_starts_anew_with_the_same_bits) {
    dgpml_solver *solver = start(3);
    assert_true(energy_after_a_step(solver) == expected[0]);
    assert_in_child(goes_on, solver);
    assert_in_child(starts_anew, solver);
    assert_true(energy_after_a_step(solver) == expected[1]);
    dgpml_solver_destroy(solver);
}

/* Leaves the address space room for the solver, but not for the stacks of all threads. */
static bool makes_do_with_fewer(dgpml_solver *unused) {
    (void)unused;
    char pages[64] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    if (!file || !fgets(pages, sizeof pages, file))
        return false;
    const rlim_t cap = (rlim_t)(strtol(pages, NULL, 10) * sysconf(_SC_PAGESIZE)) + (60 << 20);
    setrlimit(RLIMIT_AS, &(struct rlimit){cap, cap});
    dgpml_solver *solver = start(64);
    return info_of(solver).threads < 64 && energy_after_a_step(solver) == expected[0];
}

TEST(threads_that_the_system_refuses_are_done_without) {
    if (getenv("DGPML_TEST_EMULATED"))
        skip();
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
    skip(); /* It ends a process that runs out of address space. */
#endif
#endif
    assert_in_child(makes_do_with_fewer, NULL);
}

TEST(zero_threads_follow_the_variables_of_openmp) {
    static const struct {
        const char *threads, *limit;
        int expected;
    } cases[] = {{"1", "", 1}, {"3", "", 3}, {"3,2", "junk", 3}, {"5", "2", 2}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        setenv("OMP_NUM_THREADS", cases[i].threads, 1);
        setenv("OMP_THREAD_LIMIT", cases[i].limit, 1);
        dgpml_solver *solver = start(0);
        assert_int_equal(info_of(solver).threads, cases[i].expected);
        dgpml_solver_destroy(solver);
    }
    unsetenv("OMP_THREAD_LIMIT");
}

TEST(a_signal_that_the_host_blocks_later_stays_pending) {
    dgpml_solver *solver = start(3);
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    kill(getpid(), SIGUSR1); /* A thread that took it would end the process. */
    energy_after_a_step(solver);
    assert_int_equal(sigtimedwait(&signals, NULL, &(struct timespec){0}), SIGUSR1);
    dgpml_solver_destroy(solver);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_of_fork_goes_on_or_starts_anew_with_the_same_bits),
        cmocka_unit_test(threads_that_the_system_refuses_are_done_without),
        cmocka_unit_test(zero_threads_follow_the_variables_of_openmp),
        cmocka_unit_test(a_signal_that_the_host_blocks_later_stays_pending),
    };
    return cmocka_run_group_tests(tests, run_alone, NULL);
}
