/* The survey API refuses hostile arguments by name. */
#include "small_survey.h"

#include <dgpml/io.h>

#define assert_bad(call, phrase) assert_says(call, DGPML_ERR_ARGUMENT, phrase)

static void a_survey_refuses_bad_values_and_keeps_the_old(void **state) {
    dgpml_survey *s = ((fixture *)*state)->survey;
    dgpml_option option = {.size = sizeof option};
    size_t count;
    double value;
    char text[4];
    assert_bad(dgpml_survey_get_option(dgpml_survey_option_count(), &option), "index");
    assert_bad(dgpml_survey_get_option(0, NULL), "option");
    assert_bad(dgpml_survey_create(NULL), "out");
    assert_bad(dgpml_survey_set_number(NULL, "frequency", 1), "survey");
    assert_bad(dgpml_survey_set_number(s, NULL, 1), "name");
    assert_bad(dgpml_survey_set_number(s, "frequncy", 1), "`frequency`");
    assert_bad(dgpml_survey_set_number(s, "frequency", NAN), "positive");
    assert_bad(dgpml_survey_set_number(s, "degree", 1e300), "1 to 12");
    assert_bad(dgpml_survey_set_number(s, "nodes", 4), "fitted|gl|gll|glr");
    assert_bad(dgpml_survey_set_number(s, "source", 3), "2 to 3");
    assert_bad(dgpml_survey_set_numbers(s, "frequency", 2, (double[]){1, 2}), "one number");
    assert_bad(dgpml_survey_set_numbers(s, "receivers", 2, NULL), "values");
    assert_says(dgpml_survey_set_numbers(s, "receivers", SIZE_MAX, &value), DGPML_ERR_LIMIT,
                "`receivers`");
    assert_bad(dgpml_survey_set_text(s, "frequency", NULL), "text");
    assert_bad(dgpml_survey_set_text(s, "velocity", "maybe"), "0 or 1");
    assert_bad(dgpml_survey_set_text(s, "delays", "0,-1"), "item 2");
    assert_bad(dgpml_survey_set_text(s, "receivers", "0,0:1"), "COUNT");
    assert_bad(dgpml_survey_get_numbers(s, "receivers", 1, &value, &count), "capacity");
    assert_bad(dgpml_survey_get_numbers(s, "receivers", 0, NULL, NULL), "count");
    assert_bad(dgpml_survey_get_text(s, "receivers", sizeof text, text, &count), "capacity");
    assert_succeeds(dgpml_survey_get_numbers(s, "frequency", 1, &value, &count));
    assert_true(count == 1 && value == 10);
    dgpml_survey_destroy(NULL);
}

static void options_that_do_not_fit_together_are_refused(void **state) {
    static const char *const cases[][3] = {{"source", "1,1", "either"},
                                           {"delays", "1", "`simultaneous`"},
                                           {"shape", "5,5", "(41, 21)"},
                                           {"origin", "1,2,3", "2D"},
                                           {"origin", "1000,0", "outside"},
                                           {"receivers", "1,2,3", "whole number"},
                                           {"receiver_counts", "1,1,1", "add up"},
                                           {"edges_x", "0,100", "at least 400"},
                                           {"edges_y", "0,100", "2D"},
                                           {"layer_widths", "0,1,1,1", "`free_surface`"},
                                           {"layer_widths", "1", "4 sides"},
                                           {"aperture", "1,2,3", "2D"},
                                           {"nodes", "fitted", "at least 5, not 3"},
                                           {"basis_tolerance", "0.01", "`degree`"},
                                           {"leapfrog_dissipation", "0.3", "0.35 to 1"},
                                           {"start_time", "0.015", "whole number"}};
    const fixture *f = *state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        dgpml_survey *s;
        dgpml_plan *plan;
        assert_succeeds(create_small_survey(&s));
        assert_succeeds(dgpml_survey_set_text(s, cases[i][0], cases[i][1]));
        assert_bad(dgpml_plan_create(s, f->material, &plan), cases[i][2]);
        assert_null(plan);
        dgpml_survey_destroy(s);
    }
}

