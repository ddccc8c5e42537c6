/* The function table and the progress callback. */
#include "support.h"

typedef struct {
    dgpml_ops standard;
    double longest_step, gain, overshoot;
    int steps, fail_at, heard, stop_at;
} host;

static dgpml_solver *shot(void) {
    setup box = unit_box(2, 4, 4);
    box.r[0] = box.r[1] = box.r[2] = box.r[3] = 1;
    dgpml_solver *solver = make_solver(&box);
    size_t recording;
    OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 8));
    add_gaussian_source(solver, (double[]){0.3, 0.4}, 0.5, 0.1);
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, (double[]){0.7, 0.5}, 0.013,
                                  &recording));
    return solver;
}

/* Twenty default steps in one, far beyond the stable step, then an optional gain. */
static dgpml_status subcycle(dgpml_solver *solver, double dt, void *user) {
    host *h = user;
    if (++h->steps == h->fail_at)
        return DGPML_ERR_IO;
    REFUSED(dgpml_solver_step(solver, dt), DGPML_ERR_STATE, "table's step");
    REFUSED(dgpml_solver_clear_receivers(solver), DGPML_ERR_STATE, "table's step");
    REFUSED(dgpml_solver_set_ops(solver, NULL, NULL), DGPML_ERR_STATE, "entries");
    for (int i = 0; i < 20; i++)
        OK(h->standard.step(solver, dt / 20, NULL));
    double *q = state_of(solver);
    for (size_t i = 0; i < size_of(solver); i++)
        q[i] *= 1 + h->gain;
    OK(dgpml_solver_set_state(solver, time_of(solver) + h->overshoot, size_of(solver), q));
    free(q);
    return DGPML_OK;
}

static dgpml_status long_step(const dgpml_solver *solver, double *dt, void *user) {
    (void)solver;
    *dt = ((host *)user)->longest_step;
    return DGPML_OK;
}

static int listen(const dgpml_solver *solver, double t, double t_end, void *user) {
    host *h = user;
    assert_true(t == time_of(solver) && t <= t_end);
    return ++h->heard == h->stop_at;
}

static dgpml_solver *hosted_shot(host *h) {
    dgpml_solver *solver = shot();
    h->standard.size = sizeof h->standard;
    h->longest_step = 0.1;
    OK(dgpml_ops_get_default(&h->standard));
    const dgpml_ops ops = {.size = sizeof ops, .step = subcycle, .stable_step = long_step};
    OK(dgpml_solver_set_ops(solver, &ops, h));
    OK(dgpml_solver_set_progress(solver, listen, h));
    return solver;
}

static double recording_difference(dgpml_solver *a, dgpml_solver *b) {
    size_t samples[2];
    double *traces[] = {recording_of(a, 0, &samples[0]), recording_of(b, 0, &samples[1])};
    assert_int_equal(samples[0], samples[1]);
    const double difference = relative_difference(traces[0], traces[1], samples[0]);
    free(traces[0]);
    free(traces[1]);
    dgpml_solver_destroy(a);
    dgpml_solver_destroy(b);
    return difference;
}

TEST(a_hosts_integrator_gets_recordings_and_progress_and_survives_its_own_failure) {
    host h = {.fail_at = 7};
    dgpml_solver *hosted = hosted_shot(&h), *plain = shot();
    REFUSED(dgpml_solver_advance(hosted, 1.45), DGPML_ERR_IO, NULL);
    assert_near(time_of(hosted), 6 * 1.45 / 15, 1e-14);
    OK(dgpml_solver_advance(hosted, 1.45));
    assert_int_equal(h.steps, 16);
    assert_int_equal(h.heard, 15);
    OK(dgpml_solver_advance(plain, 1.45));
    assert_below(recording_difference(hosted, plain), 1e-8);
}

TEST(samples_end_on_what_the_host_computed) {
    host h = {.gain = 0.1};
    dgpml_solver *solver = hosted_shot(&h);
    OK(dgpml_solver_advance(solver, 1.3));
    size_t samples;
    double *trace = recording_of(solver, 0, &samples);
    assert_signal(trace + samples - 1, 1);
    assert_near(trace[samples - 1], probe(solver, DGPML_PRESSURE, (double[]){0.7, 0.5}), 1e-12);
    free(trace);
    dgpml_solver_destroy(solver);
}

