/* A tilted free surface and a dipping interface give the gather of the flat ones, turned. The runs
 * end before the model's sides, where the planes level out, can be heard. */
#include "tilted_world.h"

static const rock VOID = {NAN, NAN, NAN}, WATER = {1000, 1500, 0};
static const rock MUD = {2000, 2500, 0}, STONE = {2000, 2800, 1600};

typedef struct {
    int dim;
    rock upper, lower;
    double source[2], receivers[4]; /* along and under the plane */
    bool pushes, corrected, found;
    const char *duration;
} scene;

static size_t shoot_scene(const scene *s, double dip, const char *accuracy, double *gather) {
    const bool land = isnan(s->upper.speed);
    const double depth = land ? (dip > 0 ? 60 : 0) : 205;
    world w = {s->dim, {101, 45}, {500, depth}, dip, s->upper, s->lower, .material = NULL};
    if (s->dim == 3)
        w = (world){3, {91, 3, 29}, {450, 10, depth}, dip, s->upper, s->lower, .material = NULL};
    open_world(&w);
    set_text(&w, "accuracy", accuracy);
    set_text(&w, "duration", s->duration);
    set_text(&w, "delay", "0.11");
    set_text(&w, "free_surface", land ? "1" : "0");
    set_text(&w, "no_near_field", s->corrected ? "0" : "1");
    set_text(&w, "velocity", s->pushes ? "1" : "0");
    if (dip > 0 && !s->found)
        set_plane(&w, land ? "surface" : "horizons");
    set_points(&w, "source", 1, s->source);
    set_points(&w, "receivers", 2, s->receivers);
    double force[3];
    turn(&w, 0, 1, force);
    assert_succeeds(
        dgpml_survey_set_numbers(w.survey, "force", s->pushes ? (size_t)s->dim : 0, force));
    assert_succeeds(plan_world(&w));
    assert_true(finding(&w, "bent") == (dip > 0));
    size_t count = shoot_plan(&w, w.plan, gather);
    if (s->pushes) {
        count /= (size_t)s->dim + 1;
        for (size_t i = 0; i < count; i++)
            gather[i] = force[0] * gather[count + i] +
                        force[s->dim - 1] * gather[(size_t)s->dim * count + i];
    }
    close_world(&w);
    return count;
}

/* A force's gather is the velocity along it. The flat run has its own error. */
static void check_scene(const scene *s, const char *accuracy, const char *flat_accuracy,
                        double tolerance) {
    static double flat[MOST_VALUES], tilted[MOST_VALUES];
    const size_t count = shoot_scene(s, 0, flat_accuracy, flat);
    shoot_scene(s, 0.2, accuracy, tilted);
    const double error = misfit(count, tilted, flat);
    if (!(error < tolerance))
        fail_msg("the error is %g", error);
}

static void a_fluid_under_a_tilted_surface_converges(void **state) {
    (void)state;
    const scene s = {2, VOID, MUD, {-330, 70}, {300, 50, 340, 120}, .duration = "0.42"};
    check_scene(&s, "0.01", "1e-5", 0.01);
    check_scene(&s, "0.001", "1e-5", 0.001);
}

static void the_near_field_is_corrected_under_a_tilted_surface(void **state) {
    (void)state;
    const scene s = {
        2, VOID, MUD, {0, 40}, {70, 30, -90, 60}, .corrected = true, .duration = "0.22"};
    check_scene(&s, "0.01", "1e-4", 0.01);
}

static void a_dipping_floor_is_sharp_whether_given_or_found(void **state) {
    (void)state;
    scene s = {
        2, WATER, MUD, {-100, -90}, {0, -70, 150, -30}, .corrected = true, .duration = "0.38"};
    check_scene(&s, "0.01", "1e-4", 0.01);
    check_scene(&s, "0.001", "1e-4", 0.001);
    s.found = true;
    check_scene(&s, "0.01", "1e-4", 0.01);
}

static void rayleigh_waves_run_down_a_slope(void **state) {
    (void)state;
    const scene s = {
        2, VOID, STONE, {-250, 0}, {230, 0, 260, 30}, .pushes = true, .duration = "0.5"};
    check_scene(&s, "0.01", "0.002", 0.01);
}

static void water_slides_on_a_dipping_solid(void **state) {
    (void)state;
    const scene s = {2, WATER, STONE, {-250, -60}, {230, 0, 260, -50}, .duration = "0.5"};
    check_scene(&s, "0.01", "0.002", 0.01);
}

static void so_it_is_in_3d(void **state) {
    (void)state;
    const scene land = {3, VOID, MUD, {-330, 70}, {300, 50, 340, 120}, .duration = "0.42"};
    const scene sea = {3, WATER, MUD, {-250, -70}, {230, -40, 260, -90}, .duration = "0.5"};
    const scene solid = {3, VOID, STONE, {-250, 0}, {230, 0, 260, 30}, true, .duration = "0.48"};
    check_scene(&land, "0.01", "0.004", 0.01);
    check_scene(&sea, "0.01", "0.01", 0.01);
    check_scene(&solid, "0.06", "0.06", 0.03);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fluid_under_a_tilted_surface_converges),
        cmocka_unit_test(the_near_field_is_corrected_under_a_tilted_surface),
        cmocka_unit_test(a_dipping_floor_is_sharp_whether_given_or_found),
        cmocka_unit_test(rayleigh_waves_run_down_a_slope),
        cmocka_unit_test(water_slides_on_a_dipping_solid),
        cmocka_unit_test(so_it_is_in_3d)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
