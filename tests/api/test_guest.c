/* The library is a guest: it leaves the process as it found it, and does not depend on its state.
 */
#define _GNU_SOURCE // NOLINT(*-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp): feenableexcept
#include "lifecycle.h"

#include <fenv.h>
#include <float.h>
#include <locale.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(__x86_64__) && defined(__GLIBC__)
#include <fpu_control.h>
#endif

#ifdef _OPENMP
#include <omp.h>
#endif

enum { TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW | FE_INEXACT };

typedef struct {
    int rounding, traps, flags;
    bool rounds_up, keeps_denormals;
} thread_mode;

/* Found by computing, since the C library may report the state of another unit. */
static thread_mode mode_now(void) {
    thread_mode mode = {fegetround(), fegetexcept(), fetestexcept(FE_ALL_EXCEPT), false, false};
    fenv_t saved;
    feholdexcept(&saved);
    volatile double tiny = DBL_MIN, half = tiny / 2, sum = 1 + tiny;
    mode.rounds_up = sum > 1;
    mode.keeps_denormals = half > 0;
    fesetenv(&saved);
    return mode;
}

static void assert_mode(thread_mode expected) {
    const thread_mode now = mode_now();
    assert_int_equal(now.rounding, expected.rounding);
    assert_int_equal(now.traps, expected.traps);
    assert_int_equal(now.flags, expected.flags);
    assert_int_equal(now.rounds_up, expected.rounds_up);
    assert_int_equal(now.keeps_denormals, expected.keeps_denormals);
}

static int check_in_callback(lifecycle *life) {
    assert_mode(*(thread_mode *)life->user);
    return 0;
}

static bool check_after_call(lifecycle *life, dgpml_status status) {
    OK(status);
    return check_in_callback(life);
}

static lifecycle plain, watched;

TEST(the_hosts_threads_keep_their_mode_and_openmp_its_settings) {
#ifdef _OPENMP
    omp_set_num_threads(3);
    omp_set_schedule(omp_sched_guided, 7);
    const int levels = omp_get_max_active_levels(), dynamic = omp_get_dynamic();
    plain = (lifecycle){.dim = 3, .options.threads = 2};
    live(&plain);
    int flushing = 0, changed = 0;
#pragma omp parallel num_threads(2) reduction(+ : flushing)
    {
        flushing += !mode_now().keeps_denormals;
        fesetround(FE_UPWARD);
        feclearexcept(FE_ALL_EXCEPT);
        feenableexcept(TRAPS);
    }
    live(&plain);
#pragma omp parallel num_threads(2) reduction(+ : changed)
    {
        const thread_mode mode = mode_now();
        changed += !mode.rounds_up || !mode.keeps_denormals || mode.flags;
        fesetenv(FE_DFL_ENV);
    }
    assert_int_equal(flushing, 0);
    assert_int_equal(changed, 0);
    omp_sched_t kind;
    int chunk;
    omp_get_schedule(&kind, &chunk);
    assert_true(kind == omp_sched_guided && chunk == 7 && omp_get_max_threads() == 3);
    assert_true(omp_get_max_active_levels() == levels && omp_get_dynamic() == dynamic);
    omp_set_num_threads(1);
#else
    skip();
#endif
}

TEST(no_trap_fires_and_the_hosts_rounding_changes_no_bit) {
    dgpml_kernel kernels[8];
    for (int i = 12 * available_kernels(kernels); i--;) {
        plain = (lifecycle){
            .dim = 2 + i % 2,
            .equation = (dgpml_equation)(i / 4 % 3),
            .options = {.precision = (dgpml_precision)(i / 2 % 2), .kernel = kernels[i / 12]}};
        if (plain.equation != DGPML_ACOUSTIC && plain.options.kernel == DGPML_KERNEL_BLAS)
            continue;
        plain.lossy = i % 12 < 8 && i % 5 == 0 && plain.options.kernel != DGPML_KERNEL_BLAS;
        plain.bent = i % 3 == 0 && plain.options.kernel != DGPML_KERNEL_BLAS;
        watched = plain;
        live(&plain);
        fesetround(FE_UPWARD);
        feclearexcept(FE_ALL_EXCEPT);
        feenableexcept(TRAPS);
        thread_mode host = mode_now();
        watched.user = &host;
        watched.in_callback = check_in_callback;
        watched.after_call = check_after_call;
        live(&watched);
        fesetenv(FE_DFL_ENV);
        assert_true(host.rounds_up && host.keeps_denormals);
        assert_memory_equal(watched.results, plain.results, sizeof plain.results);
    }
}

#if defined(_FPU_EXTENDED)
static int check_x87_control(lifecycle *life) {
    fpu_control_t now;
    _FPU_GETCW(now);
    assert_int_equal(now, *(fpu_control_t *)life->user);
    return 0;
}
#endif

TEST(a_lowered_x87_precision_stays_and_changes_no_bit) {
#if defined(_FPU_EXTENDED)
    const fpu_control_t precisions[] = {_FPU_SINGLE, _FPU_DOUBLE};
    for (int i = 0; i < 2; i++) {
        fpu_control_t lowered = (fpu_control_t)((_FPU_DEFAULT & ~_FPU_EXTENDED) | precisions[i]);
        plain = (lifecycle){.dim = 2};
        watched = (lifecycle){.dim = 2, .in_callback = check_x87_control, .user = &lowered};
        live(&plain);
        _FPU_SETCW(lowered);
        live(&watched);
        check_x87_control(&watched);
        fesetenv(FE_DFL_ENV);
        assert_memory_equal(watched.results, plain.results, sizeof plain.results);
    }
#else
    skip();
#endif
}