TEST(a_hosts_integrator_is_checked) {
    host h = {.gain = 0.01};
    dgpml_solver *solver = hosted_shot(&h);
    OK(dgpml_solver_clear_receivers(solver));
    REFUSED(dgpml_solver_advance(solver, 100), DGPML_ERR_UNSTABLE, "the table's own step");
    h.overshoot = 0.01;
    REFUSED(dgpml_solver_step(solver, 0.1), DGPML_ERR_CALLBACK, "ended at");
    h.longest_step = NAN;
    REFUSED(dgpml_solver_advance(solver, 100), DGPML_ERR_ARGUMENT, "stable step");
    OK(dgpml_solver_set_ops(solver, NULL, NULL));
    assert_below(stable_step_of(solver), 0.02);
    dgpml_solver_destroy(solver);
}

static dgpml_status halfway(dgpml_solver *solver, double t_end, void *user) {
    return ((dgpml_ops *)user)->advance(solver, t_end / 2, NULL);
}

static dgpml_status negated_probe(const dgpml_solver *solver, dgpml_field field, size_t count,
                                  const double *points, double *values, void *user) {
    const dgpml_status status =
        ((dgpml_ops *)user)->probe(solver, field, count, points, values, NULL);
    *values = -*values;
    return status;
}

static dgpml_status delayed_rhs(dgpml_solver *solver, double t, size_t count, const double *q,
                                double *dq_dt, void *user) {
    return ((dgpml_ops *)user)->rhs(solver, t - 5, count, q, dq_dt, NULL);
}

TEST(the_public_calls_go_through_the_table) {
    dgpml_ops standard = {.size = sizeof standard};
    OK(dgpml_ops_get_default(&standard));
    dgpml_ops ops = standard;
    ops.advance = halfway;
    ops.probe = negated_probe;
    ops.rhs = delayed_rhs;
    dgpml_solver *hosted = shot(), *plain = shot();
    OK(dgpml_solver_set_ops(hosted, &ops, &standard));
    OK(dgpml_solver_advance(hosted, 1));
    OK(dgpml_solver_advance(plain, 0.5));
    const double x[] = {0.4, 0.4};
    assert_below(0, fabs(probe(plain, DGPML_PRESSURE, x)));
    assert_true(probe(hosted, DGPML_PRESSURE, x) == -probe(plain, DGPML_PRESSURE, x));
    double *q[] = {state_of(hosted), state_of(plain)};
    OK(dgpml_solver_rhs(hosted, 5.5, size_of(hosted), q[0], q[0]));
    OK(dgpml_solver_rhs(plain, 0.5, size_of(plain), q[1], q[1]));
    assert_same_signal(q[0], q[1], size_of(plain));
    free(q[0]);
    free(q[1]);
    assert_true(recording_difference(hosted, plain) == 0);
}

TEST(a_stopped_run_resumes_bit_for_bit) {
    host h = {.stop_at = 41};
    dgpml_solver *stopped = shot(), *plain = shot();
    OK(dgpml_solver_set_progress(stopped, listen, &h));
    REFUSED(dgpml_solver_advance(stopped, 1.7), DGPML_STOPPED, "stopped");
    assert_int_equal(h.heard, 41);
    OK(dgpml_solver_advance(stopped, 1.7));
    OK(dgpml_solver_advance(plain, 1.7));
    assert_true(recording_difference(stopped, plain) == 0);
}

TEST(a_reused_set_up_gives_the_bits_of_a_new_one) {
    dgpml_solver *reused = shot(), *fresh = shot();
    size_t recording;
    add_gaussian_source(reused, (double[]){0.9, 0.9}, 0.2, 0.1);
    OK(dgpml_solver_advance(reused, 0.6));
    OK(dgpml_solver_clear_sources(reused));
    OK(dgpml_solver_clear_receivers(reused));
    add_gaussian_source(reused, (double[]){0.3, 0.4}, 0.5, 0.1);
    OK(dgpml_solver_add_receivers(reused, DGPML_PRESSURE, 1, (double[]){0.7, 0.5}, 0.013,
                                  &recording));
    OK(dgpml_solver_advance(reused, 0.9));
    OK(dgpml_solver_reset(reused));
    assert_true(recording == 0 && time_of(reused) == 0 && energy_of(reused) == 0);
    OK(dgpml_solver_advance(reused, 1));
    OK(dgpml_solver_advance(fresh, 1));
    assert_true(recording_difference(reused, fresh) == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_hosts_integrator_gets_recordings_and_progress_and_survives_its_own_failure),
        cmocka_unit_test(samples_end_on_what_the_host_computed),
        cmocka_unit_test(a_hosts_integrator_is_checked),
        cmocka_unit_test(the_public_calls_go_through_the_table),
        cmocka_unit_test(a_stopped_run_resumes_bit_for_bit),
        cmocka_unit_test(a_reused_set_up_gives_the_bits_of_a_new_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
