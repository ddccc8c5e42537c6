/* The promises of identical bits. */
#include "support.h"

static dgpml_solver *crowded_shot(int dim, dgpml_precision precision, int threads) {
    generator g = {2};
    setup s = random_setup(&g, dim, 3, dim == 2 ? 14 : 6, true);
    roughness rough = {3, 0.7, 5};
    s.medium = rough_medium;
    s.user = &rough;
    s.precision = precision;
    s.threads = threads;
    dgpml_solver *solver = make_solver(&s);
    for (int i = 0; i < 50; i++) {
        double x[3];
        for (int axis = 0; axis < 3; axis++)
            x[axis] = s.lower[axis] + draw(&g, 0, 0.4);
        add_gaussian_source(solver, x, draw(&g, 0, 1), 0.3);
    }
    size_t recording;
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, s.lower, 0.01, &recording));
    return solver;
}

static void assert_same_bits(dgpml_solver *a, dgpml_solver *b) {
    size_t samples;
    double *results[4] = {state_of(a), state_of(b), recording_of(a, 0, &samples),
                          recording_of(b, 0, &samples)};
    assert_true(max_pressure(a) > 0.1);
    assert_same_signal(results[0], results[1], size_of(a));
    assert_same_signal(results[2], results[3], samples);
    assert_true(energy_of(a) == energy_of(b));
    for (int i = 0; i < 4; i++)
        free(results[i]);
}

TEST(fifty_sources_in_one_element_give_the_same_bits_on_one_to_four_threads) {
    for (int trial = 0; trial < 4; trial++) {
        dgpml_solver *serial = crowded_shot(2 + trial / 2, (dgpml_precision)(trial % 2), 1);
        OK(dgpml_solver_advance(serial, 0.5));
        for (int threads = 2; threads <= 4; threads++) {
            dgpml_solver *parallel =
                crowded_shot(2 + trial / 2, (dgpml_precision)(trial % 2), threads);
            OK(dgpml_solver_advance(parallel, 0.5));
            assert_same_bits(serial, parallel);
            dgpml_solver_destroy(parallel);
        }
        dgpml_solver_destroy(serial);
    }
}

TEST(copying_the_state_out_and_in_or_calling_rhs_changes_no_bit) {
    for (int trial = 0; trial < 4; trial++) {
        dgpml_solver *runs[2];
        for (int i = 0; i < 2; i++) {
            runs[i] = crowded_shot(2 + trial / 2, (dgpml_precision)(trial % 2), 1);
            OK(dgpml_solver_advance(runs[i], 0.255));
        }
        double *q = state_of(runs[1]);
        OK(dgpml_solver_set_state(runs[1], 0.255, size_of(runs[1]), q));
        OK(dgpml_solver_rhs(runs[1], 7, size_of(runs[1]), q, q));
        free(q);
        for (int i = 0; i < 2; i++)
            OK(dgpml_solver_advance(runs[i], 0.5));
        assert_same_bits(runs[0], runs[1]);
        for (int i = 0; i < 2; i++)
            dgpml_solver_destroy(runs[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fifty_sources_in_one_element_give_the_same_bits_on_one_to_four_threads),
        cmocka_unit_test(copying_the_state_out_and_in_or_calling_rhs_changes_no_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
