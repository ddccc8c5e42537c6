/* Plans are pinned, reused and run in several ways, all with the same bits. */
#include "small_survey.h"

static void shoot(const dgpml_plan *plan, const dgpml_material *material, double *gathers) {
    assert_succeeds(dgpml_plan_shoot(plan, material, 0, SHOTS, VALUES, gathers, NULL, NULL));
    double energy = 0;
    for (int i = 0; i < VALUES; i++)
        energy += gathers[i] * gathers[i];
    assert_true(energy > 0 && isfinite(energy));
}

static void replan(fixture *f, const char *name, const char *text) {
    dgpml_plan_destroy(f->plan);
    assert_succeeds(dgpml_survey_set_text(f->survey, name, text));
    assert_succeeds(dgpml_plan_create(f->survey, f->material, &f->plan));
}

static void assert_gathers(const dgpml_plan *plan, const dgpml_material *material,
                           const double *expected) {
    double gathers[VALUES];
    shoot(plan, material, gathers);
    assert_memory_equal(gathers, expected, sizeof gathers);
}

/* Another accuracy would change every choice that is not pinned. The leapfrog's warp follows the
 * accuracy itself, so the bits are compared at the same. */
static void a_pinned_survey_gives_the_same_bits_through_text(void **state) {
    fixture *f = *state;
    double expected[VALUES];
    dgpml_survey *pinned;
    assert_succeeds(dgpml_survey_set_numbers(f->survey, "element_size", 0, NULL));
    assert_succeeds(dgpml_survey_set_numbers(f->survey, "degree", 0, NULL));
    assert_succeeds(dgpml_survey_set_numbers(f->survey, "layer_width", 0, NULL));
    replan(f, "interfaces", "105");
    shoot(f->plan, f->material, expected);
    assert_succeeds(dgpml_plan_create_survey(f->plan, &pinned));
    dgpml_survey_destroy(f->survey);
    assert_succeeds(dgpml_survey_create(&f->survey));
    for (size_t i = 0, length; i < dgpml_survey_option_count(); i++) {
        dgpml_option option = {.size = sizeof option};
        char text[1024];
        assert_succeeds(dgpml_survey_get_option(i, &option));
        assert_succeeds(dgpml_survey_get_text(pinned, option.name, sizeof text, text, &length));
        if (length)
            assert_succeeds(dgpml_survey_set_text(f->survey, option.name, text));
    }
    replan(f, "accuracy", "0.05");
    static const char *const choices[] = {
        "degree",  "basis_tolerance", "integrator",      "leapfrog_dissipation", "edges_x",
        "edges_z", "layer_widths",    "layer_tolerance", "near_field_reach"};
    for (size_t i = 0, count, found; i < sizeof choices / sizeof *choices; i++) {
        double before[64], after[64];
        assert_succeeds(dgpml_survey_get_numbers(pinned, choices[i], 64, before, &count));
        assert_succeeds(dgpml_plan_get_numbers(f->plan, choices[i], 64, after, &found));
        assert_true(count > 0 && found == count);
        assert_memory_equal(after, before, count * sizeof *before);
    }
    dgpml_survey_destroy(pinned);
    replan(f, "accuracy", "0.01");
    assert_gathers(f->plan, f->material, expected);
}

static void a_host_that_drives_the_solver_gets_the_same_bits(void **state) {
    const fixture *f = *state;
    double expected[VALUES], gathers[VALUES], end;
    dgpml_solver *solver;
    shoot(f->plan, f->material, expected);
    assert_succeeds(dgpml_plan_get_number(f->plan, "end_time", &end));
    assert_succeeds(dgpml_plan_create_solver(f->plan, f->material, 1, 0, &solver));
    for (size_t shot = 0; shot < SHOTS; shot++) {
        assert_succeeds(dgpml_plan_load_shot(f->plan, shot, solver));
        assert_succeeds(dgpml_solver_advance(solver, end));
        assert_succeeds(dgpml_plan_get_traces(f->plan, f->material, shot, solver, VALUES / SHOTS,
                                              gathers + shot * ROWS * SAMPLES));
    }
    dgpml_solver_destroy(solver);
    assert_memory_equal(gathers, expected, sizeof gathers);
}

static void a_grid_in_memory_and_dealt_shots_give_the_same_bits(void **state) {
    fixture *f = *state;
    const dgpml_grid grid = small_grid();
    float speed[NX * NZ];
    double expected[VALUES];
    dgpml_material *whole;
    fill_slope((size_t[]){0, 0}, grid.shape, NULL, speed, &f->earth);
    assert_succeeds(dgpml_material_create_grid(&grid, NULL, speed, &whole));
    replan(f, "aperture", "20");
    shoot(f->plan, f->material, expected);
    replan(f, "threads", "2");
    replan(f, "shots_at_once", "2");
    assert_gathers(f->plan, whole, expected);
    dgpml_material_destroy(whole);
}