static void a_plan_refuses_bad_questions(void **state) {
    const fixture *f = *state;
    dgpml_plan *plan;
    dgpml_survey *survey;
    size_t count;
    double value;
    assert_bad(dgpml_plan_create(NULL, f->material, &plan), "survey");
    assert_bad(dgpml_plan_create(f->survey, NULL, &plan), "material");
    assert_bad(dgpml_plan_create(f->survey, f->material, NULL), "out");
    assert_bad(dgpml_plan_create_survey(NULL, &survey), "plan");
    assert_null(dgpml_plan_finding_name(SIZE_MAX));
    assert_bad(dgpml_plan_get_number(f->plan, "smples", &value), "`samples`");
    assert_bad(dgpml_plan_get_number(f->plan, "shape", &value), "2 numbers");
    assert_bad(dgpml_plan_get_numbers(f->plan, "summary", 1, &value, &count), "is text");
    assert_bad(dgpml_plan_get_shot_numbers(f->plan, SHOTS, "traces", 1, &value, &count),
               "shot is 3");
    assert_bad(dgpml_plan_get_text(f->plan, NULL, 0, NULL, &count), "name");
    assert_bad(dgpml_plan_check_material(f->plan, NULL), "material");
    dgpml_plan_destroy(NULL);
}

static void a_run_refuses_bad_shots_and_arrays(void **state) {
    const fixture *f = *state;
    double gathers[VALUES];
    dgpml_solver *solver;
    assert_bad(dgpml_plan_shoot(f->plan, f->material, 0, SHOTS, VALUES, NULL, NULL, NULL),
               "gathers");
    assert_bad(dgpml_plan_shoot(f->plan, f->material, 1, SIZE_MAX, VALUES, gathers, NULL, NULL),
               "has 3");
    assert_bad(dgpml_plan_shoot(f->plan, f->material, 0, 1, VALUES, gathers, NULL, NULL), "124");
    assert_bad(dgpml_plan_create_solver(f->plan, f->material, 0, -1, &solver), "threads");
    assert_bad(dgpml_plan_create_solver(NULL, f->material, 0, 0, &solver), "plan");
    assert_succeeds(dgpml_plan_create_solver(f->plan, f->material, 0, 0, &solver));
    assert_bad(dgpml_plan_load_shot(f->plan, SHOTS, solver), "shot is 3");
    assert_bad(dgpml_plan_load_shot(f->plan, 0, NULL), "solver");
    assert_bad(dgpml_plan_get_traces(f->plan, f->material, 0, solver, VALUES / SHOTS, NULL),
               "traces");
    assert_says(dgpml_plan_get_traces(f->plan, f->material, 0, solver, VALUES / SHOTS, gathers),
                DGPML_ERR_STATE, "`end_time`");
    assert_bad(dgpml_plan_get_peak_maps(NULL, 0, solver, 2 * NX * NZ, gathers), "plan");
    assert_bad(dgpml_plan_get_peak_maps(f->plan, SHOTS, solver, 2 * NX * NZ, gathers), "shot is 3");
    assert_bad(dgpml_plan_get_peak_maps(f->plan, 0, NULL, 2 * NX * NZ, gathers), "solver");
    assert_bad(dgpml_plan_get_peak_maps(f->plan, 0, solver, 2 * NX * NZ, NULL), "maps");
    dgpml_solver_destroy(solver);
}

static void an_estimate_of_the_error_refuses_bad_gathers(void **state) {
    enum { COUNT = VALUES / SHOTS };
    const fixture *f = *state;
    const dgpml_plan *p = f->plan;
    const dgpml_material *m = f->material;
    double good[COUNT] = {1}, broken[COUNT] = {[7] = NAN}, error = -1;
    dgpml_survey *finer = f->survey;
    assert_bad(dgpml_plan_create_finer_survey(p, NULL), "out");
    assert_bad(dgpml_plan_create_finer_survey(NULL, &finer), "plan");
    assert_null(finer);
    assert_bad(dgpml_plan_compare_gathers(NULL, 0, COUNT, good, good, &error), "plan");
    assert_bad(dgpml_plan_compare_gathers(p, SHOTS, COUNT, good, good, &error), "shot is 3");
    assert_bad(dgpml_plan_compare_gathers(p, 0, SIZE_MAX, good, good, &error), "124");
    assert_bad(dgpml_plan_compare_gathers(p, 0, COUNT, NULL, good, &error), "traces");
    assert_bad(dgpml_plan_compare_gathers(p, 0, COUNT, good, NULL, &error), "reference");
    assert_bad(dgpml_plan_compare_gathers(p, 0, COUNT, good, good, NULL), "error");
    assert_bad(dgpml_plan_compare_gathers(p, 0, COUNT, broken, good, &error), "traces[7]");
    assert_bad(dgpml_plan_compare_gathers(p, 0, COUNT, good, broken, &error), "reference[7]");
    assert_bad(dgpml_plan_estimate_error(NULL, m, 0, COUNT, good, &error, NULL, NULL), "plan");
    assert_bad(dgpml_plan_estimate_error(p, NULL, 0, COUNT, good, &error, NULL, NULL), "material");
    assert_bad(dgpml_plan_estimate_error(p, m, SIZE_MAX, COUNT, good, &error, NULL, NULL), "has 3");
    assert_bad(dgpml_plan_estimate_error(p, m, 0, 0, good, &error, NULL, NULL), "124");
    assert_bad(dgpml_plan_estimate_error(p, m, 0, COUNT, NULL, &error, NULL, NULL), "traces");
    assert_bad(dgpml_plan_estimate_error(p, m, 0, COUNT, broken, &error, NULL, NULL), "finite");
    assert_bad(dgpml_plan_estimate_error(p, m, 0, COUNT, good, NULL, NULL, NULL), "error");
    assert_true(error == -1);
}

