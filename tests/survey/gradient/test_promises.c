/* What a host may count on in gradients, beyond their being derivatives. */
#include "../small_survey.h"
#include "experiment.h"

#include <stdio.h>
#include <stdlib.h>

#define PLANNED "degree= element_size= layer_width= precision= "

static const gradient_case FLUID = {"fluid", 2, .options = "sources=60,60:340,90:3"};

static double *zeros(size_t count) {
    double *values = calloc(count, sizeof *values);
    assert_non_null(values);
    return values;
}

/* Relative to `expected`, in the L2 norm. */
static double difference(size_t count, const double *values, const double *expected) {
    double error = 0, norm = 0;
    for (size_t i = 0; i < count; i++) {
        error = hypot(error, values[i] - expected[i]);
        norm = hypot(norm, expected[i]);
    }
    return error / norm;
}

static void assert_near(size_t count, const double *values, const double *expected,
                        double tolerance) {
    const double error = difference(count, values, expected);
    if (!(error <= tolerance))
        fail_msg("they differ by %g, and may by %g", error, tolerance);
}

/* The gathers of the model with all its speeds times `factor`. */
static dgpml_status shoot_scaled(const experiment *e, double factor, double *gathers) {
    point scaled = point_like(&e->model);
    for (int a = 0; a < WAVELET; a++)
        for (size_t i = 0; scaled.at[a] && i < scaled.count[a]; i++)
            scaled.at[a][i] = e->model.at[a][i] * (a == SPEED || a == SHEAR_SPEED ? factor : 1);
    dgpml_material *material;
    assert_succeeds(material_at(e, &scaled, &material));
    const dgpml_status status =
        dgpml_plan_shoot(e->plan, material, 0, e->shots, e->values, gathers, NULL, NULL);
    assert_int_equal(dgpml_plan_check_material(e->plan, material), status);
    dgpml_material_destroy(material);
    point_free(&scaled);
    return status;
}

typedef struct {
    double misfit;
    point gradient;
} outcome;

static dgpml_status fit(const experiment *e, const double *observed, outcome *o) {
    o->gradient = point_like(&e->model);
    const dgpml_parameters wanted = parameters_of(&o->gradient);
    return dgpml_plan_gradient(e->plan, e->material, 0, e->shots, fit_traces, &o->misfit, &wanted,
                               NULL, &(linear_misfit){e->plan, observed});
}

/* Keeps of a gradient for the wavelet its products with Ricker wavelets of frequency 8. */
static void keep_band(size_t count, double *values) {
    double *kept = zeros(count);
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < count; k++) {
            const double phase = M_PI * 8 * 0.01 * ((double)k - (double)i);
            kept[i] += i >= 15 && i + 15 < count
                           ? values[k] * (1 - 2 * phase * phase) * exp(-phase * phase)
                           : 0;
        }
    }
    memcpy(values, kept, count * sizeof *kept);
    free(kept);
}

/* Compares the gradients under two further options, for data from a model that is 4% faster. */
static void compare(const gradient_case *c, const char *options, const char *reference,
                    double tolerance) {
    experiment e[2];
    outcome o[2];
    assert_succeeds(experiment_create(c, options, &e[0]));
    assert_succeeds(experiment_create(c, reference, &e[1]));
    double *observed = zeros(e->values);
    assert_succeeds(shoot_scaled(e, 1.04, observed));
    for (int k = 0; k < 2; k++) {
        assert_succeeds(fit(&e[k], observed, &o[k]));
        if (tolerance > 0)
            keep_band(o[k].gradient.count[WAVELET], o[k].gradient.at[WAVELET]);
    }
    assert_near(1, &o[0].misfit, &o[1].misfit, tolerance);
    for (int a = 0; a < ARRAYS; a++)
        if (o->gradient.at[a])
            assert_near(o->gradient.count[a], o[0].gradient.at[a], o[1].gradient.at[a], tolerance);
    for (int k = 0; k < 2; k++) {
        point_free(&o[k].gradient);
        experiment_free(&e[k]);
    }
    free(observed);
}