static void a_plan_serves_a_material_until_that_outgrows_it(void **state) {
    fixture *f = *state;
    double gathers[VALUES], faster[VALUES];
    dgpml_grid grid = small_grid();
    dgpml_material *other;
    shoot(f->plan, f->material, gathers);
    f->earth.top = 1600;
    shoot(f->plan, f->material, faster);
    assert_memory_not_equal(gathers, faster, sizeof gathers);
    f->earth.top = 1300;
    assert_says(dgpml_plan_shoot(f->plan, f->material, 0, SHOTS, VALUES, gathers, NULL, NULL),
                DGPML_ERR_LIMIT, "1300 at depth 0");
    grid.spacing[1] = 11;
    assert_succeeds(dgpml_material_create_windowed(&grid, fill_slope, &f->earth, &other));
    assert_says(dgpml_plan_check_material(f->plan, other), DGPML_ERR_ARGUMENT, "axis 1");
    dgpml_material_destroy(other);
}

static _Thread_local int reports;

/* `limits` holds the latest part that was done, and the part at which to stop. */
static int note_progress(double done, void *limits) {
    double *at = limits;
    reports++;
    const int fell = done < at[0];
    at[0] = done;
    return fell || done > at[1];
}

static void progress_rises_on_this_thread_and_can_stop(void **state) {
    fixture *f = *state;
    double gathers[VALUES], limits[] = {0, 1};
    replan(f, "threads", "3");
    assert_succeeds(
        dgpml_plan_shoot(f->plan, f->material, 0, SHOTS, VALUES, gathers, note_progress, limits));
    assert_true(reports > 10 && limits[0] > 0.3 && limits[0] <= 1);
    assert_int_equal(dgpml_plan_shoot(f->plan, f->material, 0, SHOTS, VALUES, gathers,
                                      note_progress, (double[]){0, 0.1}),
                     DGPML_STOPPED);
}

static void gathers_differ_by_the_worse_of_pressure_and_velocity_at_any_scale(void **state) {
    enum { FIELD = VALUES / SHOTS, COUNT = 3 * FIELD };
    fixture *f = *state;
    replan(f, "velocity", "1");
    for (int power = -300; power <= 300; power += 300) {
        const double p = pow(10, power), v = 1e-6 * p;
        const double reference[COUNT] = {3 * p, 4 * p, [FIELD] = 6 * v, [2 * FIELD] = 8 * v};
        double traces[COUNT] = {3 * p, 4 * p, p, [FIELD] = 6 * v, [2 * FIELD] = 9 * v}, error;
        assert_succeeds(dgpml_plan_compare_gathers(f->plan, 0, COUNT, traces, reference, &error));
        assert_true(fabs(error - 0.2) < 1e-12);
        traces[2] = 0;
        assert_succeeds(dgpml_plan_compare_gathers(f->plan, 0, COUNT, traces, reference, &error));
        assert_true(fabs(error - 0.1) < 1e-12);
    }
}

static void an_estimate_finds_an_error_that_was_put_in_and_can_stop(void **state) {
    enum { COUNT = VALUES / SHOTS };
    fixture *f = *state;
    double gathers[VALUES], *second = gathers + COUNT, error;
    replan(f, "accuracy", "0.1");
    shoot(f->plan, f->material, gathers);
    for (int i = 0; i < COUNT; i++)
        second[i] *= 1.5;
    assert_succeeds(
        dgpml_plan_estimate_error(f->plan, f->material, 1, COUNT, second, &error, NULL, NULL));
    assert_true(fabs(error - 0.5) < 0.03);
    assert_int_equal(dgpml_plan_estimate_error(f->plan, f->material, 1, COUNT, second, &error,
                                               note_progress, (double[]){0, 0.1}),
                     DGPML_STOPPED);
}

static void every_finding_has_an_answer(void **state) {
    const fixture *f = *state;
    size_t count = 0, length;
    for (const char *name; (name = dgpml_plan_finding_name(count)) != NULL; count++)
        assert_succeeds(dgpml_plan_get_text(f->plan, name, 0, NULL, &length));
    assert_true(count > 30);
    double range[2];
    assert_succeeds(dgpml_plan_get_numbers(f->plan, "speed_range", 2, range, &count));
    assert_true(range[0] == 1500 && range[1] == 1500 + 50 * (NZ - 1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SURVEY_TEST(a_pinned_survey_gives_the_same_bits_through_text),
        SURVEY_TEST(a_host_that_drives_the_solver_gets_the_same_bits),
        SURVEY_TEST(a_grid_in_memory_and_dealt_shots_give_the_same_bits),
        SURVEY_TEST(a_plan_serves_a_material_until_that_outgrows_it),
        SURVEY_TEST(progress_rises_on_this_thread_and_can_stop),
        SURVEY_TEST(gathers_differ_by_the_worse_of_pressure_and_velocity_at_any_scale),
        SURVEY_TEST(an_estimate_finds_an_error_that_was_put_in_and_can_stop),
        SURVEY_TEST(every_finding_has_an_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
