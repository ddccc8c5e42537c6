/* The reference seismograms of four examples of SPECFEM2D and SPECFEM3D, by Dimitri Komatitsch,
 * Jeroen Tromp and the SPECFEM authors, from the folder that DGPML_TEST_DATA names. Nothing is
 * fitted. Each bound is the reference's own misfit to the exact solution, plus 0.5% or 1%. */
#include "support.h"

/* SPECFEM's wavelets are centred on t = 0, and its records start 1.2 periods earlier. */
typedef struct {
    double frequency, interval;
    size_t samples;
} record;

typedef struct {
    const char *file;
    double x[3], own_error;
} station;

static int ricker_integral(double t, double *value, void *user) {
    const double f = ((const record *)user)->frequency, since = t - 1.2 / f;
    *value = since * exp(-pow(M_PI * f * since, 2));
    return 0;
}

static int ricker_derivative(double t, double *value, void *user) {
    const double f = ((const record *)user)->frequency, since = t - 1.2 / f, a = pow(M_PI * f, 2);
    *value = 2 * a * since * (2 * a * since * since - 3) * exp(-a * since * since);
    return 0;
}

static double misfit(const char *name, const double *trace, record r) {
    char text[1024];
    snprintf(text, sizeof text, "%s/specfem/%s", getenv("DGPML_TEST_DATA"), name);
    FILE *file = fopen(text, "r");
    assert_non_null(file);
    double difference = 0, norm = 0;
    for (size_t i = 0; i < r.samples; i++) {
        assert_non_null(fgets(text, sizeof text, file));
        char *rest;
        assert_near(strtod(text, &rest), (double)i * r.interval - 1.2 / r.frequency,
                    1e-2 * r.interval);
        const double value = strtod(rest, NULL);
        difference = hypot(difference, trace[i] - value);
        norm = hypot(norm, value);
    }
    fclose(file);
    return difference / norm;
}

static void compare(dgpml_solver *solver, dgpml_field field, record r, const station *stations,
                    size_t count, double allowance) {
    size_t recording, samples;
    for (size_t i = 0; i < count; i++)
        OK(dgpml_solver_add_receivers(solver, field, 1, stations[i].x, r.interval, &recording));
    OK(dgpml_solver_advance(solver, (double)(r.samples - 1) * r.interval));
    for (size_t i = 0; i < count; i++) {
        double *trace = recording_of(solver, i, &samples);
        assert_int_equal(samples, r.samples);
        const double error = misfit(stations[i].file, trace, r);
        print_message("%s: %.3f%%, of its own %.3f%%\n", stations[i].file, 100 * error,
                      100 * stations[i].own_error);
        assert_below(error, stations[i].own_error + allowance);
        free(trace);
    }
    dgpml_solver_destroy(solver);
}

static dgpml_solver *fire(setup box, const double *x, dgpml_wavelet_fn fn, record *r,
                          double factor) {
    box.degree = 8;
    box.family = DGPML_GL;
    box.precision = DGPML_SINGLE;
    dgpml_solver *solver = make_solver(&box);
    dgpml_wavelet *wavelet;
    OK(fn ? dgpml_wavelet_create_function(fn, r, &wavelet)
          : dgpml_wavelet_create_ricker(r->frequency, 1.2 / r->frequency, &wavelet));
    OK(dgpml_solver_add_source(solver, x, wavelet, factor / (box.density * box.speed * box.speed)));
    dgpml_wavelet_destroy(wavelet);
    return solver;
}

TEST(the_absolute_amplitude_in_2d_agrees) {
    record r = {18, 4e-4, 1400};
    const setup box = {.dim = 2,
                       .elements = {15, 15},
                       .upper = {2000, 2000},
                       .layer = {136.4, 136.4, 136.4, 136.4},
                       .density = 2000,
                       .speed = 3297.849};
    const station at = {"2d_amplitude/AA.S0001.PRE.semp", {1500, 1500}, 0.0037};
    compare(fire(box, (double[]){1000, 1000}, ricker_integral, &r, 1), DGPML_PRESSURE, r, &at, 1,
            0.005);
}

/* No echo of the original's walls arrives in time, so a strip with layers serves. */
TEST(twenty_wavelengths_in_2d_agree) {
    record r = {50, 1.3e-4, 4100};
    const setup box = {.dim = 2,
                       .elements = {45, 25},
                       .lower = {-150, -300},
                       .upper = {930, 300},
                       .layer = {48, 48, 48, 48},
                       .density = 2000,
                       .speed = 2000};
    const station at = {"2d_800m/AA.S0001.PRE.semp", {800, 0}, 0.0147};
    compare(fire(box, (double[]){0, 0}, ricker_integral, &r, 5.0264e7), DGPML_PRESSURE, r, &at, 1,
            0.005);
}

