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

static void each_allocation_may_fail(void **state) {
    (void)state;
    heap = (heap_account){0};
    assert_succeeds(live(&(slope){1500, -1}));
    const long requests = heap.requests;
    assert_true(requests > 100);
    for (long i = 1; i <= requests; i++) {
        heap = (heap_account){.failing_request = i};
        assert_int_equal(live(&(slope){1500, -1}), DGPML_ERR_MEMORY);
        assert_int_equal(heap.live_blocks, 0);
    }
}

static void each_window_may_fail(void **state) {
    (void)state;
    slope counted = {1500, -1};
    heap = (heap_account){0};
    assert_succeeds(live(&counted));
    assert_true(counted.windows_left < -5);
    for (int i = 0; i < -1 - counted.windows_left; i++) {
        assert_says(live(&(slope){1500, i}), DGPML_ERR_CALLBACK, "returned 1");
        assert_int_equal(heap.live_blocks, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_allocation_may_fail),
                                       cmocka_unit_test(each_window_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
