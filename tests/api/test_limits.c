/* Sizes past the limits, or past the memory there is, are refused at once. The process runs under a
 * cap on its memory and its time, so a refusal that came too late would kill it. */
#include "heap.h"
#include "options.h"
#include "support.h"

#include <sys/resource.h>

/* A sanitizer reserves far more addresses than any cap allows. */
#ifndef __has_feature
#define __has_feature(name) 0 // NOLINT(*-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#define IS_SANITIZED 1
#else
#define IS_SANITIZED 0
#endif

static void assert_nothing_large_was_asked_for(void) {
    assert_below((double)heap.requested_bytes, 1e7);
    heap.requested_bytes = 0;
}

TEST(a_mesh_of_more_than_two_to_the_32_values_has_its_exact_size_and_is_refused) {
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *material;
    dgpml_solver *solver;
    size_t bytes[2];
    OK(dgpml_basis_create(DGPML_GL, 3, &basis));
    OK(dgpml_material_create_uniform(1, 1, &material));
    for (int i = 0; i < 2; i++) {
        const int n = 2048 << i; /* 2^33 and 2^36 elements, which are 0 in 32 bits */
        OK(dgpml_mesh_create_uniform(3, (double[]){0, 0, 0}, (double[]){1, 1, 1}, (int[]){n, n, n},
                                     &mesh));
        OK(dgpml_solver_estimate_memory(basis, mesh, material, NULL, NULL, &bytes[i]));
        REFUSED(dgpml_solver_create(basis, mesh, material, NULL, NULL, &solver), DGPML_ERR_MEMORY,
                "GB of memory");
        dgpml_mesh_destroy(mesh);
    }
    assert_true((double)bytes[0] > 0x1p33 * 64 * 4 * 8);
    assert_near((double)bytes[1] / (double)bytes[0], 8, 0.01);
    assert_nothing_large_was_asked_for();

    const int most = 1 << 20;
    OK(dgpml_mesh_create_uniform(3, (double[]){0, 0, 0}, (double[]){1, 1, 1},
                                 (int[]){most, most, most}, &mesh));
    heap.requested_bytes = 0;
    REFUSED(dgpml_solver_estimate_memory(basis, mesh, material, NULL, NULL, bytes), DGPML_ERR_LIMIT,
            "size_t");
    REFUSED(dgpml_solver_create(basis, mesh, material, NULL, NULL, &solver), DGPML_ERR_MEMORY,
            "GB of memory");
    assert_nothing_large_was_asked_for();
    dgpml_mesh_destroy(mesh);
    dgpml_basis_destroy(basis);
    dgpml_material_destroy(material);
}

static int uniform_window(const size_t *first, const size_t *count, void *density, void *speed,
                          void *last) {
    (void)density;
    for (size_t i = 0; i < count[0] * count[1] * count[2]; i++)
        ((double *)speed)[i] = 1;
    *(size_t *)last = first[0] + count[0] - 1;
    return 0;
}

TEST(a_model_of_more_than_two_to_the_32_values_is_refused_whole_and_exact_in_windows) {
    dgpml_grid grid = {.size = sizeof grid,
                       .dim = 2,
                       .order = DGPML_LAST_AXIS_FASTEST,
                       .shape = {(size_t)1 << 33, (size_t)1 << 31},
                       .spacing = {1, 1}};
    dgpml_material *material;
    REFUSED(dgpml_material_create_grid(&grid, NULL, (double[]){1}, &material), DGPML_ERR_MEMORY,
            "the grid");
    size_t last = 0;
    OK(dgpml_material_create_windowed(&grid, uniform_window, &last, &material));
    setup box = unit_box(2, 1, 2);
    box.material = material;
    box.lower[0] = 0x1p33 - 8;
    box.upper[0] = 0x1p33;
    dgpml_solver_destroy(make_solver(&box));
    assert_true(last == grid.shape[0] - 1);
    box.lower[0] = 0;
    dgpml_solver *solver;
    REFUSED(try_solver(&box, &solver), DGPML_ERR_MEMORY, "GB of memory");
    dgpml_material_destroy(material);
    assert_nothing_large_was_asked_for();
}

