/* The calls for gradients refuse bad arguments, and name the cause. */
#include "../small_survey.h"
#include "experiment.h"

enum { CELLS = 21 * 12, TIMES = 6, GATHER = 4 * TIMES };

static const gradient_case BRIEF = {"brief", 2, .options = "duration=0.05 no_unit_check=1"};
static double array[CELLS], gathers[2 * GATHER], misfit;

#define assert_refused(call, phrase) assert_says(call, DGPML_ERR_ARGUMENT, phrase)

/* `user` points to the code to return, the misfit, and the derivative of one sample. */
static int answer(size_t shot, size_t count, const double *traces, double *value,
                  double *derivative, void *user) {
    (void)shot;
    (void)traces;
    const double *given = user;
    *value = given[1];
    derivative[count - 2] = given[2];
    return (int)given[0];
}

static dgpml_status ask(const experiment *e, dgpml_parameters wanted, double *given) {
    return dgpml_plan_gradient(e->plan, e->material, 0, 2, answer, &misfit, &wanted, NULL, given);
}

static dgpml_status scatter(const experiment *e, dgpml_parameters change) {
    return dgpml_plan_born(e->plan, e->material, &change, 0, 2, 2 * GATHER, gathers, NULL, NULL);
}

static void missing_arguments_are_named(void **state) {
    const experiment *e = *state;
    const dgpml_plan *p = e->plan;
    const dgpml_material *m = e->material;
    const dgpml_parameters none = {.size = sizeof none};
    dgpml_plan *other;
    assert_refused(dgpml_plan_gradient(NULL, m, 0, 1, answer, &misfit, &none, NULL, NULL),
                   "plan is NULL");
    assert_refused(dgpml_plan_gradient(p, NULL, 0, 1, answer, &misfit, &none, NULL, NULL),
                   "material is NULL");
    assert_refused(dgpml_plan_gradient(p, m, 0, 1, NULL, &misfit, &none, NULL, NULL), "fn is NULL");
    assert_refused(dgpml_plan_gradient(p, m, 0, 1, answer, NULL, &none, NULL, NULL),
                   "misfit is NULL");
    assert_refused(dgpml_plan_gradient(p, m, 0, 1, answer, &misfit, NULL, NULL, NULL),
                   "gradient is NULL");
    assert_refused(dgpml_plan_born(NULL, m, &none, 0, 1, GATHER, gathers, NULL, NULL),
                   "plan is NULL");
    assert_refused(dgpml_plan_born(p, NULL, &none, 0, 1, GATHER, gathers, NULL, NULL),
                   "material is NULL");
    assert_refused(dgpml_plan_born(p, m, NULL, 0, 1, GATHER, gathers, NULL, NULL),
                   "perturbation is NULL");
    assert_refused(dgpml_plan_born(p, m, &none, 0, 1, GATHER, NULL, NULL, NULL), "gathers is NULL");
    assert_refused(dgpml_plan_least_squares(NULL, 0, GATHER, array, array, &misfit, NULL, NULL),
                   "plan is NULL");
    assert_refused(dgpml_plan_least_squares(p, 0, GATHER, NULL, array, &misfit, NULL, NULL),
                   "traces is NULL");
    assert_refused(dgpml_plan_least_squares(p, 0, GATHER, array, NULL, &misfit, NULL, NULL),
                   "observed is NULL");
    assert_refused(dgpml_plan_least_squares(p, 0, GATHER, array, array, NULL, NULL, NULL),
                   "misfit is NULL");
    assert_refused(dgpml_plan_create_for_wavelet(NULL, TIMES, array, &other), "plan is NULL");
    assert_refused(dgpml_plan_create_for_wavelet(p, TIMES, NULL, &other), "values is NULL");
    assert_refused(dgpml_plan_create_for_wavelet(p, TIMES, array, NULL), "out is NULL");
}

static void sizes_and_ranges_are_checked(void **state) {
    const experiment *e = *state;
    const size_t size = sizeof(dgpml_parameters);
    const dgpml_parameters none = {.size = size};
    dgpml_plan *other;
    assert_refused(
        dgpml_plan_gradient(e->plan, e->material, 1, SIZE_MAX, answer, &misfit, &none, NULL, NULL),
        "the plan has 2");
    assert_refused(dgpml_plan_born(e->plan, e->material, &none, 0, 0, 0, gathers, NULL, NULL),
                   "shots is 0");
    assert_refused(dgpml_plan_born(e->plan, e->material, &none, 0, 2, GATHER, gathers, NULL, NULL),
                   "gathers");
    assert_refused(dgpml_plan_least_squares(e->plan, 2, GATHER, array, array, &misfit, NULL, NULL),
                   "shot is 2");
    assert_refused(
        dgpml_plan_least_squares(e->plan, 0, GATHER - 1, array, array, &misfit, NULL, NULL),
        "gather");
    assert_refused(dgpml_plan_create_for_wavelet(e->plan, TIMES + 1, array, &other), "wavelet");
    assert_null(other);
    assert_refused(ask(e, (dgpml_parameters){.size = 8}, NULL), "dgpml_parameters");
    assert_refused(ask(e, (dgpml_parameters){size, CELLS - 1, .density = array}, NULL), "density");
    assert_refused(ask(e, (dgpml_parameters){size, CELLS, .wavelet = array}, NULL), "wavelet");
    assert_refused(ask(e, (dgpml_parameters){size, CELLS, .shear_speed = array}, NULL), "acoustic");
    assert_refused(scatter(e, (dgpml_parameters){size, CELLS, .loss = array}), "has no loss");
}

