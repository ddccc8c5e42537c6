/* Long runs of what plans choose by default, in media that reach into layers of one element. */
#include "support.h"

enum { NX = 60, NZ = 40 };
static const double SPACING = 20;

typedef enum { DIPPING_STRATA, RUBBLE, AIR_OVER_ROCK, AIR_OVER_HILLS } earth_kind;

static void medium_of(earth_kind kind, double x, double z, generator *g, double *density,
                      double *speed) {
    const double depth = z - (kind == DIPPING_STRATA ? 0.2 * (x - 600) : 0) +
                         (kind == AIR_OVER_HILLS ? 60 * sin(x / 100) : 0);
    *speed = depth < 190 ? 1500 : depth < 400 ? 3000 : 5500;
    *density = depth < 190 ? 1000 : depth < 400 ? 2200 : 2700;
    if (kind == RUBBLE) {
        *speed *= draw(g, 0.6, 1.4);
        *density *= draw(g, 0.6, 1.4);
    } else if (kind != DIPPING_STRATA && depth < 190) {
        *speed = 340;
        *density = 1.2;
    }
}

static dgpml_material *create_earth(earth_kind kind) {
    static double density[NX][NZ], speed[NX][NZ];
    generator g = {31};
    for (int i = 0; i < NX; i++)
        for (int k = 0; k < NZ; k++)
            medium_of(kind, i * SPACING, k * SPACING, &g, &density[i][k], &speed[i][k]);
    const dgpml_grid grid = {.size = sizeof grid,
                             .dim = 2,
                             .order = DGPML_LAST_AXIS_FASTEST,
                             .sampling = DGPML_SAMPLE_EFFECTIVE,
                             .shape = {NX, NZ},
                             .origin = {SPACING / 2, SPACING / 2},
                             .spacing = {SPACING, SPACING}};
    dgpml_material *material;
    OK(dgpml_material_create_grid(&grid, density, speed, &material));
    return material;
}

static void damp_evenly(dgpml_pml *pml) {
    OK(dgpml_pml_set_exponent(pml, DGPML_ALL_SIDES, 0));
}

/* The energy must fall below `left` of its peak, and may rise in no tenth of the run. */
static void check_decay(earth_kind kind, bool free_top, int steps, double left) {
    dgpml_material *material = create_earth(kind);
    const setup earth = {.dim = 2,
                         .degree = 8,
                         .family = DGPML_FITTED,
                         .fit = 1e-2,
                         .integrator = DGPML_LEAPFROG,
                         .elements = {8, 6 - free_top},
                         .lower = {-200, free_top ? 0 : -200},
                         .upper = {1400, 1000},
                         .material = material,
                         .layer = {200, 200, free_top ? 0 : 200, 200},
                         .tolerance = 1e-8,
                         .adjust_pml = damp_evenly,
                         .r = {0, 0, -free_top}};
    dgpml_solver *solver = make_solver(&earth);
    dgpml_wavelet *ricker;
    OK(dgpml_wavelet_create_ricker(6, 0.35, &ricker));
    OK(dgpml_solver_add_source(solver, (double[]){250, 290}, ricker, 1));
    dgpml_wavelet_destroy(ricker);
    OK(dgpml_solver_advance(solver, 0.7));
    const double fed = energy_of(solver), part = stable_step_of(solver) * steps / 10;
    double previous = fed;
    for (int i = 0; i < 10; i++) {
        OK(dgpml_solver_advance(solver, time_of(solver) + part));
        assert_below(energy_of(solver), previous * (1 + 1e-6) + 1e-22 * fed);
        previous = energy_of(solver);
    }
    print_message("%.1e of the energy is left at t = %.0f\n", previous / fed, time_of(solver));
    assert_below(previous, left * fed);
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(material);
}

TEST(dipping_strata_under_a_free_surface_decay_for_a_million_substeps) {
    check_decay(DIPPING_STRATA, true, 67000, 1e-12);
}

TEST(rubble_decays_with_either_top) {
    check_decay(RUBBLE, true, 15000, 1e-8);
    check_decay(RUBBLE, false, 15000, 1e-8);
}

TEST(air_over_rock_decays_on_a_face_and_inside_elements) {
    check_decay(AIR_OVER_ROCK, false, 15000, 1e-8);
    check_decay(AIR_OVER_HILLS, false, 30000, 1e-4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dipping_strata_under_a_free_surface_decay_for_a_million_substeps),
        cmocka_unit_test(rubble_decays_with_either_top),
        cmocka_unit_test(air_over_rock_decays_on_a_face_and_inside_elements),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