TEST(so_are_recordings_wavelets_and_lists_of_points) {
    const setup box = unit_box(2, 1, 2);
    dgpml_solver *solver = make_solver(&box);
    dgpml_wavelet *wavelet;
    double x[] = {0.3, 0.3};
    size_t recording;
    for (size_t count = (size_t)1 << 36; count; count <<= 9) {
        REFUSED(dgpml_wavelet_create_sampled(count, x, 0, 1, &wavelet), DGPML_ERR_MEMORY,
                "the wavelet");
        REFUSED(dgpml_solver_probe(solver, DGPML_PRESSURE, count, x, x), DGPML_ERR_MEMORY,
                "points");
        REFUSED(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, count, x, 1, &recording),
                DGPML_ERR_MEMORY, "points");
    }
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, x, 0x1p-36, &recording));
    REFUSED(dgpml_solver_advance(solver, 1), DGPML_ERR_MEMORY, "a recording");
    REFUSED(dgpml_solver_step(solver, 1e300), DGPML_ERR_MEMORY, "a recording");
    assert_true(time_of(solver) == 0);
    dgpml_solver_destroy(solver);
    assert_nothing_large_was_asked_for();
}

static int count_calls(const double *x, const double *centre, double *density, double *speed,
                       void *calls) {
    (void)x;
    (void)centre;
    *density = *speed = 1;
    return ++*(int *)calls;
}

TEST(a_problem_just_past_the_cap_is_refused_before_its_material_is_sampled) {
    if (IS_SANITIZED)
        skip();
    int calls = 0;
    setup box = unit_box(3, 4, 50); /* 1.3 GB */
    box.medium = count_calls;
    box.user = &calls;
    dgpml_solver *solver;
    REFUSED(try_solver(&box, &solver), DGPML_ERR_MEMORY, "this process can have 1 GB");
    assert_int_equal(calls, 0);
    assert_nothing_large_was_asked_for();
}

static dgpml_survey *survey_on_land(void) {
    dgpml_survey *survey;
    OK(create_survey("shape=12,9 spacing=25 source=60,40 receivers=90,0 frequency=5 duration=0.2 "
                     "free_surface=1 accuracy=0.05",
                     &survey));
    return survey;
}

static int count_points(const double *x, size_t surface, double *coordinate, void *calls) {
    (void)x;
    (void)surface;
    *coordinate = 0;
    return ++*(int *)calls;
}

TEST(so_are_surfaces_walls_losses_and_the_lists_of_a_survey) {
    const double x[] = {1, 2};
    const size_t many = (size_t)1 << 40;
    dgpml_mesh *flat, *bent;
    int calls = 0;
    OK(dgpml_mesh_create_uniform(3, (double[]){0, 0, 0}, (double[]){1, 1, 1},
                                 (int[]){1 << 16, 1 << 16, 2}, &flat));
    REFUSED(dgpml_mesh_create_bent(flat, 1, (int[]){0}, count_points, &calls, &bent),
            DGPML_ERR_MEMORY, "surfaces");
    assert_int_equal(calls, 0);
    dgpml_mesh_destroy(flat);

    dgpml_wall *wall;
    REFUSED(dgpml_wall_create_impedance(many, x, x, x, 0, &wall), DGPML_ERR_LIMIT, "count");

    const dgpml_grid grid = {sizeof grid, 2, DGPML_LAST_AXIS_FASTEST, .shape = {1 << 20, 1 << 20},
                             .spacing = {1, 1}};
    const dgpml_attenuation law = {.size = sizeof law};
    dgpml_material *base, *lossy;
    OK(dgpml_material_create_uniform(1, 1, &base));
    REFUSED(dgpml_material_create_lossy_grid(base, &law, &grid, x, NULL, &lossy), DGPML_ERR_MEMORY,
            "the grid");

    dgpml_survey *survey = survey_on_land();
    dgpml_plan *plan;
    REFUSED(dgpml_survey_set_numbers(survey, "wavelet", many, x), DGPML_ERR_LIMIT, "`wavelet`");
    OK(dgpml_survey_set_number(survey, "no_unit_check", 1));
    OK(dgpml_survey_set_text(survey, "receivers", "0,0:1,1:500000000"));
    if (!IS_SANITIZED) /* Without the cap they may fit. */
        REFUSED(dgpml_plan_create(survey, base, &plan), DGPML_ERR_MEMORY, "`receivers`");
    dgpml_survey_destroy(survey);
    dgpml_material_destroy(base);
    assert_nothing_large_was_asked_for();
}

