/* What a plan makes of a surface and of horizons. test_tilted.c has the accuracy of its gathers. */
#include "tilted_world.h"

#include <dgpml/attenuation.h>

enum { COLUMNS = 101 };

static int set_up_slope(void **state) {
    static world w;
    w = (world){2, {COLUMNS, 61}, {500, 120}, 0.2, {NAN, NAN, NAN}, {2000, 2500, 0}, .plan = NULL};
    *state = &w;
    open_world(&w);
    set_text(&w, "free_surface", "1");
    set_text(&w, "no_near_field", "1");
    set_text(&w, "source", "300,150");
    set_text(&w, "receivers", "600,200,800,250");
    return 0;
}

static int tear_down_slope(void **state) {
    close_world(*state);
    return 0;
}

static bool says(world *w, const char *name, const char *words) {
    char text[4096];
    size_t length;
    assert_succeeds(plan_world(w));
    assert_succeeds(dgpml_plan_get_text(w->plan, name, sizeof text, text, &length));
    return strstr(text, words) != NULL;
}

static size_t read_numbers(const world *w, const char *name, double *values) {
    size_t count;
    assert_succeeds(dgpml_plan_get_numbers(w->plan, name, MOST_VALUES, values, &count));
    return count;
}

static double stable_step(world *w) {
    dgpml_solver *solver;
    double step;
    assert_succeeds(plan_world(w));
    assert_succeeds(dgpml_plan_create_solver(w->plan, w->material, 0, 1, &solver));
    assert_succeeds(dgpml_solver_stable_step(solver, &step));
    dgpml_solver_destroy(solver);
    return step;
}

static void flood(world *w, double depth) {
    w->upper = (rock){1000, 1500, 0};
    w->pivot[1] = depth;
}

static void samples_above_the_surface_are_ignored(void **state) {
    world *w = *state;
    const rock fillings[] = {{NAN, NAN, NAN}, {0, 0, 0}, {1.2, 340, 0}, {3000, 6000, 3000}};
    double first[MOST_VALUES], gather[MOST_VALUES];
    set_plane(w, "surface");
    for (size_t i = 0; i < sizeof fillings / sizeof *fillings; i++) {
        w->upper = fillings[i];
        assert_succeeds(plan_world(w));
        const size_t count = shoot_plan(w, w->plan, i ? gather : first);
        if (i)
            assert_memory_equal(gather, first, count * sizeof *first);
    }
}

static void a_top_under_air_and_a_sloping_floor_are_found(void **state) {
    world *w = *state;
    const rock fillings[] = {{NAN, NAN, NAN}, {0, 0, 0}, {1.2, 340, 0}, {1000, 1500, 0}};
    double depths[MOST_VALUES];
    w->pivot[1] = 200;
    set_text(w, "below_surface", "1");
    for (size_t i = 0; i < sizeof fillings / sizeof *fillings; i++) {
        w->upper = fillings[i];
        assert_true(says(w, "summary", i < 3 ? "found under air" : "sea floor  found"));
        assert_int_equal(read_numbers(w, i < 3 ? "surface_depths" : "horizon_depths", depths),
                         COLUMNS);
        for (int k = 0; k < COLUMNS; k++)
            assert_true(fabs(depths[k] - plane_depth(w, 10 * k)) < 2.5);
    }
    set_text(w, "interfaces", "flat");
    assert_false(says(w, "summary", "sea floor"));
}

static void a_floor_that_is_flat_or_meets_the_shore_is_followed_only_on_request(void **state) {
    world *w = *state;
    flood(w, 100);
    assert_false(says(w, "summary", "sea floor"));
    set_text(w, "interfaces", "auto");
    assert_true(says(w, "summary", "the face leaves it"));
    w->dip = 0;
    assert_false(says(w, "summary", "sea floor"));
}

static void a_pinned_plan_gives_the_same_bits(void **state) {
    world *w = *state;
    double gather[MOST_VALUES], again[MOST_VALUES];
    for (int round = 0; round < 4; round++) {
        if (round == 1)
            flood(w, 200);
        if (round == 2)
            set_text(w, "surface", "0,-30,400,20,1000,-10");
        if (round == 3)
            set_text(w, "aperture", "100");
        dgpml_survey *pinned;
        dgpml_plan *plan;
        assert_succeeds(plan_world(w));
        assert_true(finding(w, "bent") == 1);
        assert_succeeds(dgpml_plan_create_survey(w->plan, &pinned));
        assert_succeeds(dgpml_plan_create(pinned, w->material, &plan));
        shoot_plan(w, plan, again);
        assert_memory_equal(gather, again, shoot_plan(w, w->plan, gather) * sizeof *again);
        dgpml_plan_destroy(plan);
        dgpml_survey_destroy(pinned);
    }
}

