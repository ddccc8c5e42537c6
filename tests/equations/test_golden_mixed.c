/* Every feature of the scheme at once, against an independent implementation. */
#include "support.h"

static int quadrants(const double *x, const double *centre, double *density, double *speed,
                     void *user) {
    (void)x;
    (void)user;
    const double right = centre[0] > 2, top = centre[1] > 1.6;
    *density = 1 + 0.5 * right + 0.8 * top;
    *speed = 1.5 - 0.4 * right + 0.7 * top;
    return 0;
}

static void check_row(const double *row, dgpml_kernel kernel, dgpml_precision precision,
                      double tolerance) {
    const setup mixed = {
        .dim = (int)row[0],
        .family = (dgpml_quadrature)row[1],
        .degree = (int)row[2],
        .elements = {6, 4, 3},
        .has_edges = true,
        .edges = {0, 0.7, 1.5, 2, 3.1, 4, 4.6, 0, 0.9, 1.6, 2.6, 3, 0, 0.8, 1.3, 2.2},
        .medium = quadrants,
        .r = {0.3, 0, -1, 1, -0.5, 0.6},
        .layer = {0, 1.5, 0.9, 0, 0, 0.9},
        .strength = {0, 6, 4, 0, 0, 5},
        .kernel = kernel,
        .precision = precision};
    dgpml_solver *solver = make_solver(&mixed);
    OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 0));
    add_gaussian_source(solver, (double[]){1.2, 2.1, 0.5}, 0.6, 0.15);
    set_pulse(solver, (pulse){mixed.dim, {2.4, 1.3, 1}, 2});
    take_steps(solver, 300, 0.004);

    const double points[2][3] = {{1.8, 1.1, 0.6}, {3.5, 0.5, 1.7}};
    for (int i = 0; i < 6; i++)
        assert_near(probe(solver, (dgpml_field)(i % 3), points[i / 3]), row[3 + i],
                    tolerance * fabs(row[3 + i]));
    assert_near(energy_of(solver), row[9], tolerance * row[9]);
    dgpml_solver_destroy(solver);
}

static void check_table(dgpml_precision precision, double tolerance) {
    const table golden = read_golden("mixed.csv");
    assert_int_equal(golden.rows, 24);
    dgpml_kernel kernels[8];
    for (int k = available_kernels(kernels); k--;)
        for (size_t row = 0; row < golden.rows; row++)
            check_row(golden.value[row], kernels[k], precision, tolerance);
    free(golden.value);
}

TEST(every_kernel_matches_in_double_precision) {
    check_table(DGPML_DOUBLE, 1e-10);
}

TEST(every_kernel_matches_in_single_precision) {
    check_table(DGPML_SINGLE, 1e-4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_matches_in_double_precision),
        cmocka_unit_test(every_kernel_matches_in_single_precision),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
