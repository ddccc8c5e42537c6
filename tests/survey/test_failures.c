/* Each allocation and each window of the material fails in turn, and nothing leaks. */
#include "heap.h"
#include "small_survey.h"

static dgpml_status drive(const dgpml_plan *plan, const dgpml_material *material, size_t count,
                          double *traces) {
    dgpml_solver *solver = NULL;
    dgpml_status status = dgpml_plan_create_solver(plan, material, 0, 0, &solver);
    status = status ? status : dgpml_solver_advance(solver, 0.02);
    status = status ? status : dgpml_plan_get_traces(plan, material, 0, solver, count, traces);
    dgpml_solver_destroy(solver);
    return status;
}

static dgpml_status live(slope *earth) {
    static const char *const options[][2] = {{"duration", "0.02"},
                                             {"wavelet", "0,0,1,3,1,0,0,0"},
                                             {"wavelet_interval", "0.002"},
                                             {"no_unit_check", ""},
                                             {"aperture", "30"},
                                             {"moving_receivers", ""},
                                             {"receivers", "-200,60,10,60"},
                                             {"accuracy", "0.1"}};
    dgpml_material *material = NULL;
    dgpml_survey *survey = NULL, *pinned = NULL;
    dgpml_plan *plan = NULL;
    double traces[6];
    size_t length;
    dgpml_status status = create_slope(earth, &material);
    status = status ? status : create_small_survey(&survey);
    status = status ? status : dgpml_survey_set_numbers(survey, "frequency", 0, NULL);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        status = status ? status : dgpml_survey_set_text(survey, options[i][0], options[i][1]);
    status = status ? status : dgpml_plan_create(survey, material, &plan);
    status = status ? status : dgpml_plan_get_text(plan, "summary", 0, NULL, &length);
    status = status ? status : dgpml_plan_create_survey(plan, &pinned);
    status = status ? status : dgpml_plan_shoot(plan, material, 0, 1, 6, traces, NULL, NULL);
    status = status ? status : drive(plan, material, 6, traces);
    dgpml_plan_destroy(plan);
    dgpml_survey_destroy(pinned);
    dgpml_survey_destroy(survey);
    dgpml_material_destroy(material);
    return status;
}

/* The slope, with a density that changes from each sample to the next, and a flat contrast. */
static int fill_rough(const size_t *first, const size_t *count, void *density, void *speed,
                      void *user) {
    for (size_t i = 0; i < count[0] * count[1]; i++) {
        const size_t depth = first[1] + i % count[1];
        ((float *)density)[i] = depth > 3 ? 9000.0F : depth % 2 ? 1000.0F : 2000.0F;
    }
    return fill_slope(first, count, density, speed, user);
}

/* Fitted nodes, the leapfrog and its warp, and a fine patch round the source. */
static dgpml_status live_roughly(slope *earth) {
    static const char *const options[][2] = {
        {"source", "40,20"},  {"receivers", "60,30"},      {"frequency", "10"}, {"delay", "0.1"},
        {"duration", "0.02"}, {"sample_interval", "0.01"}, {"accuracy", "0.3"}, {"threads", "1"}};
    dgpml_grid grid = small_grid();
    grid.shape[0] = grid.shape[1] = 6;
    grid.spacing[0] = grid.spacing[1] = 30;
    grid.uniform_density = 0;
    dgpml_material *material = NULL;
    dgpml_survey *survey = NULL;
    dgpml_plan *plan = NULL;
    double traces[3];
    dgpml_status status = dgpml_material_create_windowed(&grid, fill_rough, earth, &material);
    status = status ? status : dgpml_survey_create(&survey);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        status = status ? status : dgpml_survey_set_text(survey, options[i][0], options[i][1]);
    status = status ? status : dgpml_plan_create(survey, material, &plan);
    status = status ? status : dgpml_plan_shoot(plan, material, 0, 1, 3, traces, NULL, NULL);
    dgpml_plan_destroy(plan);
    dgpml_survey_destroy(survey);
    dgpml_material_destroy(material);
    return status;
}

static dgpml_status live_to_verify(slope *earth) {
    static const char *const options[][2] = {{"duration", "0.01"},
                                             {"receivers", "390,190"},
                                             {"accuracy", "0.3"},
                                             {"threads", "1"},
                                             {"element_size", "200"}};
    dgpml_material *material = NULL;
    dgpml_survey *survey = NULL;
    dgpml_plan *plan = NULL;
    double error;
    dgpml_status status = create_slope(earth, &material);
    status = status ? status : create_small_survey(&survey);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        status = status ? status : dgpml_survey_set_text(survey, options[i][0], options[i][1]);
    status = status ? status : dgpml_plan_create(survey, material, &plan);
    if (status == DGPML_OK)
        status =
            dgpml_plan_estimate_error(plan, material, 0, 2, (double[]){0, 1}, &error, NULL, NULL);
    dgpml_plan_destroy(plan);
    dgpml_survey_destroy(survey);
    dgpml_material_destroy(material);
    return status;
}

