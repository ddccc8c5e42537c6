/* Surveys in solids, and in water over them. tests/shot holds their gathers to closed forms. */
#include "small_survey.h"

#include <dgpml/elastic.h>
#include <dgpml/maxwell.h>

enum { FIELDS = 3, TRACES = 2, LENGTH = 41, GATHER = FIELDS * TRACES * LENGTH };

/* Water over rock. The floor lies under row `floor` and sinks by `dip` rows a column. Rock under
 * row `bed` is half as fast again. */
typedef struct {
    double shear, floor, dip, bed;
} ground;

static int fill_ground(const size_t *first, const size_t *count, void *density, void *speed,
                       void *shear, void *user) {
    const ground *g = user;
    for (size_t i = 0; i < count[0] * count[1]; i++) {
        const size_t column = first[0] + i / count[1], row = first[1] + i % count[1];
        const int wet = (double)row <= g->floor + g->dip * (double)column;
        const double gain = g->bed > 0 && (double)row > g->bed ? 1.5 : 1;
        ((float *)density)[i] = wet ? 1000 : 2000;
        ((float *)speed)[i] = (float)(wet ? 1500 : 3000 * gain);
        ((float *)shear)[i] = (float)(wet ? 0 : g->shear * gain);
    }
    return 0;
}

typedef struct {
    ground earth;
    dgpml_material *material;
    dgpml_survey *survey;
    dgpml_plan *plan;
} site;

static void set(site *s, const char *name, const char *text) {
    assert_succeeds(*text ? dgpml_survey_set_text(s->survey, name, text)
                          : dgpml_survey_set_numbers(s->survey, name, 0, NULL));
}

static int set_up_site(void **state) {
    static site s;
    s = (site){.earth = {.shear = 1700, .floor = 7}};
    *state = &s;
    const dgpml_grid grid = small_grid();
    assert_succeeds(
        dgpml_material_create_elastic_windowed(&grid, fill_ground, &s.earth, &s.material));
    assert_succeeds(dgpml_survey_create(&s.survey));
    static const char *const options[][2] = {{"source", "100,40"},  {"receivers", "250,75,330,120"},
                                             {"frequency", "8"},    {"velocity", "1"},
                                             {"duration", "0.4"},   {"sample_interval", "0.01"},
                                             {"no_near_field", "1"}};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        set(&s, options[i][0], options[i][1]);
    return 0;
}

static int tear_down_site(void **state) {
    site *s = *state;
    dgpml_plan_destroy(s->plan);
    dgpml_survey_destroy(s->survey);
    dgpml_material_destroy(s->material);
    return 0;
}

static dgpml_status replan(site *s) {
    dgpml_plan_destroy(s->plan);
    return dgpml_plan_create(s->survey, s->material, &s->plan);
}

static void shoot(site *s, double *gather) {
    assert_succeeds(replan(s));
    assert_succeeds(dgpml_plan_shoot(s->plan, s->material, 0, 1, GATHER, gather, NULL, NULL));
}

static double finding(site *s, const char *name) {
    double value;
    assert_succeeds(replan(s));
    assert_succeeds(dgpml_plan_get_number(s->plan, name, &value));
    return value;
}

static int says(site *s, const char *name, const char *phrase) {
    char text[4096];
    size_t length;
    assert_succeeds(replan(s));
    assert_succeeds(dgpml_plan_get_text(s->plan, name, sizeof text, text, &length));
    return strstr(text, phrase) != NULL;
}

static int has_edge(const site *s, const char *axis, double x) {
    double edges[256];
    size_t count;
    assert_succeeds(dgpml_plan_get_numbers(s->plan, axis, 256, edges, &count));
    while (count > 0 && edges[count - 1] != x)
        count--;
    return count > 0;
}

/* Of `count` values, relative to the second. */
static double misfit(size_t count, const double *values, const double *right) {
    double difference = 0, norm = 0;
    for (size_t i = 0; i < count; i++) {
        difference += (values[i] - right[i]) * (values[i] - right[i]);
        norm += right[i] * right[i];
    }
    assert_true(norm > 0);
    return sqrt(difference / norm);
}

