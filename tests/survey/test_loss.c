/* What a plan makes of a lossy material. tests/shot has the comparisons with closed forms. */
#include "trial.h"

static const dgpml_attenuation QUALITY = {.size = sizeof QUALITY};

static void aim(trial *t) {
    SET(t, "shape", "41,21", "spacing", "10", "source", "100,90", "receivers", "120,100:380,120:4",
        "frequency", "10", "duration", "0.5", "sample_interval", "0.01");
}

static void replace(trial *t, dgpml_material *material) {
    dgpml_material_destroy(t->material);
    t->material = material;
}

/* Water, or with a shear speed rock. */
static dgpml_material *base_of(double shear_speed) {
    dgpml_material *base;
    assert_succeeds(shear_speed > 0
                        ? dgpml_material_create_elastic_uniform(2000, 2000, shear_speed, &base)
                        : dgpml_material_create_uniform(1000, 1500, &base));
    return base;
}

static void lose_evenly(trial *t, double shear_speed, const dgpml_attenuation *law, double loss,
                        double shear_loss) {
    dgpml_material *base = base_of(shear_speed), *lossy;
    assert_succeeds(dgpml_material_create_lossy_uniform(base, law, loss, shear_loss, &lossy));
    dgpml_material_destroy(base);
    replace(t, lossy);
}

/* Q is `left` before the column `border`, and `right` from there on. */
typedef struct {
    float left, right;
    size_t border;
} halves;

static int fill_halves(const size_t *first, const size_t *count, void *loss, void *shear_loss,
                       void *user) {
    const halves *q = user;
    for (size_t i = 0; i < count[0] * count[1]; i++)
        ((float *)loss)[i] = ((float *)shear_loss)[i] =
            first[0] + i % count[0] < q->border ? q->left : q->right;
    return 0;
}

/* The loss has another order than the speed. */
static void lose_in_halves(trial *t, dgpml_material *base, halves *q) {
    dgpml_grid grid = small_grid();
    grid.order = DGPML_FIRST_AXIS_FASTEST;
    dgpml_material *lossy;
    assert_succeeds(
        dgpml_material_create_lossy_windowed(base, &QUALITY, &grid, fill_halves, q, &lossy));
    dgpml_material_destroy(base);
    replace(t, lossy);
}

static double misfit_of_shot(trial *t, const double *reference) {
    assert_succeeds(replan(t));
    double *gather = shoot(t);
    const double error = misfit((size_t)finding(t, "gather_size"), gather, reference);
    test_free(gather);
    return error;
}

static void a_q_of_zero_or_infinity_gives_the_lossless_bits(void **state) {
    trial *t = *state;
    aim(t);
    assert_succeeds(replan(t));
    double *lossless = shoot(t);
    lose_evenly(t, 0, &QUALITY, INFINITY, 20);
    assert_true(misfit_of_shot(t, lossless) == 0);
    lose_in_halves(t, base_of(0), &(halves){0, INFINITY, 20});
    assert_true(misfit_of_shot(t, lossless) == 0);
    assert_false(says(t, "summary", "mechanism"));
    test_free(lossless);
}

static void a_grid_of_equal_losses_gives_the_bits_of_a_uniform_one(void **state) {
    trial *t = *state;
    aim(t);
    lose_evenly(t, 0, &QUALITY, 16, 0);
    assert_succeeds(replan(t));
    double *uniform = shoot(t);
    SET(t, "shape", NULL, "spacing", NULL);
    lose_in_halves(t, base_of(0), &(halves){16, 16, 20});
    assert_true(misfit_of_shot(t, uniform) == 0);
    test_free(uniform);
}

/* A plane wave loses exp(-pi f t / Q), and the pulse about as much as its peak frequency. */
static void the_loss_acts_where_it_lies_also_within_an_aperture(void **state) {
    trial *t = *state;
    halves q = {0, 20, 25};
    aim(t);
    SET(t, "source", "200,100", "receivers", "390,100", "frequency", "40", "duration", "0.22",
        "sample_interval", "0.002");
    assert_succeeds(replan(t));
    const size_t count = (size_t)finding(t, "gather_size");
    double *lossless = shoot(t);
    lose_in_halves(t, base_of(0), &q);
    assert_succeeds(replan(t));
    double *whole = shoot(t), ratio = 0, norm = 0;
    for (size_t i = 0; i < count; i++) {
        ratio += whole[i] * whole[i];
        norm += lossless[i] * lossless[i];
    }
    assert_below(fabs(sqrt(ratio / norm) / exp(-M_PI * 40 * (145.0 / 1500) / 20) - 1), 0.1);
    SET(t, "aperture", "60");
    assert_below(misfit_of_shot(t, whole), 0.01);
    double first[2];
    assert_succeeds(
        dgpml_plan_get_shot_numbers(t->plan, 0, "first_sample", 2, first, &(size_t){0}));
    assert_true(first[0] > 0);
    test_free(lossless);
    test_free(whole);
}

static size_t mechanisms(trial *t, double quality, const char *accuracy) {
    size_t count;
    lose_evenly(t, 0, &QUALITY, quality, 0);
    SET(t, "accuracy", accuracy);
    assert_succeeds(replan(t));
    assert_below(finding(t, "relaxation_error"), finding(t, "accuracy") / 2);
    assert_succeeds(dgpml_plan_get_numbers(t->plan, "relaxation_frequencies", 0, NULL, &count));
    return count;
}

