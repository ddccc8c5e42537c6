/* The effective medium of a grid. */
#include "support.h"

enum { LAYERS = 600 };
static const double DENSITY[] = {1, 3}, SPEED[] = {1, 2};

/* Equal layers of the two media across the unit cube's `axis`. */
static dgpml_material *create_laminate(int dim, int axis) {
    double density[LAYERS], speed[LAYERS];
    for (int i = 0; i < LAYERS; i++) {
        density[i] = DENSITY[i % 2];
        speed[i] = SPEED[i % 2];
    }
    dgpml_grid grid = {.size = sizeof grid,
                       .dim = dim,
                       .order = DGPML_FIRST_AXIS_FASTEST,
                       .sampling = DGPML_SAMPLE_EFFECTIVE,
                       .shape = {1, 1, 1},
                       .spacing = {1, 1, 1}};
    grid.shape[axis] = LAYERS;
    grid.spacing[axis] = 1.0 / LAYERS;
    grid.origin[axis] = 0.5 / LAYERS;
    dgpml_material *material;
    OK(dgpml_material_create_grid(&grid, density, speed, &material));
    return material;
}

static int standing_wave(const double *x, double *value, void *user) {
    *value = cos(M_PI * x[*(int *)user]);
    return 0;
}

/* The speed of the lowest mode along an axis between rigid walls, from its value after a while. */
static double speed_along(setup box, int axis) {
    dgpml_solver *solver = make_solver(&box);
    OK(dgpml_solver_set_reflection(solver, DGPML_ALL_SIDES, 1));
    OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, standing_wave, &axis));
    const double t = 0.4, x[] = {0.25, 0.25, 0.25};
    OK(dgpml_solver_advance(solver, t));
    const double speed = acos(probe(solver, DGPML_PRESSURE, x) / cos(M_PI / 4)) / (M_PI * t);
    dgpml_solver_destroy(solver);
    return speed;
}

TEST(fine_layers_carry_waves_at_backuss_speeds_on_every_kernel) {
    double compliance = 0, density = 0, buoyancy = 0;
    for (int i = 0; i < 2; i++) {
        compliance += 0.5 / (DENSITY[i] * SPEED[i] * SPEED[i]);
        density += 0.5 * DENSITY[i];
        buoyancy += 0.5 / DENSITY[i];
    }
    dgpml_kernel kernels[8];
    const int kernel_count = available_kernels(kernels);
    for (int trial = 0; trial < 5; trial++) {
        const int dim = trial < 2 ? 2 : 3, normal = trial < 2 ? trial : trial - 2;
        dgpml_material *laminate = create_laminate(dim, normal);
        setup box = unit_box(dim, 5, 1);
        box.material = laminate;
        for (int axis = 0; axis < dim; axis++) {
            box.kernel = kernels[(trial + axis) % kernel_count];
            assert_near(speed_along(box, axis),
                        sqrt((axis == normal ? 1 / density : buoyancy) / compliance), 2e-3);
        }
        dgpml_material_destroy(laminate);
    }
}

static int one(const double *x, double *value, void *user) {
    (void)x;
    (void)user;
    *value = 1;
    return 0;
}

/* A unit pressure holds half the integral of the compliance as its energy. */
TEST(any_contrast_keeps_the_total_compliance_and_about_the_step_of_its_fastest_sample) {
    generator g = {41};
    for (int trial = 0; trial < 40; trial++) {
        enum { N = 23 };
        double speed[N][N], total = 0;
        const double slow = pow(10, draw(&g, -3, 0)), dip = draw(&g, -1, 1), at = draw(&g, 3, 20);
        for (int i = 0; i < N * N; i++) {
            const int row = i / N, column = i % N;
            speed[row][column] = column < at + dip * (row - 11) ? slow : 1;
            total += pow(speed[row][column] * N, -2);
        }
        const dgpml_grid grid = {.size = sizeof grid,
                                 .dim = 2,
                                 .order = DGPML_LAST_AXIS_FASTEST,
                                 .sampling = DGPML_SAMPLE_EFFECTIVE,
                                 .shape = {N, N},
                                 .origin = {0.5 / N, 0.5 / N},
                                 .spacing = {1.0 / N, 1.0 / N}};
        setup box = unit_box(2, 5 + trial % 8, 2);
        box.family = trial % 2 ? DGPML_FITTED : DGPML_GL;
        box.integrator = DGPML_LEAPFROG;
        dgpml_solver *uniform = make_solver(&box);
        dgpml_material *material;
        OK(dgpml_material_create_grid(&grid, NULL, speed, &material));
        box.material = material;
        dgpml_solver *solver = make_solver(&box);
        OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, one, NULL));
        assert_near(2 * energy_of(solver), total, 1e-6 * total);
        if (slow > 0.3)
            assert_below(0.7 * stable_step_of(uniform), stable_step_of(solver));
        dgpml_solver_destroy(solver);
        dgpml_solver_destroy(uniform);
        dgpml_material_destroy(material);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fine_layers_carry_waves_at_backuss_speeds_on_every_kernel),
        cmocka_unit_test(
            any_contrast_keeps_the_total_compliance_and_about_the_step_of_its_fastest_sample),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