static void a_material_without_shear_gives_the_acoustic_bits(void **state) {
    site *s = *state;
    static float density[NX * NZ], speed[NX * NZ], shear[NX * NZ];
    double elastic[GATHER], acoustic[GATHER];
    const dgpml_grid grid = small_grid();
    s->earth = (ground){.floor = 7, .dip = 0.1};
    shoot(s, elastic);
    assert_true(says(s, "equation", "acoustic"));
    fill_ground((size_t[]){0, 0}, (size_t[]){NX, NZ}, density, speed, shear, &s->earth);
    dgpml_material_destroy(s->material);
    assert_succeeds(dgpml_material_create_grid(&grid, density, speed, &s->material));
    shoot(s, acoustic);
    assert_true(misfit(GATHER, elastic, acoustic) == 0);
}

/* In a Poisson solid it is sqrt(2 - 2 / sqrt(3)) of the shear speed. */
static void a_free_surface_is_meshed_for_the_rayleigh_wave(void **state) {
    site *s = *state;
    s->earth = (ground){.shear = 3000 / sqrt(3), .floor = -1};
    set(s, "nodes_per_wavelength", "6");
    const double in_the_bulk = finding(s, "element_size");
    assert_true(fabs(in_the_bulk - s->earth.shear / (2.5 * 8) * 9 / 6) < 1e-3);
    set(s, "free_surface", "1");
    assert_true(fabs(finding(s, "element_size") / in_the_bulk - sqrt(2 - 2 / sqrt(3))) < 0.005);
}

static void a_flat_sea_floor_gets_a_face_whatever_else_is_asked(void **state) {
    site *s = *state;
    static const char *const options[][2] = {
        {"resolution", "1"}, {"no_grading", "1"}, {"element_size", "70"}, {"interfaces", "155"}};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        set(s, options[i][0], options[i][1]);
        assert_false(says(s, "warnings", "fluid meets solid"));
        assert_true(has_edge(s, "edges_z", 75));
    }
    set(s, "interfaces", "");
    set(s, "edges_z", "0,100,200");
    assert_true(says(s, "warnings", "between (0, 75) and (400, 75)"));
}

static void a_sloping_floor_is_followed_or_gets_faces_on_its_steps_or_a_warning(void **state) {
    site *s = *state;
    s->earth.dip = 0.0625;
    assert_false(says(s, "warnings", "fluid meets solid"));
    assert_true(has_edge(s, "edges_x", 155) && has_edge(s, "edges_x", 315));
    assert_true(has_edge(s, "edges_z", 75) && has_edge(s, "edges_z", 85) &&
                has_edge(s, "edges_z", 95));
    s->earth.dip = 0.25;
    set(s, "frequency", "3");
    assert_false(says(s, "warnings", "fluid meets solid"));
    set(s, "interfaces", "flat");
    assert_true(says(s, "warnings", "between (35, 75) and (395, 175)"));
}

static void
on_the_floor_pressure_and_volume_belong_to_the_water_and_the_rest_to_the_rock(void **state) {
    site *s = *state;
    double on[GATHER], beside[GATHER];
    const char *const sources[][3] = {{"force", "", "100,74.999"}, {"force", "1,0", "100,75.001"}};
    for (int i = 0; i < 2; i++) {
        set(s, sources[i][0], sources[i][1]);
        set(s, "source", "100,75");
        set(s, "receivers", "250,75,250,75");
        shoot(s, on);
        set(s, "source", sources[i][2]);
        set(s, "receivers", "250,74.999,250,75.001");
        shoot(s, beside);
        const double *p = beside, *vx = beside + TRACES * LENGTH;
        assert_true(misfit(LENGTH, on, p) < 0.01);
        assert_true(misfit(LENGTH, on + TRACES * LENGTH, vx + LENGTH) < 0.01);
        assert_true(misfit(LENGTH, p + LENGTH, p) > 0.2 && misfit(LENGTH, vx, vx + LENGTH) > 0.2);
    }
}

/* With the near field's correction, which must scale alike. */
static void an_explosion_in_water_is_a_volume_times_the_bulk_modulus(void **state) {
    site *s = *state;
    double volume[GATHER], explosion[GATHER];
    s->earth.floor = NZ;
    set(s, "no_near_field", "0");
    shoot(s, volume);
    set(s, "moment", "2.25e9,2.25e9,0");
    shoot(s, explosion);
    assert_true(misfit(TRACES * LENGTH, explosion, volume) < 1e-5);
}

static void a_pinned_plan_gives_the_same_bits(void **state) {
    site *s = *state;
    double expected[GATHER], found[GATHER];
    s->earth.bed = 14;
    set(s, "source", "100,110");
    set(s, "moment", "1,-1,2");
    shoot(s, expected);
    dgpml_survey_destroy(s->survey);
    assert_succeeds(dgpml_plan_create_survey(s->plan, &s->survey));
    shoot(s, found);
    assert_true(misfit(GATHER, found, expected) == 0);
}