static dgpml_material *two_discs(void) {
    enum { NX = 1000, NZ = 500 };
    const dgpml_grid grid = {.size = sizeof grid,
                             .dim = 2,
                             .order = DGPML_LAST_AXIS_FASTEST,
                             .sampling = DGPML_SAMPLE_PROJECTION,
                             .shape = {NX, NZ},
                             .origin = {-0.4995, -0.2495},
                             .spacing = {1e-3, 1e-3}};
    double *density = zeros((size_t)NX * NZ), *speed = zeros((size_t)NX * NZ);
    for (int i = 0; i < NX; i++) {
        for (int k = 0; k < NZ; k++) {
            const double x = grid.origin[0] + i * 1e-3, z = grid.origin[1] + k * 1e-3;
            const bool inside = hypot(x - 0.25, z) < 0.2 || hypot(x + 0.25, z) < 0.1;
            density[i * NZ + k] = inside ? 1000 : 2000;
            speed[i * NZ + k] = inside ? 1477 : 1680;
        }
    }
    dgpml_material *material;
    OK(dgpml_material_create_grid(&grid, density, speed, &material));
    free(density);
    free(speed);
    return material;
}

/* Up to 0.75 ms, after which the reference holds echoes of its first-order boundaries. */
TEST(two_discs_under_a_free_surface_agree) {
    record r = {6000, 5e-7, 1901};
    dgpml_material *material = two_discs();
    const setup box = {.dim = 2,
                       .elements = {20, 18},
                       .lower = {-0.8, -0.44},
                       .upper = {0.8, 1},
                       .layer = {0.16, 0.16, 0.16},
                       .r = {[3] = -1},
                       .density = 2000,
                       .speed = 1680,
                       .material = material};
    const station at[] = {{"2d_two_discs/AA.S0001.PRE.semp", {-0.5, 0.5}, 0.00064},
                          {"2d_two_discs/AA.S0004.PRE.semp", {-0.2, 0.5}, 0.00064},
                          {"2d_two_discs/AA.S0006.PRE.semp", {0, 0.5}, 0.00059},
                          {"2d_two_discs/AA.S0008.PRE.semp", {0.2, 0.5}, 0.00087},
                          {"2d_two_discs/AA.S0011.PRE.semp", {0.5, 0.5}, 0.00118}};
    compare(fire(box, (double[]){0, 0.75}, ricker_derivative, &r, 1e10), DGPML_PRESSURE, r, at,
            COUNT(at), 0.01);
    dgpml_material_destroy(material);
}

/* The files hold the displacement, which is the velocity for the time integral of the wavelet. The
 * mesh is the part of the original's half-space that holds the source and the receivers. */
TEST(the_half_space_in_3d_agrees) {
    record r = {0.128, 0.11, 2400};
    const setup box = {.dim = 3,
                       .elements = {8, 5, 5},
                       .lower = {0, 37000, -60000},
                       .upper = {96000, 97000, 0},
                       .layer = {12000, 12000, 12000, 12000, 12000},
                       .r = {[5] = -1},
                       .density = 2300,
                       .speed = 2800};
    const station at[] = {{"3d_cpml/DB.X20.MXZ.semd", {22732.1, 67000, -50}, 0.0167},
                          {"3d_cpml/DB.X30.MXZ.semd", {34696.4, 67000, -50}, 0.0137},
                          {"3d_cpml/DB.X40.MXZ.semd", {46660.7, 67000, -50}, 0.0114},
                          {"3d_cpml/DB.X50.MXZ.semd", {58625.0, 67000, -50}, 0.0103}};
    compare(fire(box, (double[]){67000, 67000, -30000}, NULL, &r, 1e10), DGPML_VELOCITY_Z, r, at,
            COUNT(at), 0.005);
}

int main(void) {
    if (!getenv("DGPML_TEST_DATA")) {
        puts("skipped: DGPML_TEST_DATA names no folder with specfem/");
        return 77;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_absolute_amplitude_in_2d_agrees),
        cmocka_unit_test(twenty_wavelengths_in_2d_agree),
        cmocka_unit_test(two_discs_under_a_free_surface_agree),
        cmocka_unit_test(the_half_space_in_3d_agrees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
