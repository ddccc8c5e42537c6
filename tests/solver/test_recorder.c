/* Recordings: their samples, and their accuracy between steps. */
#include "support.h"

static const double POINTS[] = {0.13, 0.29, 0.5, 0.5, 0.81, 1};

static int cavity_mode(const double *x, double *value, void *user) {
    (void)user;
    *value = cos(M_PI * x[0]) * cos(M_PI * x[1]);
    return 0;
}

/* Records p, then u_x, of a standing wave. The receivers come before the field on purpose. */
static dgpml_solver *ringing_cavity(int degree, dgpml_precision precision, double interval) {
    setup box = unit_box(2, degree, 2);
    box.r[0] = box.r[1] = box.r[2] = box.r[3] = 1;
    box.precision = precision;
    dgpml_solver *solver = make_solver(&box);
    for (size_t field = 0, recording; field < 2; field++) {
        OK(dgpml_solver_add_receivers(solver, (dgpml_field)field, 3, POINTS, interval, &recording));
        assert_int_equal(recording, field);
    }
    OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, cavity_mode, NULL));
    return solver;
}

static double cavity_error(const dgpml_solver *solver, double interval, size_t *samples) {
    double *p = recording_of(solver, 0, samples), *u = recording_of(solver, 1, samples), error = 0;
    for (size_t i = 0; i < 3 * *samples; i++) {
        const double *x = POINTS + 2 * (i / *samples);
        const double phase = M_SQRT2 * M_PI * interval * (double)(i % *samples);
        const double dp = p[i] - cos(M_PI * x[0]) * cos(M_PI * x[1]) * cos(phase);
        const double du = u[i] - sin(M_PI * x[0]) * cos(M_PI * x[1]) * sin(phase) / M_SQRT2;
        error = larger(error, larger(fabs(dp), fabs(du)));
    }
    free(p);
    free(u);
    return error;
}

TEST(end_times_on_and_off_a_sample_give_the_same_four_samples_without_lag) {
    for (int i = 0; i < 2; i++) {
        dgpml_solver *solver = ringing_cavity(8, DGPML_DOUBLE, 0.1);
        OK(dgpml_solver_advance(solver, i ? 0.35 : 0.3));
        size_t samples;
        assert_below(cavity_error(solver, 0.1, &samples), 1e-7);
        assert_int_equal(samples, 4);
        dgpml_solver_destroy(solver);
    }
}

TEST(samples_within_one_step_have_the_order_of_the_integrator) {
    for (int order = 1; order <= 5; order++) {
        double error[2];
        for (int halved = 0; halved < 2; halved++) {
            const double dt = halved ? 0.02 : 0.04;
            dgpml_solver *solver = ringing_cavity(12, DGPML_DOUBLE, 0.37 * dt);
            OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, order));
            OK(dgpml_solver_step(solver, dt));
            size_t samples;
            error[halved] = cavity_error(solver, 0.37 * dt, &samples);
            dgpml_solver_destroy(solver);
        }
        assert_near(log2(error[0] / error[1]), order + 1, 0.2);
    }
}

TEST(high_orders_do_not_magnify_rounding_errors) {
    for (int order = 7; order <= 16; order += 3) {
        for (int single = 0; single < 2; single++) {
            dgpml_solver *solver = ringing_cavity(12, (dgpml_precision)single, 0.0007);
            OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, order));
            OK(dgpml_solver_advance(solver, 0.2));
            size_t samples;
            assert_below(cavity_error(solver, 0.0007, &samples), single ? 1e-5 : 1e-11);
            dgpml_solver_destroy(solver);
        }
    }
}

TEST(fitted_schemes_hold_in_single_precision) {
    for (int order = 8; order <= 12; order += 4) {
        dgpml_solver *solver = ringing_cavity(8, DGPML_SINGLE, 0.003);
        OK(dgpml_solver_set_integrator(solver, DGPML_OPTIMIZED, order));
        OK(dgpml_solver_advance(solver, 3));
        size_t samples;
        assert_below(cavity_error(solver, 0.003, &samples), 2e-5);
        dgpml_solver_destroy(solver);
    }
}

TEST(recording_does_not_change_the_steps) {
    double *states[2];
    size_t count = 0;
    for (int i = 0; i < 2; i++) {
        dgpml_solver *solver = ringing_cavity(3, DGPML_DOUBLE, i ? 1e-3 : 10);
        OK(dgpml_solver_advance(solver, 1));
        states[i] = state_of(solver);
        count = size_of(solver);
        dgpml_solver_destroy(solver);
    }
    assert_same_signal(states[0], states[1], count);
    free(states[0]);
    free(states[1]);
}

TEST(a_recording_follows_a_state_that_is_put_back_or_moved_ahead) {
    dgpml_solver *solver = ringing_cavity(8, DGPML_DOUBLE, 0.1);
    OK(dgpml_solver_advance(solver, 0.25));
    double *q = state_of(solver);
    OK(dgpml_solver_advance(solver, 0.9));
    OK(dgpml_solver_set_state(solver, 0.25, size_of(solver), q));
    OK(dgpml_solver_advance(solver, 0.5));
    size_t samples;
    assert_below(cavity_error(solver, 0.1, &samples), 1e-7);
    assert_int_equal(samples, 6);

    OK(dgpml_solver_set_state(solver, 0.7, size_of(solver), q));
    double *p = recording_of(solver, 0, &samples);
    assert_int_equal(samples, 8);
    assert_signal(p + 7, 1);
    assert_true(isnan(p[6]) && p[7] == probe(solver, DGPML_PRESSURE, POINTS));
    free(p);
    free(q);
    dgpml_solver_destroy(solver);
}

TEST(a_recording_too_large_for_memory_is_refused_before_the_run) {
    dgpml_solver *solver = ringing_cavity(2, DGPML_DOUBLE, 1e-15);
    REFUSED(dgpml_solver_advance(solver, 100), DGPML_ERR_MEMORY, "a recording needs");
    assert_true(time_of(solver) == 0);
    dgpml_solver_destroy(solver);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(end_times_on_and_off_a_sample_give_the_same_four_samples_without_lag),
        cmocka_unit_test(samples_within_one_step_have_the_order_of_the_integrator),
        cmocka_unit_test(high_orders_do_not_magnify_rounding_errors),
        cmocka_unit_test(fitted_schemes_hold_in_single_precision),
        cmocka_unit_test(recording_does_not_change_the_steps),
        cmocka_unit_test(a_recording_follows_a_state_that_is_put_back_or_moved_ahead),
        cmocka_unit_test(a_recording_too_large_for_memory_is_refused_before_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
