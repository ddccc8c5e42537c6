/* The paper's experiments, against an independent implementation. */
#include "support.h"

TEST(the_strip_decays_with_stabilization_and_blows_up_without) {
    const table golden = read_golden("strip.csv");
    assert_int_equal(golden.rows, 6);
    for (size_t i = 0; i < golden.rows; i++) {
        const double *row = golden.value[i], omega = row[1], steps = row[2];
        setup strip = paper_strip((dgpml_quadrature)row[0], 4, 10);
        strip.strength[0] = strip.strength[1] = 8;
        strip.adjust_pml = omega == 0 ? drop_stabilization : NULL;
        dgpml_solver *solver = start_paper_run(&strip);
        for (int step = 0; step < steps && (step == 0 || max_pressure(solver) <= 1); step++)
            OK(dgpml_solver_step(solver, 500 / steps));
        if (omega == 1)
            assert_near(max_pressure(solver), row[3], 1e-5 * row[3]);
        else
            assert_near(time_of(solver), row[4], 0.05);
        assert_below(omega == 1 ? 0 : 1, max_pressure(solver));
        dgpml_solver_destroy(solver);
    }
    free(golden.value);
}

/* The largest difference of the pressures in |x| < 50. */
static double strip_error(const dgpml_solver *layered, const dgpml_solver *wide, double h) {
    const dgpml_solver_info info = info_of(layered);
    const int per_ten = (int)(10 / h), nodes = (int)(info.nodes / info.elements);
    double *p = state_of(layered), *reference = state_of(wide), error = 0;
    for (int row = 0; row < 5 * per_ten; row++)
        for (int i = 0; i < 10 * per_ten * nodes; i++)
            error = larger(error, fabs(p[(12 * row + 1) * per_ten * nodes + i] -
                                       reference[(22 * row + 6) * per_ten * nodes + i]));
    free(p);
    free(reference);
    return error;
}

TEST(the_pml_error_converges_in_degree_and_element_size) {
    const table golden = read_golden("convergence.csv");
    assert_int_equal(golden.rows, 21);
    for (size_t i = 0; i < golden.rows; i++) {
        const double *row = golden.value[i], h = row[2], steps = row[5];
        setup strip = paper_strip((dgpml_quadrature)row[0], (int)row[1], h);
        dgpml_solver *layered = start_paper_run(&strip);
        assert_near(info_of(layered).strength[0], row[4], 1e-6);
        strip.layer[0] = strip.layer[1] = 0;
        strip.lower[0] = -(strip.upper[0] = 110);
        strip.elements[0] = (int)(220 / h);
        dgpml_solver *wide = start_paper_run(&strip);
        take_steps(layered, (int)steps, 60 / steps);
        take_steps(wide, (int)steps, 60 / steps);
        assert_near(strip_error(layered, wide, h), row[6], 0.01 * row[6]);
        dgpml_solver_destroy(layered);
        dgpml_solver_destroy(wide);
    }
    free(golden.value);
}

TEST(the_whole_space_decays_with_corners) {
    const table golden = read_golden("whole_space.csv");
    assert_int_equal(golden.rows, 3);
    for (size_t i = 0; i < golden.rows; i++) {
        const double *row = golden.value[i];
        setup box = paper_strip((dgpml_quadrature)row[0], 4, 5);
        box.lower[1] = -10;
        box.upper[1] = 60;
        box.elements[1] = 14;
        box.layer[2] = box.layer[3] = 10;
        dgpml_solver *solver = start_paper_run(&box);
        take_steps(solver, (int)row[1], 500 / row[1]);
        assert_near(max_pressure(solver), row[2], 1e-5 * row[2]);
        dgpml_solver_destroy(solver);
    }
    free(golden.value);
}

TEST(the_cube_gives_both_seismograms) {
    const table golden = read_golden("cube.csv");
    assert_int_equal(golden.rows, 500);
    for (int column = 1; column <= 2; column++) {
        setup cube = unit_box(3, 4, 9);
        cube.speed = 1.484;
        cube.tolerance = 1e-3;
        for (int side = 0; side < 6; side++) {
            cube.upper[side / 2] = 5;
            cube.layer[side] = column == 1 ? 0.55 : 0;
        }
        dgpml_solver *solver = make_solver(&cube);
        OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 0));
        add_gaussian_source(solver, (double[]){1.5, 2.5, 2.5}, 0.7, 0.1149);
        for (size_t i = 0; i < golden.rows; i++) {
            const double *row = golden.value[i];
            take_steps(solver, 2, 0.01);
            assert_near(probe(solver, DGPML_PRESSURE, (double[]){3.5, 2.5, 2.5}), row[column],
                        1e-9);
            assert_near(gaussian_response(3, 1, 1.484, 0.7, 0.1149, 2, row[0]), row[3], 1e-9);
        }
        dgpml_solver_destroy(solver);
    }
    free(golden.value);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_strip_decays_with_stabilization_and_blows_up_without),
        cmocka_unit_test(the_pml_error_converges_in_degree_and_element_size),
        cmocka_unit_test(the_whole_space_decays_with_corners),
        cmocka_unit_test(the_cube_gives_both_seismograms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