static void values_that_are_not_finite_are_located(void **state) {
    const experiment *e = *state;
    const dgpml_parameters of_speed = {sizeof of_speed, CELLS, .speed = array};
    dgpml_plan *other;
    assert_says(ask(e, of_speed, (double[]){7, 0, 0}), DGPML_ERR_CALLBACK, "returned 7 for shot 0");
    assert_refused(ask(e, of_speed, (double[]){0, INFINITY, 0}), "misfit of shot 0 is inf");
    assert_refused(ask(e, of_speed, (double[]){0, 0, NAN}), "sample 4 of trace 3 in shot 0");
    array[3] = INFINITY;
    assert_refused(scatter(e, of_speed), "speed[3] is inf");
    assert_refused(dgpml_plan_create_for_wavelet(e->plan, TIMES, array, &other),
                   "values[3] is inf");
    array[3] = 0;
}

static void nothing_gives_zeros(void **state) {
    const experiment *e = *state;
    const dgpml_parameters of_speed = {sizeof of_speed, CELLS, .speed = array};
    array[5] = NAN;
    assert_succeeds(ask(e, of_speed, (double[]){0, 2, 0}));
    assert_true(misfit == 4);
    for (size_t i = 0; i < CELLS; i++)
        assert_true(array[i] == 0);
    for (int k = 0; k < 2; k++) {
        gathers[GATHER + 1] = NAN;
        assert_succeeds(scatter(e, k ? of_speed : (dgpml_parameters){.size = sizeof of_speed}));
        for (size_t i = 0; i < 2 * GATHER; i++)
            assert_true(gathers[i] == 0);
    }
}

static void what_does_not_combine_is_refused_by_name(void **state) {
    (void)state;
    static const char *const rivals[][2] = {{"integrator=taylor", "`integrator`"},
                                            {"sampling=nearest", "`sampling`"},
                                            {"peak_maps=1", "`peak_maps`"},
                                            {"allow_outside=1", "`allow_outside`"},
                                            {"nodes=glr", "`nodes` glr"},
                                            {"kernel=blas", "`kernel` blas"},
                                            {"delay=0.03", "`delay`"}};
    experiment e;
    for (size_t i = 0; i < sizeof rivals / sizeof *rivals; i++) {
        assert_says(experiment_create(&BRIEF, rivals[i][0], &e), DGPML_ERR_UNSUPPORTED,
                    rivals[i][1]);
        experiment_free(&e);
    }
    assert_refused(experiment_create(&BRIEF, "step=1", &e), "exceeds the stable step");
    experiment_free(&e);
    assert_succeeds(experiment_create(&BRIEF, "gradient=", &e));
    assert_says(ask(&e, (dgpml_parameters){0}, NULL), DGPML_ERR_STATE, "`gradient`");
    experiment_free(&e);
}

static void memory_takes_suffixes(void **state) {
    dgpml_survey *survey = ((experiment *)*state)->survey;
    static const char *const sound[] = {"1572864", "1536k", "1.5M", "1.5MiB", "0.00146484375GB"};
    static const char *const unsound[] = {"0", "-1G", "G", "1MM", "1X", "1e308T", ""};
    for (size_t i = 0, count; i < sizeof sound / sizeof *sound; i++) {
        double bytes;
        assert_succeeds(dgpml_survey_set_text(survey, "memory", sound[i]));
        assert_succeeds(dgpml_survey_get_numbers(survey, "memory", 1, &bytes, &count));
        assert_true(bytes == 1.5 * 1024 * 1024);
    }
    for (size_t i = 0; i < sizeof unsound / sizeof *unsound; i++)
        assert_refused(dgpml_survey_set_text(survey, "memory", unsound[i]), "number of bytes");
}

static int set_up(void **state) {
    static experiment e;
    *state = &e;
    return experiment_create(&BRIEF, "", &e) != DGPML_OK;
}

static int tear_down(void **state) {
    experiment_free(*state);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(missing_arguments_are_named),
                                       cmocka_unit_test(sizes_and_ranges_are_checked),
                                       cmocka_unit_test(values_that_are_not_finite_are_located),
                                       cmocka_unit_test(nothing_gives_zeros),
                                       cmocka_unit_test(what_does_not_combine_is_refused_by_name),
                                       cmocka_unit_test(memory_takes_suffixes)};
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