static void a_finer_run_sees_the_same_earth_within_an_aperture(void **state) {
    world *w = *state;
    double gather[MOST_VALUES], error;
    flood(w, 505);
    w->dip = 0;
    set_text(w, "surface", "0,0,1000,60");
    set_text(w, "aperture", "400,60");
    set_text(w, "duration", "0.8");
    assert_succeeds(plan_world(w));
    const size_t count = shoot_plan(w, w->plan, gather);
    assert_succeeds(
        dgpml_plan_estimate_error(w->plan, w->material, 0, count, gather, &error, NULL, NULL));
    assert_true(error < 0.02);
}

static void depths_may_count_from_the_top_also_as_receivers_move(void **state) {
    world *w = *state;
    double x[MOST_VALUES];
    set_plane(w, "surface");
    set_text(w, "below_surface", "1");
    set_text(w, "moving_receivers", "1");
    assert_succeeds(dgpml_survey_set_numbers(w->survey, "source", 0, NULL));
    set_text(w, "sources", "100,7,400,7");
    set_text(w, "receivers", "55,3");
    assert_succeeds(plan_world(w));
    for (int i = 0; i < 2; i++) {
        read_numbers(w, "sources", x);
        assert_true(fabs(x[2 * i + 1] - plane_depth(w, 100 + 300 * i) - 7) < 1e-9);
        read_numbers(w, "receivers", x);
        assert_true(fabs(x[2 * i + 1] - plane_depth(w, 155 + 300 * i) - 3) < 1e-9);
    }
}

/* Teeth 20 long are far below the wavelength of 250, and hills 600 long are not. */
static void smoothing_takes_teeth_but_keeps_hills_and_the_depths_of_points(void **state) {
    world *w = *state;
    double rows[2 * COLUMNS], x[MOST_VALUES], gather[MOST_VALUES];
    w->upper = w->lower;
    for (int i = 0; i < COLUMNS; i++) {
        rows[2 * i] = 10 * i;
        rows[2 * i + 1] = 30 * sin(M_PI * i / 30) + (i % 2 ? 4 : -4);
    }
    assert_succeeds(dgpml_survey_set_numbers(w->survey, "surface", 2 * COLUMNS, rows));
    set_text(w, "receivers", "300,-4,310,5");
    assert_true(says(w, "warnings", "the top is rough"));
    assert_true(fabs(finding(w, "smoothing") - 4) < 1.5);
    read_numbers(w, "surface_depths", x);
    for (int i = 15; i < COLUMNS - 15; i++)
        assert_true(fabs(x[i] - 30 * sin(M_PI * i / 30)) < 0.02);
    read_numbers(w, "receivers", x);
    assert_true(fabs(x[1]) < 0.02 && fabs(x[3] - 1) < 0.02);
    shoot_plan(w, w->plan, gather);
}

static void scattered_rows_keep_a_plane(void **state) {
    (void)state;
    world w = {3, {31, 21, 21}, .upper = {2000, 2500, 0}, .lower = {2000, 2500, 0}};
    double rows[3 * 80], depths[MOST_VALUES];
    for (int i = 0; i < 80; i++) {
        rows[3 * i] = 300 * fmod(i * 0.7548777, 1);
        rows[3 * i + 1] = 200 * fmod(i * 0.5698403, 1);
        rows[3 * i + 2] = 0.2 * rows[3 * i] - 0.1 * rows[3 * i + 1];
    }
    open_world(&w);
    set_text(&w, "source", "100,100,100");
    set_text(&w, "receivers", "200,100,100");
    assert_succeeds(dgpml_survey_set_numbers(w.survey, "surface", 3 * 80, rows));
    assert_succeeds(plan_world(&w));
    assert_int_equal(read_numbers(&w, "surface_depths", depths), 31 * 21);
    for (int i = 0; i < 31 * 21; i++)
        assert_true(fabs(depths[i] - (2 * floor(i / 21.0) - i % 21)) < 1e-6);
    set_text(&w, "surface", "0,0,0,300,0,0,0,120,0,300,120,0");
    assert_says(plan_world(&w), DGPML_ERR_ARGUMENT, "does not cover the model at (0, 130)");
    close_world(&w);
}

static void horizons_that_cross_or_pinch_out_keep_most_of_the_step(void **state) {
    world *w = *state;
    w->upper = w->lower;
    set_text(w, "horizons", "0,300,1000,300");
    const double level_step = stable_step(w);
    set_text(w, "horizons", "0,300,1000,-50");
    assert_true(stable_step(w) > 0.6 * level_step);
    assert_true(says(w, "summary", "the face leaves it") && says(w, "summary", "most at x = 1000"));
    set_text(w, "horizons", "0,200,1000,200");
    const double upper_step = stable_step(w);
    set_text(w, "horizons", "0,200,1000,200,0,450,1000,100");
    set_text(w, "horizon_counts", "2,2");
    assert_true(stable_step(w) > 0.6 * upper_step);
    set_text(w, "horizons", "0,200,1000,250,0,201,1000,251");
    assert_true(says(w, "warnings", "1 of them get no face"));
}

