/* Gridded materials, read back through the energy: the integral of p^2 / (2 kappa), or of
 * rho u^2 / 2. */
#include "support.h"

typedef struct {
    int axis;
    double power;
} monomial;

static int root_of_monomial(const double *x, double *value, void *user) {
    const monomial *m = user;
    *value = pow(x[m->axis], m->power / 2);
    return 0;
}

/* The quadrature of x^power times 1 / kappa (for the pressure) or rho (for a velocity). */
static double moment(setup box, const dgpml_grid *grid, const void *density, const void *speed,
                     dgpml_field field, monomial m) {
    dgpml_material *material;
    OK(dgpml_material_create_grid(grid, density, speed, &material));
    box.material = material;
    dgpml_solver *solver = make_solver(&box);
    dgpml_material_destroy(material);
    OK(dgpml_solver_set_field(solver, field, root_of_monomial, &m));
    const double integral = 2 * energy_of(solver);
    dgpml_solver_destroy(solver);
    return integral;
}

/* Cells that tile the unit box. */
static dgpml_grid tiling(int dim, size_t nx, size_t ny, size_t nz) {
    dgpml_grid grid = {
        .size = sizeof grid, .dim = dim, .order = DGPML_FIRST_AXIS_FASTEST, .shape = {nx, ny, nz}};
    for (int axis = 0; axis < 3; axis++) {
        grid.spacing[axis] = 1 / (double)grid.shape[axis];
        grid.origin[axis] = grid.spacing[axis] / 2;
    }
    return grid;
}

TEST(averaging_and_projection_keep_the_mass_and_the_compressibility_of_a_rough_model) {
    generator g = {3};
    for (int trial = 0; trial < 12; trial++) {
        const int dim = 2 + trial % 2;
        dgpml_grid grid = tiling(dim, 37, 5, dim == 3 ? 11 : 1);
        const size_t count = grid.shape[0] * grid.shape[1] * grid.shape[2];
        double *density = zeros(count), *speed = zeros(count), mass = 0, compressibility = 0;
        for (size_t i = 0; i < count; i++) {
            density[i] = draw(&g, 1, 9);
            speed[i] = draw(&g, 1, 9);
            mass += density[i] / (double)count;
            compressibility += 1 / (density[i] * speed[i] * speed[i] * (double)count);
        }
        setup box = unit_box(dim, 1 + trial / 2, 3);
        box.family = (dgpml_quadrature)(trial % 3);
        grid.sampling = trial % 4 < 2 ? DGPML_SAMPLE_AVERAGE : DGPML_SAMPLE_PROJECTION;
        const monomial one = {0, 0};
        assert_near(moment(box, &grid, density, speed, DGPML_VELOCITY_X, one), mass, 1e-12);
        assert_near(moment(box, &grid, density, speed, DGPML_PRESSURE, one), compressibility,
                    1e-14);
        free(density);
        free(speed);
    }
}

TEST(linear_sampling_is_exact_for_a_linear_model_in_either_order_and_precision) {
    double in_double[2][24];
    float in_single[2][24];
    for (int i = 0; i < 24; i++) {
        const int ix = i % 2, iy = i / 2 % 3, iz = i / 6, transposed = (ix * 3 + iy) * 4 + iz;
        in_double[0][i] = in_double[1][transposed] = 1 + ix + 2 * iy + 4 * iz;
        in_single[0][i] = in_single[1][transposed] = (float)in_double[0][i];
    }
    const double slope[] = {1, 4, 12}, mean = 1 + (1 + 4 + 12) / 2.0;
    for (int trial = 0; trial < 12; trial++) {
        const int order = trial % 2, single = trial / 2 % 2, axis = trial / 4;
        const dgpml_grid grid = {.size = sizeof grid,
                                 .dim = 3,
                                 .order =
                                     order ? DGPML_LAST_AXIS_FASTEST : DGPML_FIRST_AXIS_FASTEST,
                                 .precision = (dgpml_precision)single,
                                 .sampling = DGPML_SAMPLE_LINEAR,
                                 .shape = {2, 3, 4},
                                 .spacing = {1, 0.5, 1.0 / 3}};
        const void *array = single ? (void *)in_single[order] : (void *)in_double[order];
        assert_near(
            moment(unit_box(3, 3, 2), &grid, array, array, DGPML_VELOCITY_Y, (monomial){axis, 1}),
            mean / 2 + slope[axis] / 12, 1e-13);
    }
}

