/* The bases that are fitted to waves. */
#include "model/fitted.h"
#include "support.h"

TEST(each_sums_by_parts_and_keeps_a_constant) {
    for (int trial = 0; trial < (MAX_NODES - LEAST_FITTED_DEGREE) * FITTED_LEVELS; trial++) {
        nodal_line b;
        dgpml_fitted_line_init(&b, LEAST_FITTED_DEGREE + 1 + trial / FITTED_LEVELS,
                               trial % FITTED_LEVELS);
        double length = 0, end = 0;
        for (int i = 0; i < b.n; i++) {
            double slope = 0;
            for (int j = 0; j < b.n; j++) {
                assert_near(b.weight[i] * b.derivative[i][j] + b.weight[j] * b.derivative[j][i],
                            b.high[i] * b.high[j] - b.low[i] * b.low[j], 1e-14);
                slope += b.derivative[i][j];
            }
            assert_near(slope, 0, 1e-12);
            assert_below(0.01, b.weight[i]);
            assert_below(i ? b.node[i - 1] : -1, b.node[i]);
            length += b.weight[i];
            end += b.high[i];
        }
        assert_near(length, 2, 1e-13);
        assert_near(end, 1, 1e-14);
    }
}

/* A Ricker pulse of unit peak wavelength that runs towards +x. */
static int ricker_shape(const double *x, double *value, void *user) {
    const double a = pow(M_PI * (x[0] - *(double *)user), 2);
    *value = (1 - 2 * a) * exp(-a);
    return 0;
}

/* The pulse's error after 20 wavelengths round a periodic strip. */
static double error_after_laps(dgpml_quadrature family, double fit, int elements) {
    setup strip = unit_box(2, 8, 1);
    strip.family = family;
    strip.fit = fit;
    strip.elements[0] = elements;
    strip.upper[0] = 10;
    strip.upper[1] = 3;
    strip.periodic[0] = strip.periodic[1] = true;
    dgpml_solver *solver = make_solver(&strip);
    double centre = 5, wrong = 0, whole = 0;
    OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, ricker_shape, &centre));
    OK(dgpml_solver_set_field(solver, DGPML_VELOCITY_X, ricker_shape, &centre));
    OK(dgpml_solver_advance(solver, 20));
    for (int i = 0; i < 500; i++) {
        double x[] = {0.02 * i, 1}, exact;
        ricker_shape(x, &exact, &centre);
        wrong += pow(probe(solver, DGPML_PRESSURE, x) - exact, 2);
        whole += exact * exact;
    }
    dgpml_solver_destroy(solver);
    return sqrt(wrong / whole);
}

TEST(a_pulse_keeps_the_tolerance_on_a_mesh_where_gauss_nodes_miss_it_eightfold) {
    const double tolerance[] = {1e-2, 1e-3, 1e-4};
    const int elements[] = {10, 13, 16};
    for (size_t i = 0; i < COUNT(elements); i++) {
        assert_below(error_after_laps(DGPML_FITTED, tolerance[i], elements[i]), 1.2 * tolerance[i]);
        assert_below(8 * tolerance[i], error_after_laps(DGPML_GL, 0, elements[i]));
    }
}

TEST(a_checkpoint_of_another_tolerance_is_refused) {
    setup box = unit_box(2, 6, 2);
    box.family = DGPML_FITTED;
    dgpml_solver *written = make_solver(&box);
    box.fit = 1e-2;
    dgpml_solver *other = make_solver(&box);
    const tape checkpoint = saved(written);
    REFUSED(load_tape(other, checkpoint), DGPML_ERR_ARGUMENT, "family of nodes");
    free(checkpoint.bytes);
    dgpml_solver_destroy(written);
    dgpml_solver_destroy(other);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_sums_by_parts_and_keeps_a_constant),
        cmocka_unit_test(a_pulse_keeps_the_tolerance_on_a_mesh_where_gauss_nodes_miss_it_eightfold),
        cmocka_unit_test(a_checkpoint_of_another_tolerance_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
