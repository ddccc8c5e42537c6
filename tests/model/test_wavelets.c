/* Wavelets, alone and as sources. */
#include "support.h"

static double value_at(const dgpml_wavelet *wavelet, double t) {
    double value;
    OK(dgpml_wavelet_evaluate(wavelet, t, &value));
    return value;
}

static double ricker(double frequency, double t) {
    const double a = pow(M_PI * frequency * t, 2);
    return (1 - 2 * a) * exp(-a);
}

TEST(the_analytic_wavelets_follow_their_formulas) {
    dgpml_wavelet *bell, *hat;
    OK(dgpml_wavelet_create_gaussian(1, 0.2, &bell));
    OK(dgpml_wavelet_create_ricker(3, 0.5, &hat));
    for (int i = -20; i < 200; i++) {
        const double t = 0.013 * i;
        assert_near(value_at(bell, t), exp(-pow(t - 1, 2) / 0.08) / (0.2 * sqrt(2 * M_PI)), 1e-14);
        assert_near(value_at(hat, t), ricker(3, t - 0.5), 1e-14);
    }
    assert_true(value_at(hat, 1e300) == 0);
    dgpml_wavelet_destroy(bell);
    dgpml_wavelet_destroy(hat);
}

TEST(four_samples_a_period_lose_under_a_ten_thousandth) {
    double samples[100];
    for (int i = 0; i < 100; i++)
        samples[i] = sin(M_PI_2 * i + 0.4);
    dgpml_wavelet *wavelet;
    OK(dgpml_wavelet_create_sampled(100, samples, 2, 0.25, &wavelet));
    for (int i = 120; i < 870; i++)
        assert_near(value_at(wavelet, 2 + 0.025 * i), sin(M_PI_2 * 0.1 * i + 0.4), 1e-4);
    dgpml_wavelet_destroy(wavelet);
}

TEST(a_sampled_ramp_is_exact_up_to_its_ends_and_zero_beyond) {
    const double ramp[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    for (size_t count = 2; count <= COUNT(ramp); count++) {
        dgpml_wavelet *wavelet;
        OK(dgpml_wavelet_create_sampled(count, ramp, 1, 1, &wavelet));
        for (int i = 0; i < 60; i++) {
            const double t = i / 4.0;
            assert_near(value_at(wavelet, t), t < 1 || t > (double)count ? 0 : t, 1e-13);
        }
        dgpml_wavelet_destroy(wavelet);
    }
}

TEST(a_source_sampled_at_another_interval_matches_the_analytic_one) {
    double samples[131], *states[2];
    for (int i = 0; i < 131; i++)
        samples[i] = ricker(2, 0.0137 * i - 0.9);
    dgpml_wavelet *wavelets[2];
    OK(dgpml_wavelet_create_ricker(2, 0.9, &wavelets[0]));
    OK(dgpml_wavelet_create_sampled(131, samples, 0, 0.0137, &wavelets[1]));
    setup box = unit_box(2, 5, 4);
    box.r[0] = box.r[1] = box.r[2] = box.r[3] = -1;
    size_t count = 0;
    for (int i = 0; i < 2; i++) {
        dgpml_solver *solver = make_solver(&box);
        OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 7));
        OK(dgpml_solver_add_source(solver, (double[]){0.3, 0.6}, wavelets[i], -3));
        dgpml_wavelet_destroy(wavelets[i]);
        OK(dgpml_solver_advance(solver, 3));
        states[i] = state_of(solver);
        count = size_of(solver);
        dgpml_solver_destroy(solver);
    }
    assert_below(relative_difference(states[1], states[0], count), 1e-8);
    free(states[0]);
    free(states[1]);
}

TEST(a_pulse_shorter_than_the_step_still_injects_its_volume) {
    setup box = unit_box(2, 4, 2);
    box.r[0] = box.r[1] = box.r[2] = box.r[3] = 1;
    for (int order = 4; order <= 12; order += 4) {
        dgpml_solver *solver = make_solver(&box);
        OK(dgpml_solver_set_integrator(solver, DGPML_OPTIMIZED, order));
        const double dt = stable_step_of(solver);
        /* What 4 and 8 Gauss points a step can integrate. */
        add_gaussian_source(solver, (double[]){0.3, 0.6}, 3.3 * dt, dt / (order == 4 ? 2 : 6));
        take_steps(solver, 7, dt);
        double weight[100], *p = state_of(solver), volume = 0;
        OK(dgpml_solver_get_nodes(solver, 100, NULL, weight));
        for (int i = 0; i < 100; i++)
            volume += weight[i] * p[i];
        assert_near(volume, 1, 1e-3);
        free(p);
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_analytic_wavelets_follow_their_formulas),
        cmocka_unit_test(four_samples_a_period_lose_under_a_ten_thousandth),
        cmocka_unit_test(a_sampled_ramp_is_exact_up_to_its_ends_and_zero_beyond),
        cmocka_unit_test(a_source_sampled_at_another_interval_matches_the_analytic_one),
        cmocka_unit_test(a_pulse_shorter_than_the_step_still_injects_its_volume),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