static int fill_quality(const size_t *first, const size_t *count, void *of_p, void *of_s,
                        void *user) {
    for (size_t i = 0; i < count[0] * count[1]; i++) {
        const size_t column = first[0] + i / count[1], row = first[1] + i % count[1];
        const bool above = 10 * (double)row < plane_depth(user, 10 * (double)column);
        ((double *)of_p)[i] = ((double *)of_s)[i] = above ? (double)NAN : row > 55 ? 20.01 : 20;
    }
    return 0;
}

static void a_loss_above_the_surface_is_ignored_too(void **state) {
    world *w = *state;
    const dgpml_grid grid = {
        sizeof grid,        2, DGPML_LAST_AXIS_FASTEST, DGPML_DOUBLE, .shape = {COLUMNS, 61},
        .spacing = {10, 10}};
    const dgpml_attenuation law = {.size = sizeof law};
    double gathers[2][MOST_VALUES];
    dgpml_material *lossless = w->material;
    size_t count = 0;
    set_plane(w, "surface");
    for (int i = 0; i < 2; i++) {
        assert_succeeds(
            i ? dgpml_material_create_lossy_windowed(lossless, &law, &grid, fill_quality, w,
                                                     &w->material)
              : dgpml_material_create_lossy_uniform(lossless, &law, 20, 20, &w->material));
        assert_succeeds(plan_world(w));
        count = shoot_plan(w, w->plan, gathers[i]);
        dgpml_material_destroy(w->material);
    }
    w->material = lossless;
    assert_true(misfit(count, gathers[1], gathers[0]) < 1e-3);
}

static void a_point_just_under_a_fluid_s_surface_gets_a_warning(void **state) {
    world *w = *state;
    set_plane(w, "surface");
    set_text(w, "below_surface", "1");
    set_text(w, "receivers", "600,2");
    assert_false(says(w, "warnings", "1/150"));
    set_text(w, "receivers", "600,1");
    assert_true(says(w, "warnings", "`receivers`: 1 within 1/150"));
}

static void refusals_name_the_place(void **state) {
    static const char *const faults[][3] = {
        {"receivers", "600,200,900,190", "point 2, (900, 190), lies above the surface"},
        {"surface", "0,0,900,0", "does not cover the model at x = 910"},
        {"surface", "0,0,700,0,710,300,1000,300", "degrees at x = 7"},
        {"surface", "0,0,500,0,500,10,1000,0", "two depths at x = 500"},
        {"surface", "0,0,1000,1000", "at x = 600 its depth, 600, is not above"},
        {"surface", "0,0,1000", "no whole number of rows"},
        {"horizons", "0,700,1000,800", "horizon 1 lies wholly below"},
        {"horizons", "50,300,1000,300", "horizon 1 does not cover the model at x = 0"},
        {"edges_x", "-10,500,1010", "must include 0 and 1000"},
        {"edges_z", "-500,700", "needs an edge at"}};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        world *w = *state;
        w->upper = w->lower;
        set_plane(w, "surface");
        set_text(w, faults[i][0], faults[i][1]);
        assert_says(plan_world(w), DGPML_ERR_ARGUMENT, faults[i][2]);
        tear_down_slope(state);
        set_up_slope(state);
    }
    set_text(*state, "surface", "0,0,1000,0");
    assert_says(plan_world(*state), DGPML_ERR_ARGUMENT, "nan at sample");
    set_plane(*state, "surface");
    set_text(*state, "nodes", "glr");
    assert_says(plan_world(*state), DGPML_ERR_UNSUPPORTED, "`nodes` glr");
}

#define SLOPE_TEST(name) cmocka_unit_test_setup_teardown(name, set_up_slope, tear_down_slope)

int main(void) {
    const struct CMUnitTest tests[] = {
        SLOPE_TEST(samples_above_the_surface_are_ignored),
        SLOPE_TEST(a_top_under_air_and_a_sloping_floor_are_found),
        SLOPE_TEST(a_floor_that_is_flat_or_meets_the_shore_is_followed_only_on_request),
        SLOPE_TEST(a_pinned_plan_gives_the_same_bits),
        SLOPE_TEST(a_finer_run_sees_the_same_earth_within_an_aperture),
        SLOPE_TEST(depths_may_count_from_the_top_also_as_receivers_move),
        SLOPE_TEST(smoothing_takes_teeth_but_keeps_hills_and_the_depths_of_points),
        cmocka_unit_test(scattered_rows_keep_a_plane),
        SLOPE_TEST(horizons_that_cross_or_pinch_out_keep_most_of_the_step),
        SLOPE_TEST(a_loss_above_the_surface_is_ignored_too),
        SLOPE_TEST(a_point_just_under_a_fluid_s_surface_gets_a_warning),
        SLOPE_TEST(refusals_name_the_place)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