static void the_default_gradient_is_within_the_accuracy_of_the_exact(void **state) {
    (void)state;
    static const gradient_case cases[] = {
        {"fluid", 2, .options = PLANNED "sources=130,60 duration=0.6"},
        {"solid", 2, true, true,
         .options = PLANNED "sources=130,60 duration=0.6 force=1,2 velocity=1 free_surface=1"},
        {"hill", 2,
         .options = PLANNED "sources=130,60 duration=0.6 free_surface=1 surface=0,25,200,5,400,30"},
        {"3D", 3,
         .options = PLANNED "frequency=8 delay=0.14 duration=0.3 free_surface=1 degree=5"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        compare(&cases[i], "", "exact_gradient=1", 0.01);
    static const gradient_case finer = {
        "finer", 2, true,
        .options = PLANNED "sources=130,60 duration=0.45 free_surface=1 accuracy=0.002"};
    compare(&finer, "", "exact_gradient=1", 0.002);
}

/* Its fluxes follow the model, which the gradient neglects. */
static void the_default_gradient_gives_the_slope_of_its_own_misfit(void **state) {
    (void)state;
    experiment e;
    outcome o;
    const double step = 1e-4;
    static const gradient_case c = {
        "solid", 2, true,
        .options =
            PLANNED "sources=30,60 receivers=380,20:380,200:4 duration=0.6 precision=double"};
    assert_succeeds(experiment_create(&c, "", &e));
    double *observed = zeros(2 * e.values), *gathers = observed + e.values, misfit[2],
           predicted = 0;
    assert_succeeds(shoot_scaled(&e, 1.04, observed));
    assert_succeeds(fit(&e, observed, &o));
    for (int k = 0; k < 2; k++) {
        assert_succeeds(shoot_scaled(&e, k ? 1 + step : 1 - step, gathers));
        assert_succeeds(dgpml_plan_least_squares(e.plan, 0, e.values, gathers, observed, &misfit[k],
                                                 NULL, NULL));
    }
    for (size_t i = 0; i < e.model.count[SPEED]; i++)
        predicted += o.gradient.at[SPEED][i] * e.model.at[SPEED][i] +
                     o.gradient.at[SHEAR_SPEED][i] * e.model.at[SHEAR_SPEED][i];
    assert_near(1, &predicted, &(double){(misfit[1] - misfit[0]) / (2 * step)}, 0.01);
    free(observed);
    point_free(&o.gradient);
    experiment_free(&e);
}

static void no_bit_depends_on_the_threads(void **state) {
    (void)state;
    compare(&FLUID, "threads=2 shots_at_once=2", "threads=1", 0);
    compare(&FLUID, "threads=2 shots_at_once=1 precision=single", "threads=1 precision=single", 0);
    compare(&FLUID, "threads=3 shots_at_once=3 aperture=60", "threads=1 aperture=60", 0);
}

static void four_times_the_memory_of_a_shot_gives_the_same_bits(void **state) {
    (void)state;
    static const gradient_case c = {
        "3D", 3, .options = "degree=3 element_size=27 layer_width=20 precision=single"};
    experiment e;
    double bytes;
    char option[64];
    assert_succeeds(experiment_create(&c, "gradient=", &e));
    assert_succeeds(dgpml_plan_get_number(e.plan, "bytes", &bytes));
    experiment_free(&e);
    snprintf(option, sizeof option, "memory=%.0f", 4 * bytes);
    compare(&c, option, "", 0);

    outcome o;
    snprintf(option, sizeof option, "memory=%.0fK", 1.5 * bytes / 1024);
    assert_succeeds(experiment_create(&c, option, &e));
    double *observed = zeros(e.values);
    assert_says(fit(&e, observed, &o), DGPML_ERR_LIMIT, "`memory`");
    free(observed);
    point_free(&o.gradient);
    experiment_free(&e);
}

static void a_plan_shoots_the_traces_that_the_misfit_sees(void **state) {
    (void)state;
    experiment e;
    outcome o;
    assert_succeeds(experiment_create(&FLUID, "velocity=1", &e));
    double *gathers = zeros(e.values), *driven = zeros(e.values), end;
    assert_succeeds(shoot_scaled(&e, 1, gathers));
    assert_succeeds(fit(&e, gathers, &o));
    assert_true(o.misfit == 0);
    for (size_t i = 0; i < o.gradient.count[SPEED]; i++)
        assert_true(o.gradient.at[SPEED][i] == 0);

    dgpml_solver *solver;
    assert_succeeds(dgpml_plan_create_solver(e.plan, e.material, 0, 1, &solver));
    assert_succeeds(dgpml_plan_get_number(e.plan, "end_time", &end));
    assert_succeeds(dgpml_solver_advance(solver, end));
    assert_succeeds(
        dgpml_plan_get_traces(e.plan, e.material, 0, solver, e.values / e.shots, driven));
    assert_near(e.values / e.shots, driven, gathers, 1e-7);
    dgpml_solver_destroy(solver);
    free(gathers);
    free(driven);
    point_free(&o.gradient);
    experiment_free(&e);
}

static void its_traces_are_those_of_any_other_plan(void **state) {
    (void)state;
    static const gradient_case cases[] = {
        {"fluid", 2, .options = PLANNED "sources=130,60 duration=0.7 no_near_field=1"},
        {"solid", 2, true, true,
         .options = PLANNED "sources=130,60 duration=0.7 no_near_field=1 free_surface=1"}};
    for (const gradient_case *c = cases; c < cases + 2; c++) {
        experiment held, plain;
        assert_succeeds(experiment_create(c, "", &held));
        assert_succeeds(experiment_create(c, "gradient=", &plain));
        double *gathers = zeros(2 * held.values);
        assert_succeeds(shoot_scaled(&held, 1, gathers));
        assert_succeeds(shoot_scaled(&plain, 1, gathers + held.values));
        assert_near(held.values, gathers, gathers + held.values, 0.005);
        free(gathers);
        experiment_free(&held);
        experiment_free(&plain);
    }
}

/* The pressure of a source of volume is proportional to a uniform density. */
static void a_uniform_property_has_the_sum_as_its_derivative(void **state) {
    (void)state;
    experiment e;
    dgpml_material *uniform;
    dgpml_plan *plan;
    assert_succeeds(experiment_create(&FLUID, PLANNED "shape=21,12 spacing=20", &e));
    assert_succeeds(dgpml_material_create_uniform(1200, 2000, &uniform));
    assert_succeeds(dgpml_plan_create(e.survey, uniform, &plan));
    double *weights = zeros(e.values), *of_density = zeros(e.model.count[DENSITY]), misfit, sum = 0;
    assert_succeeds(dgpml_plan_shoot(plan, uniform, 0, e.shots, e.values, weights, NULL, NULL));
    const dgpml_parameters wanted = {sizeof wanted, e.model.count[DENSITY], .density = of_density};
    assert_succeeds(dgpml_plan_gradient(plan, uniform, 0, e.shots, weigh_traces, &misfit, &wanted,
                                        NULL, &(linear_misfit){plan, weights}));
    for (size_t i = 0; i < wanted.count; i++)
        sum += of_density[i];
    assert_near(1, &sum, &(double){misfit / 1200}, 0.01);
    free(weights);
    free(of_density);
    dgpml_plan_destroy(plan);
    dgpml_material_destroy(uniform);
    experiment_free(&e);
}

static void assert_fires(const experiment *e, const double *values, double factor,
                         double tolerance) {
    dgpml_plan *other;
    double *own = zeros(2 * e->values), *fired = own + e->values;
    assert_succeeds(shoot_scaled(e, 1, own));
    assert_succeeds(
        dgpml_plan_create_for_wavelet(e->plan, e->model.count[WAVELET], values, &other));
    assert_succeeds(
        dgpml_plan_shoot(other, e->material, 0, e->shots, e->values, fired, NULL, NULL));
    for (size_t i = 0; i < e->values; i++)
        own[i] *= factor;
    assert_near(e->values, fired, own, tolerance);
    dgpml_plan_destroy(other);
    free(own);
}

static void another_wavelet_is_shaped_like_the_plans_own(void **state) {
    (void)state;
    static const char *const wavelets[] = {
        ("frequency= wavelet_interval=0.03 wavelet=0,0.3,1,0,-1,-0.3,0 max_frequency=12 "
         "duration=0.8"),
        "frequency= wavelet_interval=0.06 wavelet=0,0.02,0.3,0.8,1,0.6,-0.1,-0.7",
        "frequency= wavelet_interval=0.03 wavelet=0,0.02,0.2,0.5,0.8,0.98,1,1,1,1"};
    experiment e;
    for (size_t k = 0; k < sizeof wavelets / sizeof *wavelets; k++) {
        assert_succeeds(experiment_create(&FLUID, wavelets[k], &e));
        for (size_t i = 0; i < e.model.count[WAVELET]; i++)
            e.model.at[WAVELET][i] *= -3;
        assert_fires(&e, e.model.at[WAVELET], -3, 1e-12);
        experiment_free(&e);
    }
    assert_succeeds(experiment_create(&FLUID, "start_time=-0.05", &e));
    for (size_t i = 0; i < e.model.count[WAVELET]; i++) {
        const double phase = M_PI * (8 * (0.01 * (double)i - 0.05) - 1.5);
        e.model.at[WAVELET][i] = (1 - 2 * phase * phase) * exp(-phase * phase);
    }
    assert_fires(&e, e.model.at[WAVELET], 1, 1e-6);
    experiment_free(&e);
}

static void a_material_that_has_outgrown_its_plan_is_reported(void **state) {
    (void)state;
    experiment e;
    assert_succeeds(experiment_create(&FLUID, "", &e));
    double *gathers = zeros(e.values);
    assert_succeeds(shoot_scaled(&e, 1.09, gathers));
    assert_says(shoot_scaled(&e, 1.12, gathers), DGPML_ERR_LIMIT, "too fast for the fixed step");
    assert_says(shoot_scaled(&e, 0.8, gathers), DGPML_ERR_LIMIT, "where the mesh resolves");
    experiment_free(&e);

    static const gradient_case sea = {"sea", 2, true, .flooded = true,
                                      .options = "sources=60,60:340,90:3"};
    assert_succeeds(experiment_create(&sea, "exact_gradient=1", &e));
    e.model.at[SHEAR_SPEED][12 + 4] = 0;
    assert_says(shoot_scaled(&e, 1, gathers), DGPML_ERR_LIMIT, "not at (20, 80)");
    experiment_free(&e);
    free(gathers);
}

static void traces_in_the_near_field_get_a_warning(void **state) {
    (void)state;
    static const char *const options[] = {"receivers=90,100", "receivers=90,100 no_near_field=1",
                                          "receivers=400,220"};
    for (size_t i = 0, length; i < 3; i++) {
        experiment e;
        char text[4096];
        static const gradient_case c = {"near", 2, .options = "sources=60,60"};
        assert_succeeds(experiment_create(&c, options[i], &e));
        assert_succeeds(dgpml_plan_get_text(e.plan, "warnings", sizeof text, text, &length));
        assert_int_equal(strstr(text, "not corrected, so traces up to 50 from") != NULL, i == 0);
        assert_int_equal(strstr(text, "`gradient`") != NULL, i == 0);
        experiment_free(&e);
    }
}

typedef struct {
    double done, stop_at;
    size_t next_shot;
} onlooker;

static int look_on(double done, void *user) {
    onlooker *o = user;
    assert_true(done >= o->done && done <= 1);
    o->done = done;
    return done >= o->stop_at;
}

static int count_shots(size_t shot, size_t count, const double *traces, double *misfit,
                       double *derivative, void *user) {
    onlooker *o = user;
    assert_int_equal(shot, o->next_shot++);
    assert_true(*misfit == 0 && derivative[count - 1] == 0);
    *misfit = (double)shot;
    derivative[count - 1] = traces[count - 1];
    return 0;
}

static void shots_come_in_order_and_progress_rises(void **state) {
    (void)state;
    experiment e;
    double misfit;
    const dgpml_parameters none = {.size = sizeof none};
    assert_succeeds(experiment_create(&FLUID, "threads=2 shots_at_once=2", &e));
    onlooker o = {.stop_at = 2};
    assert_succeeds(
        dgpml_plan_gradient(e.plan, e.material, 0, 3, count_shots, &misfit, &none, look_on, &o));
    assert_true(misfit == 0 + 1 + 2 && o.done > 0.99);
    o = (onlooker){.stop_at = 0.6, .next_shot = 2};
    assert_says(
        dgpml_plan_gradient(e.plan, e.material, 2, 1, count_shots, &misfit, &none, look_on, &o),
        DGPML_STOPPED, "stopped");
    assert_true(o.done < 0.8);
    experiment_free(&e);
}

static void least_squares_masks_dead_traces_and_names_broken_ones(void **state) {
    const dgpml_plan *plan = ((fixture *)*state)->plan;
    enum { COUNT = ROWS * SAMPLES };
    double traces[COUNT], observed[COUNT], derivative[COUNT], misfit;
    size_t dead;
    for (size_t i = 0; i < COUNT; i++) {
        traces[i] = 5;
        observed[i] = (double[ROWS]){2, NAN, 0, 6}[i / SAMPLES];
    }
    assert_succeeds(
        dgpml_plan_least_squares(plan, 1, COUNT, traces, observed, &misfit, derivative, &dead));
    assert_int_equal(dead, 2);
    assert_near(1, &misfit, &(double){0.01 / 2 * SAMPLES * (9 + 1)}, 1e-14);
    for (size_t i = 0; i < COUNT; i++)
        assert_true(fabs(derivative[i] - (double[ROWS]){0.03, 0, 0, -0.01}[i / SAMPLES]) < 1e-16);
    observed[3 * SAMPLES + 7] = NAN;
    assert_says(dgpml_plan_least_squares(plan, 1, COUNT, traces, observed, &misfit, NULL, NULL),
                DGPML_ERR_ARGUMENT, "trace 3 in shot 1 is nan at sample 7");
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_gradient_is_within_the_accuracy_of_the_exact),
        cmocka_unit_test(the_default_gradient_gives_the_slope_of_its_own_misfit),
        cmocka_unit_test(no_bit_depends_on_the_threads),
        cmocka_unit_test(four_times_the_memory_of_a_shot_gives_the_same_bits),
        cmocka_unit_test(a_plan_shoots_the_traces_that_the_misfit_sees),
        cmocka_unit_test(its_traces_are_those_of_any_other_plan),
        cmocka_unit_test(a_uniform_property_has_the_sum_as_its_derivative),
        cmocka_unit_test(another_wavelet_is_shaped_like_the_plans_own),
        cmocka_unit_test(a_material_that_has_outgrown_its_plan_is_reported),
        cmocka_unit_test(traces_in_the_near_field_get_a_warning),
        cmocka_unit_test(shots_come_in_order_and_progress_rises),
        SURVEY_TEST(least_squares_masks_dead_traces_and_names_broken_ones)};
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