static void less_loss_and_less_accuracy_take_fewer_mechanisms(void **state) {
    trial *t = *state;
    aim(t);
    assert_int_equal(mechanisms(t, 1e5, "0.01"), 1);
    assert_true(mechanisms(t, 1000, "0.01") < mechanisms(t, 20, "0.01"));
    assert_true(mechanisms(t, 20, "0.01") < mechanisms(t, 20, "0.001"));
    assert_true(finding(t, "reference_frequency") == 10);
    assert_true(says(t, "summary", "Q 20; speeds hold at frequency 10"));
}

/* Kjartansson's speed goes as the frequency to the power of 1 / (pi Q). */
static void speeds_that_hold_far_above_the_band_get_smaller_elements(void **state) {
    trial *t = *state;
    aim(t);
    lose_evenly(t, 0, &QUALITY, 10, 0);
    assert_succeeds(replan(t));
    const double size = finding(t, "element_size");
    SET(t, "reference_frequency", "2500");
    assert_succeeds(replan(t));
    assert_below(fabs(size / finding(t, "element_size") - pow(100, 1 / (10 * M_PI))), 0.01);
}

static void a_rough_lossy_plan_is_pinned_and_within_its_accuracy(void **state) {
    trial *t = *state;
    slope earth = {1500, -1};
    dgpml_material *base;
    aim(t);
    SET(t, "accuracy", "0.05", "duration", "0.4");
    assert_succeeds(create_slope(&earth, &base));
    lose_in_halves(t, base, &(halves){12, 40, 11});
    assert_succeeds(replan(t));
    double *gather = shoot(t), error;
    assert_succeeds(dgpml_plan_estimate_error(
        t->plan, t->material, 0, (size_t)finding(t, "gather_size"), gather, &error, NULL, NULL));
    assert_below(error, 0.05);
    dgpml_survey_destroy(t->survey);
    assert_succeeds(dgpml_plan_create_survey(t->plan, &t->survey));
    assert_true(misfit_of_shot(t, gather) == 0);
    test_free(gather);
}

static void a_plan_serves_less_loss_but_not_much_more(void **state) {
    trial *t = *state;
    dgpml_solver *solver;
    aim(t);
    assert_succeeds(replan(t));
    lose_evenly(t, 0, &QUALITY, 40, 0);
    assert_says(dgpml_plan_create_solver(t->plan, t->material, 0, 0, &solver), DGPML_ERR_LIMIT,
                "its plan has none");
    assert_succeeds(replan(t));
    double *own = shoot(t);
    lose_evenly(t, 0, &QUALITY, 20, 0);
    assert_says(dgpml_plan_check_material(t->plan, t->material), DGPML_ERR_LIMIT, "its Q is 20");
    assert_succeeds(replan(t));
    lose_evenly(t, 0, &QUALITY, 40, 0);
    double *reused = shoot(t);
    assert_below(misfit((size_t)finding(t, "gather_size"), reused, own), 0.005);
    lose_evenly(t, 0, &(dgpml_attenuation){sizeof QUALITY, .power = 1.5}, 1e-6, 0);
    assert_says(dgpml_plan_check_material(t->plan, t->material), DGPML_ERR_ARGUMENT, "power");
    test_free(own);
    test_free(reused);
}

static void what_cannot_work_is_refused_or_warned_of_with_its_place(void **state) {
    trial *t = *state;
    const dgpml_attenuation square = {sizeof square, .power = 2};
    aim(t);
    lose_in_halves(t, base_of(0), &(halves){30, 4, 7});
    assert_says(replan(t), DGPML_ERR_ARGUMENT, "`quality`: loss is 4 at sample (7, 0)");
    lose_evenly(t, 1000, &QUALITY, 100, 20);
    assert_says(replan(t), DGPML_ERR_ARGUMENT, "`shear_quality` of 20");
    assert_non_null(strstr(dgpml_last_error(), "at most 80"));
    lose_evenly(t, 1000, &QUALITY, 80, 20);
    assert_succeeds(replan(t));
    test_free(shoot(t));
    lose_evenly(t, 0, &square, M_PI / (10 * 1500 * 4), 0);
    assert_says(replan(t), DGPML_ERR_ARGUMENT, "`absorption`: at (0, 0) it amounts to a Q of 4");
    lose_evenly(t, 0, &square, M_PI / (10 * 1500 * 10), 0);
    assert_succeeds(replan(t));
    assert_true(says(t, "warnings", "no mechanisms follow the `absorption`"));
    SET(t, "reference_frequency", "1e6");
    assert_says(replan(t), DGPML_ERR_ARGUMENT, "`reference_frequency`");
    SET(t, "reference_frequency", NULL, "kernel", "blas");
    assert_says(replan(t), DGPML_ERR_UNSUPPORTED, "`kernel` blas");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TRIAL(a_q_of_zero_or_infinity_gives_the_lossless_bits),
        TRIAL(a_grid_of_equal_losses_gives_the_bits_of_a_uniform_one),
        TRIAL(the_loss_acts_where_it_lies_also_within_an_aperture),
        TRIAL(less_loss_and_less_accuracy_take_fewer_mechanisms),
        TRIAL(speeds_that_hold_far_above_the_band_get_smaller_elements),
        TRIAL(a_rough_lossy_plan_is_pinned_and_within_its_accuracy),
        TRIAL(a_plan_serves_less_loss_but_not_much_more),
        TRIAL(what_cannot_work_is_refused_or_warned_of_with_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