static int stop_at_once(double done, void *user) {
    (void)user;
    return done > 0;
}

/* Returns whether it got as far as a step. */
static bool plan_and_begin(const dgpml_survey *survey, const dgpml_material *material) {
    enum { ROOM = 1 << 12 };
    static double traces[ROOM];
    dgpml_plan *plan;
    double size = 0, bytes = 0;
    dgpml_status status = dgpml_plan_create(survey, material, &plan);
    if (status == DGPML_OK) {
        OK(dgpml_plan_get_number(plan, "gather_size", &size));
        OK(dgpml_plan_get_number(plan, "bytes", &bytes));
    }
    /* One that fits under the cap but is large is no fault, only slow. */
    const bool is_slow = size > ROOM || (bytes > 1e7 && bytes < 1e9);
    if (status == DGPML_OK && !is_slow && (!IS_SANITIZED || bytes < 1e7))
        status = dgpml_plan_shoot(plan, material, 0, 1, (size_t)size, traces, stop_at_once, NULL);
    dgpml_plan_destroy(plan);
    if (status != DGPML_OK && status != DGPML_STOPPED && status != DGPML_ERR_MEMORY &&
        !strchr(dgpml_last_error(), '`'))
        fail_msg("no option is named: %s", dgpml_last_error());
    return status == DGPML_STOPPED;
}

TEST(any_size_of_any_option_is_planned_or_refused_by_name) {
    static const double sizes[] = {1e-300, 1e-30, 1e-9, 1e9, 1e30, 1e300};
    dgpml_material *rock;
    OK(dgpml_material_create_elastic_uniform(2000, 3000, 1600, &rock));
    int begun = 0;
    for (size_t index = 0; index < dgpml_survey_option_count(); index++) {
        dgpml_option option = {.size = sizeof option};
        OK(dgpml_survey_get_option(index, &option));
        for (size_t i = 0; i < 2 * COUNT(sizes); i++) {
            const double pair[] = {0, sizes[i / 2]};
            dgpml_survey *survey = survey_on_land();
            if (dgpml_survey_set_numbers(survey, option.name, 1 + i % 2, pair + 1 - i % 2) ==
                DGPML_OK)
                begun += plan_and_begin(survey, rock);
            dgpml_survey_destroy(survey);
        }
    }
    assert_true(begun > 20);
    dgpml_material_destroy(rock);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_mesh_of_more_than_two_to_the_32_values_has_its_exact_size_and_is_refused),
        cmocka_unit_test(
            a_model_of_more_than_two_to_the_32_values_is_refused_whole_and_exact_in_windows),
        cmocka_unit_test(so_are_recordings_wavelets_and_lists_of_points),
        cmocka_unit_test(a_problem_just_past_the_cap_is_refused_before_its_material_is_sampled),
        cmocka_unit_test(so_are_surfaces_walls_losses_and_the_lists_of_a_survey),
        cmocka_unit_test(any_size_of_any_option_is_planned_or_refused_by_name),
    };
    const rlim_t memory = 1000000000, seconds = 20;
    if (!IS_SANITIZED)
        setrlimit(RLIMIT_AS, &(struct rlimit){memory, memory});
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds});
    return cmocka_run_group_tests(tests, NULL, NULL);
}