static int fill_quality(const size_t *first, const size_t *count, void *loss, void *shear_loss,
                        void *user) {
    (void)shear_loss;
    for (size_t i = 0; i < count[0] * count[1]; i++)
        ((float *)loss)[i] = (float)(100 + first[1] + i % count[1]);
    return ((slope *)user)->windows_left-- == 0;
}

/* A loss that varies, an initial pressure beside a source, and maps. */
static dgpml_status live_with_loss(slope *earth) {
    static const char *const options[][2] = {{"source", "40,20"},
                                             {"receivers", "60,30"},
                                             {"frequency", "10"},
                                             {"duration", "0.01"},
                                             {"accuracy", "0.3"},
                                             {"threads", "1"},
                                             {"initial_pressure", "0,0,0,0,1,0,0,0,0"},
                                             {"peak_maps", ""}};
    const dgpml_attenuation law = {.size = sizeof law};
    dgpml_grid grid = small_grid();
    grid.shape[0] = grid.shape[1] = 3;
    grid.spacing[0] = grid.spacing[1] = 50;
    dgpml_material *base = NULL, *material = NULL;
    dgpml_survey *survey = NULL;
    dgpml_plan *plan = NULL;
    dgpml_solver *solver = NULL;
    double traces[4], maps[18];
    dgpml_status status = dgpml_material_create_uniform(1000, 1500, &base);
    if (status == DGPML_OK)
        status =
            dgpml_material_create_lossy_windowed(base, &law, &grid, fill_quality, earth, &material);
    status = status ? status : dgpml_survey_create(&survey);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        status = status ? status : dgpml_survey_set_text(survey, options[i][0], options[i][1]);
    status = status ? status : dgpml_plan_create(survey, material, &plan);
    status = status ? status : dgpml_plan_create_solver(plan, material, 0, 0, &solver);
    status = status ? status : dgpml_solver_advance(solver, 0.01);
    status = status ? status : dgpml_plan_get_traces(plan, material, 0, solver, 4, traces);
    status = status ? status : dgpml_plan_get_peak_maps(plan, 0, solver, 18, maps);
    dgpml_solver_destroy(solver);
    dgpml_plan_destroy(plan);
    dgpml_survey_destroy(survey);
    dgpml_material_destroy(material);
    dgpml_material_destroy(base);
    return status;
}

/* A top and a horizon, flattened for the plan and sorted for the solver. */
static dgpml_status live_under_hills(slope *earth) {
    static const char *const options[][2] = {
        {"duration", "0.01"},        {"receivers", "390,190"},
        {"accuracy", "0.3"},         {"threads", "1"},
        {"element_size", "200"},     {"free_surface", ""},
        {"surface", "0,-20,400,30"}, {"horizons", "0,90,400,150"},
        {"no_near_field", ""}};
    dgpml_material *material = NULL;
    dgpml_survey *survey = NULL;
    dgpml_plan *plan = NULL;
    dgpml_status status = create_slope(earth, &material);
    status = status ? status : create_small_survey(&survey);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        status = status ? status : dgpml_survey_set_text(survey, options[i][0], options[i][1]);
    status = status ? status : dgpml_plan_create(survey, material, &plan);
    status =
        status ? status : dgpml_plan_shoot(plan, material, 0, 1, 2, (double[2]){0}, NULL, NULL);
    dgpml_plan_destroy(plan);
    dgpml_survey_destroy(survey);
    dgpml_material_destroy(material);
    return status;
}

typedef dgpml_status life(slope *earth);

static void fail_each_allocation(life *run) {
    heap = (heap_account){0};
    assert_succeeds(run(&(slope){1500, -1}));
    const long requests = heap.requests;
    assert_true(requests > 100);
    for (long i = 1; i <= requests; i++) {
        heap = (heap_account){.failing_request = i};
        assert_int_equal(run(&(slope){1500, -1}), DGPML_ERR_MEMORY);
        assert_int_equal(heap.live_blocks, 0);
    }
}

static void fail_each_window(life *run) {
    slope counted = {1500, -1};
    heap = (heap_account){0};
    assert_succeeds(run(&counted));
    assert_true(counted.windows_left < -5);
    for (int i = 0; i < -1 - counted.windows_left; i++) {
        assert_says(run(&(slope){1500, i}), DGPML_ERR_CALLBACK, "returned 1");
        assert_int_equal(heap.live_blocks, 0);
    }
}

static void each_allocation_may_fail(void **state) {
    (void)state;
    fail_each_allocation(live);
    fail_each_allocation(live_roughly);
    fail_each_allocation(live_to_verify);
    fail_each_allocation(live_with_loss);
    fail_each_allocation(live_under_hills);
}

static void each_window_may_fail(void **state) {
    (void)state;
    fail_each_window(live);
    fail_each_window(live_roughly);
    fail_each_window(live_to_verify);
    fail_each_window(live_with_loss);
    fail_each_window(live_under_hills);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_allocation_may_fail),
                                       cmocka_unit_test(each_window_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
