/* Solvers in the host's own threads. ThreadSanitizer runs this too. */
#include "lifecycle.h"

#include <pthread.h>

#ifdef _OPENMP
#include <omp.h>
#endif

enum { THREADS = 3 };

static lifecycle lives[THREADS], expected;

static void in_threads(void *(*work)(void *), void *items, size_t size) {
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, (char *)items + i * size), 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
}

static void prepare_lives(void) {
    expected = (lifecycle){.dim = 3, .options.threads = 1};
    live(&expected);
    for (int i = 0; i < THREADS; i++)
        lives[i] = (lifecycle){.dim = 3, .options.threads = i};
}

static void assert_lives(void) {
    for (int i = 0; i < THREADS; i++)
        assert_memory_equal(lives[i].results, expected.results, sizeof expected.results);
}

static void *live_in_thread(void *life) {
    live(life);
    return NULL;
}

TEST(solvers_run_side_by_side) {
    prepare_lives();
    in_threads(live_in_thread, lives, sizeof *lives);
    assert_lives();
}

TEST(solvers_run_inside_the_hosts_parallel_region) {
    prepare_lives();
#ifdef _OPENMP
#pragma omp parallel for num_threads(THREADS)
#endif
    for (int i = 0; i < THREADS; i++)
        live(&lives[i]);
    assert_lives();
}

TEST(zero_threads_follow_the_hosts_openmp) {
#if defined(_OPENMP) && defined(__ELF__)
    const int before = omp_get_max_threads();
    omp_set_num_threads(3);
    const setup box = unit_box(2, 4, 80);
    dgpml_solver *solver = make_solver(&box);
    assert_int_equal(info_of(solver).threads, 3);
    dgpml_solver_destroy(solver);
    omp_set_num_threads(before);
#else
    skip();
#endif
}

typedef struct {
    int number;
    const dgpml_solver *solver;
    const dgpml_material *material;
    const dgpml_wavelet *wavelet;
    double answers[4];
    tape checkpoint;
    char message[200];
} reader;

static void *read_in_thread(void *item) {
    reader *r = item;
    const double x[] = {0.3, 0.4};
    r->answers[0] = energy_of(r->solver);
    r->answers[1] = probe(r->solver, DGPML_PRESSURE, x);
    r->answers[2] = max_pressure(r->solver);
    r->checkpoint = saved(r->solver);

    setup box = unit_box(2, 2, 3);
    box.material = r->material;
    dgpml_solver *own = make_solver(&box);
    OK(dgpml_solver_add_source(own, x, r->wavelet, 1));
    REFUSED(dgpml_solver_step(own, -r->number), DGPML_ERR_ARGUMENT, "dt");
    OK(dgpml_solver_advance(own, 0.5));
    r->answers[3] = energy_of(own);
    dgpml_solver_destroy(own);
    snprintf(r->message, sizeof r->message, "%s", dgpml_last_error());
    return NULL;
}

TEST(threads_share_handles_and_const_calls_but_not_their_errors) {
    const setup box = unit_box(2, 3, 6);
    dgpml_solver *solver = make_solver(&box);
    set_pulse(solver, (pulse){2, {0.4, 0.5}, 9});
    dgpml_material *material;
    dgpml_wavelet *wavelet;
    OK(dgpml_material_create_uniform(1, 2, &material));
    OK(dgpml_wavelet_create_ricker(3, 0.2, &wavelet));
    reader readers[THREADS + 1];
    for (int i = 0; i <= THREADS; i++)
        readers[i] =
            (reader){.number = i + 1, .solver = solver, .material = material, .wavelet = wavelet};
    reader *alone = &readers[THREADS];
    read_in_thread(alone);
    in_threads(read_in_thread, readers, sizeof *readers);
    for (int i = 0; i <= THREADS; i++) {
        for (size_t k = 0; k < COUNT(alone->answers); k++)
            assert_same_signal(&readers[i].answers[k], &alone->answers[k], 1);
        assert_memory_equal(readers[i].checkpoint.bytes, alone->checkpoint.bytes,
                            alone->checkpoint.size);
        assert_int_equal(strtol(readers[i].message + strlen("dt is "), NULL, 10), -i - 1);
        free(readers[i].checkpoint.bytes);
    }
    assert_string_equal(dgpml_last_error(), alone->message);
    dgpml_material_destroy(material);
    dgpml_wavelet_destroy(wavelet);
    dgpml_solver_destroy(solver);
}