/* GCC clears them only where it optimises for speed. */
#if defined(__x86_64__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define CLEARS_UPPER_HALVES

static bool check_upper_halves(lifecycle *life, dgpml_status status) {
    static const unsigned char zeros[16][16];
    unsigned char halves[16][16];
    __asm__ volatile(".irp n,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\n"
                     "vextractf128 $1, %%ymm\\n, 16*\\n(%1)\n"
                     ".endr"
                     : "=m"(halves)
                     : "r"(halves));
    (void)life;
    OK(status);
    assert_memory_equal(halves, zeros, sizeof zeros);
    return false;
}
#endif

TEST(the_upper_halves_of_vector_registers_are_left_clear) {
    /* Otherwise they slow down all SSE code that follows, the host's too. */
#ifdef CLEARS_UPPER_HALVES
    if (!__builtin_cpu_supports("avx"))
        skip();
    for (int i = 0; i < 6; i++) {
        watched = (lifecycle){.dim = 2,
                              .equation = (dgpml_equation)(i % 3),
                              .bent = i >= 3,
                              .after_call = check_upper_halves};
        live(&watched);
    }
#else
    skip();
#endif
}

static int divide_by_zero(lifecycle *life) {
    volatile double zero = 0;
    life->results[LIFE_RESULTS - 1] = 1 / zero;
    return 0;
}

TEST(the_flags_that_a_callback_raises_stay_raised) {
    plain = (lifecycle){.dim = 2, .in_callback = divide_by_zero};
    feclearexcept(FE_ALL_EXCEPT);
    live(&plain);
    assert_int_equal(fetestexcept(FE_ALL_EXCEPT), FE_DIVBYZERO);
}

static void on_signal(int number) {
    (void)number;
}

TEST(signals_files_and_random_numbers_are_untouched_and_nothing_is_printed) {
    struct sigaction before[NSIG] = {0}, after;
    signal(SIGINT, on_signal);
    for (int number = 1; number < SIGRTMIN - 2; number++)
        sigaction(number, NULL, &before[number]);
    srand48(1);
    const long first_random = lrand48();
    srand48(1);
    FILE *capture = tmpfile();
    fflush(NULL);
    const int out = dup(STDOUT_FILENO), err = dup(STDERR_FILENO), next_file = dup(out);
    close(next_file);
    dup2(fileno(capture), STDOUT_FILENO);
    dup2(fileno(capture), STDERR_FILENO);

    plain = (lifecycle){.dim = 2, .options.threads = 2};
    live(&plain);
    const dgpml_status refused = dgpml_solver_step(NULL, 1);

    fflush(NULL);
    dup2(out, STDOUT_FILENO);
    dup2(err, STDERR_FILENO);
    struct stat printed;
    fstat(fileno(capture), &printed);
    assert_int_equal(refused, DGPML_ERR_ARGUMENT);
    assert_int_equal(printed.st_size, 0);
    assert_int_equal(dup(out), next_file);
    assert_int_equal(lrand48(), first_random);
    for (int number = 1; number < SIGRTMIN - 2; number++)
        assert_true(sigaction(number, NULL, &after) == 0 &&
                    after.sa_handler == before[number].sa_handler);
    signal(SIGINT, SIG_DFL);
    fclose(capture);
}

TEST(a_locale_with_decimal_commas_stays_and_changes_nothing) {
    plain = watched = (lifecycle){.dim = 2};
    live(&plain);
    if (!setlocale(LC_ALL, "de_DE"))
        skip();
    live(&watched);
    dgpml_material *material;
    REFUSED(dgpml_material_create_uniform(-1.5, 1, &material), DGPML_ERR_ARGUMENT, "is -1.5;");
    char text[8];
    snprintf(text, sizeof text, "%g", 1.5);
    setlocale(LC_ALL, "C");
    assert_string_equal(text, "1,5");
    assert_memory_equal(watched.results, plain.results, sizeof plain.results);
    assert_memory_equal(watched.tape, plain.tape, sizeof plain.tape);
}

TEST(no_denormal_arises_ahead_of_a_wave_or_in_a_field_near_underflow) {
    /* They are what would make such a run slow. */
    for (int single = 0; single < 2; single++) {
        setup strip = unit_box(2, 2, 1);
        strip.elements[0] = 400;
        strip.upper[0] = 400;
        strip.precision = (dgpml_precision)single;
        dgpml_solver *solver = make_solver(&strip);
        set_pulse(solver, (pulse){1, {0}, 0.01});
        take_steps(solver, 20, stable_step_of(solver));
        double *q = state_of(solver), least = 1;
        for (size_t i = 0; i < size_of(solver); i++) {
            assert_true(isfinite(q[i]));
            least = q[i] != 0 ? fmin(least, fabs(q[i])) : least;
        }
        const double least_normal = single ? FLT_MIN : DBL_MIN;
        assert_true(least >= least_normal && least < 1e6 * least_normal);
        free(q);
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hosts_threads_keep_their_mode_and_openmp_its_settings),
        cmocka_unit_test(no_trap_fires_and_the_hosts_rounding_changes_no_bit),
        cmocka_unit_test(a_lowered_x87_precision_stays_and_changes_no_bit),
        cmocka_unit_test(the_upper_halves_of_vector_registers_are_left_clear),
        cmocka_unit_test(the_flags_that_a_callback_raises_stay_raised),
        cmocka_unit_test(signals_files_and_random_numbers_are_untouched_and_nothing_is_printed),
        cmocka_unit_test(a_locale_with_decimal_commas_stays_and_changes_nothing),
        cmocka_unit_test(no_denormal_arises_ahead_of_a_wave_or_in_a_field_near_underflow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