static void inputs_refuse_bad_options_and_a_second_load(void **state) {
    dgpml_survey *survey = ((fixture *)*state)->survey;
    dgpml_option option = {.size = sizeof option};
    dgpml_inputs *inputs;
    dgpml_material *material;
    assert_bad(dgpml_inputs_get_option(dgpml_inputs_option_count(), &option), "index");
    assert_succeeds(dgpml_inputs_create(&inputs));
    assert_bad(dgpml_inputs_set_text(inputs, "sped", "1"), "`speed`");
    assert_bad(dgpml_inputs_set_text(inputs, "byte_order", "middle"), "little|big");
    assert_bad(dgpml_inputs_get_warnings(inputs, 0, 0, NULL, NULL), "length");
    assert_succeeds(dgpml_inputs_set_text(inputs, "speed", "1500"));
    assert_bad(dgpml_inputs_load(inputs, survey, &material), "`shape`: missing");
    assert_says(dgpml_inputs_load(inputs, survey, &material), DGPML_ERR_STATE, "already");
    assert_null(dgpml_inputs_point_name(inputs, "sources", 0));
    assert_null(dgpml_inputs_model(inputs, "speed"));
    assert_null(dgpml_inputs_geometry(NULL));
    dgpml_inputs_destroy(inputs);
}

static void inputs_refuse_bad_arrays(void **state) {
    static const float speed[3][2] = {{1500, 1600}, {1500, 1600}, {1500, 1600}};
    const dgpml_array good = {.size = sizeof good,
                              .values = speed,
                              .dim = 2,
                              .encoding = DGPML_FLOAT32,
                              .shape = {3, 2},
                              .stride = {sizeof speed[0], sizeof speed[0][0]}};
    dgpml_array bad[] = {good, good, good, good, good, good, good};
    const char *causes[] = {"size",       "values",   "dim",   "encoding",
                            "byte_order", "reserved", "axis 1"};
    bad[0].size = 8;
    bad[1].values = NULL;
    bad[2].dim = 4;
    bad[3].encoding = DGPML_ENCODING_AUTO;
    bad[4].byte_order = (dgpml_byte_order)3;
    bad[5].reserved = 1;
    bad[6].shape[1] = 1;
    dgpml_inputs *inputs;
    dgpml_material *material;
    assert_succeeds(dgpml_inputs_create(&inputs));
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_bad(dgpml_inputs_set_array(inputs, "speed", &bad[i]), causes[i]);
    assert_bad(dgpml_inputs_set_array(NULL, "speed", &good), "inputs");
    assert_bad(dgpml_inputs_set_array(inputs, NULL, &good), "name");
    assert_bad(dgpml_inputs_set_array(inputs, "speed", NULL), "array");
    assert_bad(dgpml_inputs_set_array(inputs, "geometry", &good), "not an array");
    assert_succeeds(dgpml_inputs_set_array(inputs, "speed", &good));
    assert_bad(dgpml_inputs_load(inputs, ((fixture *)*state)->survey, &material), "`spacing`");
    assert_says(dgpml_inputs_set_array(inputs, "speed", &good), DGPML_ERR_STATE, "already");
    dgpml_inputs_destroy(inputs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SURVEY_TEST(a_survey_refuses_bad_values_and_keeps_the_old),
        SURVEY_TEST(options_that_do_not_fit_together_are_refused),
        SURVEY_TEST(a_plan_refuses_bad_questions),
        SURVEY_TEST(a_run_refuses_bad_shots_and_arrays),
        SURVEY_TEST(an_estimate_of_the_error_refuses_bad_gathers),
        SURVEY_TEST(inputs_refuse_bad_options_and_a_second_load),
        SURVEY_TEST(inputs_refuse_bad_arrays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