TEST(the_threads_of_one_solver_share_nothing_that_they_write) {
    /* The larger mesh has a wavefront. A sanitizer sees the loads of the narrowest vectors only. */
    for (int elements = 7; elements < 100; elements += 66) {
        dgpml_solver *solvers[2];
        for (int i = 0; i < 2; i++) {
            setup box = unit_box(2, 4, elements);
            box.layer[0] = box.layer[3] = 0.15;
            box.kernel = DGPML_KERNEL_BASELINE;
            box.threads = 1 + 2 * i;
            solvers[i] = make_solver(&box);
            set_pulse(solvers[i], (pulse){2, {0.4, 0.5}, 9});
            size_t recording;
            add_gaussian_source(solvers[i], (double[]){0.5, 0.33}, 0, 0.01);
            OK(dgpml_solver_add_receivers(solvers[i], DGPML_PRESSURE, 2,
                                          (double[]){0.1, 0.1, 0.9, 0.9}, 1e-4, &recording));
            take_steps(solvers[i], 1, stable_step_of(solvers[i]));
        }
        assert_same_run(solvers[0], solvers[1]);
        dgpml_solver_destroy(solvers[0]);
        dgpml_solver_destroy(solvers[1]);
    }
}

/* The larger mesh has a wavefront on each thread. Between steps the threads share the batches out
 * anew, by the time that they took. */
TEST(nor_do_they_in_the_leapfrog_on_fitted_nodes_in_an_effective_medium) {
    for (int elements = 12; elements < 200; elements += 98) {
        generator g = {5};
        setup box = unit_box(2, 5, elements);
        box.layer[0] = box.layer[3] = 0.15;
        box.kernel = DGPML_KERNEL_BASELINE;
        box.family = DGPML_FITTED;
        box.integrator = DGPML_LEAPFROG;
        dgpml_material *grid = random_grid(&g, &box, 3);
        box.material = grid;
        dgpml_solver *solvers[THREADS];
        for (int i = 0; i < THREADS; i++) {
            box.threads = 1 + i;
            solvers[i] = make_solver(&box);
            set_pulse(solvers[i], (pulse){2, {0.4, 0.5}, 9});
            size_t recording;
            add_gaussian_source(solvers[i], (double[]){0.5, 0.33}, 0, 0.01);
            OK(dgpml_solver_add_receivers(solvers[i], DGPML_PRESSURE, 2,
                                          (double[]){0.1, 0.1, 0.9, 0.9}, 1e-4, &recording));
            take_steps(solvers[i], elements < 100 ? 20 : 2, stable_step_of(solvers[i]));
            assert_same_run(solvers[0], solvers[i]);
        }
        for (int i = 0; i < THREADS; i++)
            dgpml_solver_destroy(solvers[i]);
        dgpml_material_destroy(grid);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solvers_run_side_by_side),
        cmocka_unit_test(solvers_run_inside_the_hosts_parallel_region),
        cmocka_unit_test(zero_threads_follow_the_hosts_openmp),
        cmocka_unit_test(threads_share_handles_and_const_calls_but_not_their_errors),
        cmocka_unit_test(the_threads_of_one_solver_share_nothing_that_they_write),
        cmocka_unit_test(nor_do_they_in_the_leapfrog_on_fitted_nodes_in_an_effective_medium),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