TEST(a_jump_on_a_face_stays_sharp_and_the_nearest_value_holds_outside) {
    const double speed[] = {1, 2};
    dgpml_grid grid = tiling(2, 2, 1, 1);
    grid.uniform_density = 5;
    for (int trial = 0; trial < 6; trial++) {
        grid.sampling = trial % 2 ? DGPML_SAMPLE_NEAREST : DGPML_SAMPLE_AVERAGE;
        const setup wide = {.dim = 2,
                            .degree = 3,
                            .family = (dgpml_quadrature)(trial / 2),
                            .elements = {8, 2},
                            .lower = {-1, -7},
                            .upper = {3, -6}};
        assert_near(moment(wide, &grid, NULL, speed, DGPML_PRESSURE, (monomial){0, 0}),
                    1.5 / 5 + 2.5 / 20, 1e-14);
    }
}

TEST(nearest_sampling_takes_the_cell_of_each_node) {
    const double density[] = {2, 100, 100, 100, 7, 100, 100, 100, 3};
    dgpml_grid grid = tiling(2, 9, 1, 1);
    grid.sampling = DGPML_SAMPLE_NEAREST;
    setup simpson = unit_box(2, 2, 1);
    simpson.family = DGPML_GLL;
    assert_near(moment(simpson, &grid, density, density, DGPML_VELOCITY_X, (monomial){0, 0}),
                (2 + 4 * 7 + 3) / 6.0, 1e-14);
}

TEST(a_bad_sample_is_refused_with_its_position) {
    const double bad[] = {0, -1, NAN, INFINITY}, good[] = {1, 1, 1, 1, 1, 1, 1, 1};
    dgpml_grid grid = tiling(2, 4, 2, 1);
    dgpml_material *material;
    for (size_t i = 0; i < COUNT(bad); i++) {
        const double values[] = {1, 1, 1, 1, 1, 1, bad[i], 1};
        REFUSED(dgpml_material_create_grid(&grid, NULL, values, &material), DGPML_ERR_ARGUMENT,
                "sample (2, 1), position (0.625, 0.75)");
        REFUSED(dgpml_material_create_grid(&grid, values, good, &material), DGPML_ERR_ARGUMENT,
                "density is");
        assert_null(material);
    }
    OK(dgpml_material_create_grid(&grid, NULL, good, &material));
    setup cube = unit_box(3, 1, 1);
    cube.material = material;
    dgpml_solver *solver;
    REFUSED(try_solver(&cube, &solver), DGPML_ERR_ARGUMENT, "grid is 2D but the mesh is 3D");
    dgpml_material_destroy(material);
    grid.order = (dgpml_axis_order)0;
    REFUSED(dgpml_material_create_grid(&grid, NULL, good, &material), DGPML_ERR_ARGUMENT,
            "order is 0");
}

TEST(projection_keeps_the_moments_of_a_mild_jump_and_limits_a_harsh_one) {
    double density[] = {2, 2, 3, 3, 3};
    const double speed[] = {1, 1, 1, 1, 1};
    dgpml_grid grid = tiling(2, 5, 1, 1);
    grid.sampling = DGPML_SAMPLE_PROJECTION;
    const setup box = unit_box(2, 6, 1);
    for (int power = 0; power <= 6; power++)
        assert_near(moment(box, &grid, density, speed, DGPML_VELOCITY_X, (monomial){0, power}),
                    (3 - pow(0.4, power + 1)) / (power + 1), 1e-14);
    /* A negative value would leave no finite energy or step. */
    density[0] = density[1] = 3e-4;
    assert_near(moment(box, &grid, density, speed, DGPML_VELOCITY_X, (monomial){0, 0}),
                1.8 + 1.2e-4, 1e-12);
    assert_near(moment(box, &grid, density, speed, DGPML_PRESSURE, (monomial){0, 0}),
                0.2 + 0.4 / 3e-4, 1e-9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            averaging_and_projection_keep_the_mass_and_the_compressibility_of_a_rough_model),
        cmocka_unit_test(linear_sampling_is_exact_for_a_linear_model_in_either_order_and_precision),
        cmocka_unit_test(a_jump_on_a_face_stays_sharp_and_the_nearest_value_holds_outside),
        cmocka_unit_test(nearest_sampling_takes_the_cell_of_each_node),
        cmocka_unit_test(a_bad_sample_is_refused_with_its_position),
        cmocka_unit_test(projection_keeps_the_moments_of_a_mild_jump_and_limits_a_harsh_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
