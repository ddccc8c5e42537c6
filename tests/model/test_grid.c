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

typedef struct {
    dgpml_grid grid;
    size_t calls, largest, bad_column;
} generated_grid;

static int generate_window(const size_t *first, const size_t *count, void *density, void *speed,
                           void *user) {
    generated_grid *source = user;
    const size_t total = count[0] * count[1] * count[2];
    const bool x_first = source->grid.order == DGPML_FIRST_AXIS_FASTEST;
    for (size_t k = 0; k < total; k++) {
        size_t i[3], rest = k;
        for (int j = 0; j < 3; j++) {
            const int axis = x_first ? j : 2 - j;
            i[axis] = first[axis] + rest % count[axis];
            rest /= count[axis];
        }
        ((float *)density)[k] = (float)(1 + (i[0] + 2 * i[1] + i[2]) % 5);
        ((float *)speed)[k] =
            i[0] == source->bad_column ? 0 : (float)(2 + (i[0] * i[1] + i[2]) % 3);
    }
    source->calls++;
    source->largest = total > source->largest ? total : source->largest;
    return 0;
}

static double *random_derivative(setup box, dgpml_material *material, size_t *count) {
    box.material = material;
    dgpml_solver *solver = make_solver(&box);
    generator g = {1};
    double *q = random_state(&g, solver);
    *count = size_of(solver);
    OK(dgpml_solver_rhs(solver, 0, *count, q, q));
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(material);
    return q;
}

TEST(a_windowed_grid_gives_the_bits_of_the_whole_one_from_a_part_of_it) {
    generator g = {11};
    for (int trial = 0; trial < 17; trial++) {
        const bool large = trial == 16;
        const int dim = 2 + trial / 8 % 2;
        generated_grid source = {.grid = large ? tiling(2, 3000, 3000, 1)
                                               : tiling(dim, 37, 29, dim == 3 ? 11 : 1),
                                 .bad_column = SIZE_MAX};
        source.grid.precision = DGPML_SINGLE;
        source.grid.sampling = (dgpml_sampling)(trial % 4);
        source.grid.order = (dgpml_axis_order)(1 + trial / 4 % 2);
        const size_t *shape = source.grid.shape, total = shape[0] * shape[1] * shape[2];
        float *density = (float *)zeros(total), *speed = density + total;
        generate_window((size_t[3]){0}, shape, density, speed, &source);
        source.calls = source.largest = 0;
        setup box = unit_box(dim, 2, 3);
        box.lower[0] = draw(&g, 0.1, 0.3);
        box.upper[1] = large ? 1 : draw(&g, 0.5, 1.4);

        dgpml_material *whole, *windowed;
        OK(dgpml_material_create_grid(&source.grid, density, speed, &whole));
        OK(dgpml_material_create_windowed(&source.grid, generate_window, &source, &windowed));
        size_t count;
        double *expected = random_derivative(box, whole, &count);
        double *found = random_derivative(box, windowed, &count);
        assert_same_signal(found, expected, count);
        assert_true(source.largest < (large ? total / 2 : total) && source.calls > large);
        free(density);
        free(expected);
        free(found);
    }
}

TEST(a_bad_value_in_a_window_is_refused_with_its_place_in_the_whole_grid) {
    generated_grid source = {.grid = tiling(2, 10, 10, 1), .bad_column = 7};
    source.grid.precision = DGPML_SINGLE;
    dgpml_material *material;
    dgpml_solver *solver;
    OK(dgpml_material_create_windowed(&source.grid, generate_window, &source, &material));
    setup box = unit_box(2, 2, 2);
    box.lower[0] = box.lower[1] = 0.5;
    box.material = material;
    REFUSED(try_solver(&box, &solver), DGPML_ERR_ARGUMENT, "speed is 0 at sample (7, 5)");
    dgpml_material_destroy(material);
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
        cmocka_unit_test(a_windowed_grid_gives_the_bits_of_the_whole_one_from_a_part_of_it),
        cmocka_unit_test(a_bad_value_in_a_window_is_refused_with_its_place_in_the_whole_grid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
