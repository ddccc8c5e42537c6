/* Resampling, against the functions that were sampled. */
#include "scratch.h"

enum { SAMPLES = 101, MOST = 2048 };
static const double INTERVAL = 0.004;

typedef double (*signal_fn)(double t);

static double ricker_pulse(double t) {
    const double phase = M_PI * 10 * (t - 0.2);
    return (1 - 2 * phase * phase) * exp(-phase * phase);
}

/* It is loud at both ends of the record. */
static double chord(double t) {
    return 0.5 * sin(2 * M_PI * 7 * t + 1) + 0.3 * cos(2 * M_PI * 13 * t) +
           0.2 * sin(2 * M_PI * 22 * t);
}

/* The plan's samples would take the added frequency for 20. */
static double hissing_pulse(double t) {
    return ricker_pulse(t) + sin(2 * M_PI * 230 * t);
}

static dgpml_status resample(const dgpml_plan *plan, signal_fn f, double start, double interval,
                             double end, double *trace) {
    double values[MOST];
    const size_t samples = (size_t)((end - start) / interval + 1e-9) + 1;
    assert_true(samples <= MOST);
    for (size_t i = 0; i < samples; i++)
        values[i] = f(start + (double)i * interval);
    return dgpml_observed_resample(plan, 1, samples, start, interval, values, SAMPLES, trace);
}

static double error_of(signal_fn given, signal_fn expected, double start, double interval,
                       double end) {
    dgpml_plan *plan = small_plan(INTERVAL);
    double trace[SAMPLES], error = 0;
    OK(resample(plan, given, start, interval, end, trace));
    for (int i = 0; i < SAMPLES; i++) {
        assert_true(isfinite(trace[i]));
        error = fmax(error, fabs(trace[i] - expected(i * INTERVAL)));
    }
    dgpml_plan_destroy(plan);
    return error;
}

static const double INTERVALS[] = {0.00025, 0.001, 0.003, 0.004, 0.005, 0.009};

TEST(a_pulse_is_interpolated_up_and_down) {
    for (size_t i = 0; i < COUNT(INTERVALS); i++)
        assert_true(error_of(ricker_pulse, ricker_pulse, -0.0013, INTERVALS[i], 0.41) < 2e-5);
}

TEST(a_record_that_ends_in_a_wave_is_right_to_its_ends) {
    for (size_t i = 0; i < COUNT(INTERVALS); i++)
        assert_true(error_of(chord, chord, -0.0001, INTERVALS[i], 0.4) < 1e-4);
}

TEST(what_the_plans_samples_cannot_hold_is_filtered_out) {
    assert_true(error_of(hissing_pulse, ricker_pulse, -0.2, 0.001, 0.6) < 2e-5);
}

TEST(samples_at_the_plans_times_are_copied) {
    assert_true(error_of(hissing_pulse, hissing_pulse, -0.02, INTERVAL, 0.5) < 1e-12);
}

TEST(short_and_coarse_records_are_refused) {
    dgpml_plan *plan = small_plan(INTERVAL), *coarse = small_plan(0.04);
    double trace[SAMPLES];
    REFUSED(resample(plan, ricker_pulse, 0, INTERVAL, 0.396, trace), DGPML_ERR_ARGUMENT,
            "not cover");
    REFUSED(resample(plan, ricker_pulse, 0.004, INTERVAL, 0.5, trace), DGPML_ERR_ARGUMENT,
            "not cover");
    REFUSED(resample(plan, ricker_pulse, 0, 0.04, 0.4, trace), DGPML_ERR_ARGUMENT, "aliases");
    const double values[SAMPLES] = {1};
    REFUSED(dgpml_observed_resample(coarse, 1, SAMPLES, 0, INTERVAL, values, 11, trace),
            DGPML_ERR_ARGUMENT, "would alias");
    dgpml_plan_destroy(plan);
    dgpml_plan_destroy(coarse);
}

TEST(dead_traces_become_nan_and_a_gap_is_refused) {
    dgpml_plan *plan = small_plan(INTERVAL);
    double values[3][201] = {{0}, {0}, {1}}, traces[3][SAMPLES];
    for (int i = 0; i < 201; i++)
        values[1][i] = NAN;
    const double *in = (const double *)values;
    OK(dgpml_observed_resample(plan, 3, 201, 0, 0.002, in, 3 * SAMPLES, (double *)traces));
    for (int i = 0; i < SAMPLES; i++)
        assert_true(isnan(traces[0][i]) && isnan(traces[1][i]) && isfinite(traces[2][i]));
    values[2][50] = NAN;
    REFUSED(dgpml_observed_resample(plan, 3, 201, 0, 0.002, in, 3 * SAMPLES, (double *)traces),
            DGPML_ERR_ARGUMENT, "trace 3 (row 2) has NaN at the time 0.1");
    dgpml_plan_destroy(plan);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pulse_is_interpolated_up_and_down),
        cmocka_unit_test(a_record_that_ends_in_a_wave_is_right_to_its_ends),
        cmocka_unit_test(what_the_plans_samples_cannot_hold_is_filtered_out),
        cmocka_unit_test(samples_at_the_plans_times_are_copied),
        cmocka_unit_test(short_and_coarse_records_are_refused),
        cmocka_unit_test(dead_traces_become_nan_and_a_gap_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