static void only_a_solid_that_can_guide_waves_gets_a_sponge(void **state) {
    site *s = *state;
    assert_true(finding(s, "layer_sponge") == 0);
    s->earth.bed = 14;
    assert_true(finding(s, "layer_sponge") > 0);
    assert_false(says(s, "warnings", "`layer_sponge`"));
    set(s, "accuracy", "1e-3");
    assert_true(says(s, "warnings", "`layer_sponge`"));
    set(s, "layer_sponge", "0");
    assert_true(finding(s, "layer_sponge") == 0);
}

static void traces_too_near_a_source_on_the_surface_are_named(void **state) {
    site *s = *state;
    s->earth.floor = -1;
    set(s, "free_surface", "1");
    set(s, "no_near_field", "0");
    set(s, "force", "0,1");
    set(s, "source", "100,0");
    set(s, "receivers", "390,0,100.5,0");
    assert_true(says(s, "warnings", "1 trace of shot 1, from number 2 on and up to 0.5 from"));
    set(s, "receivers", "390,0,300,0");
    assert_false(says(s, "warnings", "near field"));
}

static void a_receiver_on_a_contrast_in_a_solid_is_doubted(void **state) {
    site *s = *state;
    s->earth.bed = 14;
    set(s, "element_size", "40");
    set(s, "receivers", "300,195");
    const double elsewhere = finding(s, "contrast_error");
    set(s, "receivers", "300,145");
    assert_true(finding(s, "contrast_error") > 2 * elsewhere);
    assert_true(says(s, "warnings", "the contrast near (300, 145)"));
}

static void what_cannot_work_is_refused_by_name(void **state) {
    site *s = *state;
    assert_succeeds(replan(s));
    s->earth.shear = 800;
    assert_says(dgpml_plan_check_material(s->plan, s->material), DGPML_ERR_LIMIT,
                "slowest speed is 800");
    s->earth.shear = 2900;
    assert_says(replan(s), DGPML_ERR_ARGUMENT, "`shear_speed`: 2900 at sample (0, 8)");
    s->earth.shear = 1.7;
    assert_says(replan(s), DGPML_ERR_ARGUMENT, "`shear_speed`: the units look mixed");
    s->earth.shear = 1700;
    set(s, "moment", "1,1,1");
    assert_says(replan(s), DGPML_ERR_ARGUMENT, "`moment`: the source at (100, 40) lies in a fluid");
    set(s, "moment", "1,1,1,0,0,0");
    assert_says(replan(s), DGPML_ERR_ARGUMENT, "MXX,MZZ,MXZ");
    set(s, "force", "0,1");
    assert_says(replan(s), DGPML_ERR_ARGUMENT, "give either this or `force`");
    set(s, "moment", "");
    set(s, "nodes", "glr");
    assert_says(replan(s), DGPML_ERR_UNSUPPORTED, "`nodes` glr");
    dgpml_material_destroy(s->material);
    assert_succeeds(dgpml_material_create_maxwell_uniform(1, 1, 0, &s->material));
    assert_says(replan(s), DGPML_ERR_UNSUPPORTED, "do not combine with a survey");
}

#define SITE_TEST(name) cmocka_unit_test_setup_teardown(name, set_up_site, tear_down_site)

int main(void) {
    const struct CMUnitTest tests[] = {
        SITE_TEST(a_material_without_shear_gives_the_acoustic_bits),
        SITE_TEST(a_free_surface_is_meshed_for_the_rayleigh_wave),
        SITE_TEST(a_flat_sea_floor_gets_a_face_whatever_else_is_asked),
        SITE_TEST(a_sloping_floor_is_followed_or_gets_faces_on_its_steps_or_a_warning),
        SITE_TEST(on_the_floor_pressure_and_volume_belong_to_the_water_and_the_rest_to_the_rock),
        SITE_TEST(an_explosion_in_water_is_a_volume_times_the_bulk_modulus),
        SITE_TEST(a_pinned_plan_gives_the_same_bits),
        SITE_TEST(only_a_solid_that_can_guide_waves_gets_a_sponge),
        SITE_TEST(traces_too_near_a_source_on_the_surface_are_named),
        SITE_TEST(a_receiver_on_a_contrast_in_a_solid_is_doubted),
        SITE_TEST(what_cannot_work_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
