/* A failure on one rank is the same failure on all, and never a hang. It runs on three ranks. */
#include "ranks.h"

enum { CULPRIT = 1 };

static bool is_culprit(void) {
    return my_rank() == CULPRIT;
}

static twins started_twins(void) {
    const twins t = make_twins(unit_box(2, 2, 6));
    size_t recording;
    ON_BOTH(t, set_pulse(solver, (pulse){2, {0.5, 0.5}, 9}); OK(dgpml_solver_add_receivers(
        solver, DGPML_PRESSURE, 1, (double[]){0.5, 0.5}, 0.01, &recording)));
    return t;
}

static void assert_unharmed(twins t) {
    ON_BOTH(t, OK(dgpml_solver_advance(solver, 0.2)));
    assert_below(0, max_pressure(t.alone));
    assert_twins(t);
    destroy_twins(t);
}

TEST(more_ranks_than_elements_are_refused) {
    setup d = shared(unit_box(2, 2, 1));
    d.elements[0] = 2;
    dgpml_solver *solver;
    REFUSED(try_solver(&d, &solver), DGPML_ERR_ARGUMENT, "3 ranks for 2 elements");
    assert_null(solver);
}

static int no_medium(const double *x, const double *centre, double *density, double *speed,
                     void *user) {
    (void)x;
    (void)centre;
    (void)user;
    *density = *speed = 1;
    return 1;
}

TEST(the_ranks_of_a_machine_run_out_of_memory_together_before_each_does_alone) {
    /* A problem that passes the check fails at its first sample, so no memory is filled. */
    dgpml_status status = DGPML_ERR_CALLBACK;
    for (int n = 6; status == DGPML_ERR_CALLBACK; n += n / 5) {
        setup d = shared(unit_box(3, 12, n));
        d.medium = no_medium;
        dgpml_solver *solver;
        status = try_solver(&d, &solver);
    }
    REFUSED(status, DGPML_ERR_MEMORY, "on the 3 ranks of one");
}

static int bad_medium(const double *x, const double *centre, double *density, double *speed,
                      void *user) {
    (void)x;
    (void)centre;
    (void)user;
    *density = 1;
    *speed = is_culprit() ? -1 : 1;
    return 0;
}

static int bad_profile(double depth, double *value, void *user) {
    (void)user;
    *value = depth;
    return is_culprit() ? 5 : 0;
}

static void use_bad_profile(dgpml_pml *pml) {
    OK(dgpml_pml_set_profile_function(pml, DGPML_ALL_SIDES, bad_profile, NULL));
}

TEST(creation_fails_everywhere_if_it_fails_anywhere) {
    const setup sound = shared(unit_box(2, 2, 6));
    dgpml_solver *solver;
    setup d = sound;
    d.medium = bad_medium;
    REFUSED(try_solver(&d, &solver), DGPML_ERR_ARGUMENT, "on rank 1: speed is -1");
    d = sound;
    d.layer[0] = 0.3;
    d.adjust_pml = use_bad_profile;
    REFUSED(try_solver(&d, &solver), DGPML_ERR_CALLBACK, "on rank 1: the profile returned 5");
    d = sound;
    d.threads = is_culprit() ? -1 : 1;
    REFUSED(try_solver(&d, &solver), DGPML_ERR_ARGUMENT, "on rank 1: threads is -1");
    d = sound;
    d.kernel = (dgpml_kernel)(is_culprit() ? 99 : 0);
    REFUSED(try_solver(&d, &solver), DGPML_ERR_ARGUMENT, "on rank 1: kernel is 99");
    d = sound;
    d.upper[1] += is_culprit();
    REFUSED(try_solver(&d, &solver), DGPML_ERR_ARGUMENT, "the ranks differ");
    d = shared(unit_box(3, 12, 4000));
    REFUSED(try_solver(&d, &solver), DGPML_ERR_MEMORY, "the solver needs");
    REFUSED(try_solver(&sound, is_culprit() ? NULL : &solver), DGPML_ERR_ARGUMENT, "out is NULL");
}

static int bad_point(const double *x, double *value, void *user) {
    (void)x;
    (void)user;
    *value = 0;
    return is_culprit();
}

TEST(a_bad_argument_on_one_rank_changes_none) {
    const twins t = started_twins();
    dgpml_solver *solver = t.shared;
    const double bad = is_culprit() ? NAN : 0.5, x[] = {0.5, bad};
    double value, *q = state_of(solver), *out = is_culprit() ? NULL : &value;
    const size_t count = size_of(solver), nodes = info_of(solver).nodes;
    const unsigned sides = is_culprit() ? 0 : 1;
    const dgpml_field field = (dgpml_field)(is_culprit() ? 9 : 0);
    const dgpml_ops ops = {.size = is_culprit() ? 0 : sizeof ops};
    dgpml_wavelet *wavelet;
    OK(dgpml_wavelet_create_gaussian(0.1, 0.03, &wavelet));
    size_t recording;
    q[0] = bad;
#define ALL_REFUSE(call) REFUSED(call, DGPML_ERR_ARGUMENT, "on rank 1: ")
    ALL_REFUSE(dgpml_solver_set_reflection(solver, 1, bad));
    ALL_REFUSE(dgpml_solver_set_reflection_function(solver, sides, bad_point, NULL));
    ALL_REFUSE(dgpml_solver_set_exterior(solver, sides, NULL, NULL));
    ALL_REFUSE(dgpml_solver_set_source_term(solver, field, NULL, NULL));
    ALL_REFUSE(dgpml_solver_add_source(solver, x, wavelet, 1));
    ALL_REFUSE(dgpml_solver_add_force(solver, (double[]){0, 0}, wavelet, x));
    ALL_REFUSE(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, x, 0.1, &recording));
    ALL_REFUSE(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, is_culprit() ? 99 : 3));
    ALL_REFUSE(dgpml_solver_set_ops(solver, &ops, NULL));
    ALL_REFUSE(dgpml_solver_set_values(solver, DGPML_PRESSURE, nodes, q));
    ALL_REFUSE(dgpml_solver_set_state(solver, 0, count, q));
    ALL_REFUSE(dgpml_solver_rhs(solver, 0, count, q, q));
    ALL_REFUSE(dgpml_solver_rhs(solver, bad, count, q, q));
    ALL_REFUSE(dgpml_solver_step(solver, bad));
    ALL_REFUSE(dgpml_solver_advance(solver, bad));
    ALL_REFUSE(dgpml_solver_probe(solver, DGPML_PRESSURE, 1, x, &value));
    ALL_REFUSE(dgpml_solver_energy(solver, out));
    ALL_REFUSE(dgpml_solver_max_abs(solver, DGPML_PRESSURE, out));
    ALL_REFUSE(dgpml_solver_get_recording(solver, is_culprit(), 1, &value));
    ALL_REFUSE(dgpml_solver_save(solver, is_culprit() ? NULL : write_tape, NULL));
    ALL_REFUSE(dgpml_solver_load(solver, is_culprit() ? NULL : read_tape, NULL));
    REFUSED(dgpml_solver_set_field(solver, DGPML_PRESSURE, bad_point, NULL), DGPML_ERR_CALLBACK,
            "on rank 1: ");
    OK(dgpml_solver_get_recording(solver, 0, 1, out));
    dgpml_wavelet_destroy(wavelet);
    free(q);
    assert_unharmed(t);
}

TEST(ranks_that_differ_in_a_call_are_told_so) {
    const twins t = started_twins();
    const double own = 0.1 + 0.1 * my_rank();
    double value;
#define ALL_DIFFER(call) REFUSED(call, DGPML_ERR_ARGUMENT, "the ranks differ")
    ALL_DIFFER(dgpml_solver_advance(t.shared, own));
    ALL_DIFFER(dgpml_solver_step(t.shared, own));
    ALL_DIFFER(dgpml_solver_probe(t.shared, DGPML_PRESSURE, 1, (double[]){own, 0}, &value));
    ALL_DIFFER(is_culprit() ? dgpml_solver_energy(t.shared, &value) : dgpml_solver_reset(t.shared));
    ALL_DIFFER(is_culprit() ? dgpml_solver_step(t.shared, 0.01)
                            : dgpml_solver_advance(t.shared, 1));
    assert_unharmed(t);
}

static int late_failure(double t, const double *x, double *value, void *user) {
    (void)x;
    (void)user;
    *value = 0;
    return t > 0.06 && is_culprit();
}

static int stop_late(const dgpml_solver *solver, double t, double t_end, void *user) {
    (void)solver;
    (void)t_end;
    (void)user;
    return t > 0;
}

static int stop_after_a_refusal(const dgpml_solver *solver, double t, double t_end, void *user) {
    double value;
    REFUSED(dgpml_solver_probe(solver, DGPML_PRESSURE, 1, (double[]){2, 2}, &value),
            DGPML_ERR_ARGUMENT, "outside");
    return is_culprit() && stop_late(solver, t, t_end, user);
}

TEST(a_run_that_one_rank_ends_resumes_on_all) {
    const twins t = started_twins();
    OK(dgpml_solver_set_source_term(t.shared, DGPML_PRESSURE, late_failure, NULL));
    REFUSED(dgpml_solver_advance(t.shared, 0.2), DGPML_ERR_CALLBACK, "on rank 1: the function");
    OK(dgpml_solver_set_source_term(t.shared, DGPML_PRESSURE, NULL, NULL));
    if (is_culprit())
        OK(dgpml_solver_set_progress(t.shared, stop_late, NULL));
    REFUSED(dgpml_solver_advance(t.shared, 0.2), DGPML_STOPPED, "on rank 1: the progress");
    OK(dgpml_solver_set_progress(t.shared, stop_after_a_refusal, NULL));
    REFUSED(dgpml_solver_advance(t.shared, 0.2), DGPML_STOPPED, "on rank 1: the progress");
    OK(dgpml_solver_set_progress(t.shared, NULL, NULL));
    assert_unharmed(t);
}

static dgpml_status give_up(void) {
    dgpml_set_last_error("the host gave up");
    return DGPML_ERR_IO;
}

/* The culprit fails before, or after, the collective call that the others make. */
static dgpml_status failing_step(dgpml_solver *solver, double dt, void *early) {
    (void)dt;
    if (is_culprit() && early)
        return give_up();
    double *q = state_of(solver);
    const dgpml_status status = dgpml_solver_rhs(solver, 0, size_of(solver), q, q);
    free(q);
    return is_culprit() ? give_up() : status;
}

static dgpml_status failing_limit(const dgpml_solver *solver, double *dt, void *user) {
    (void)solver;
    (void)user;
    *dt = 0.01;
    return is_culprit() ? give_up() : DGPML_OK;
}

TEST(an_entry_of_the_table_may_fail_on_one_rank) {
    const twins t = started_twins();
    const dgpml_ops tables[] = {{.size = sizeof *tables, .step = failing_step},
                                {.size = sizeof *tables, .advance = failing_step},
                                {.size = sizeof *tables, .stable_step = failing_limit}};
    for (size_t i = 0; i < 2 * COUNT(tables); i++) {
        OK(dgpml_solver_set_ops(t.shared, &tables[i / 2], i % 2 ? &i : NULL));
        REFUSED(dgpml_solver_advance(t.shared, 0.2), DGPML_ERR_IO, "on rank 1: the host gave up");
    }
    OK(dgpml_solver_set_ops(t.shared, NULL, NULL));
    assert_unharmed(t);
}

TEST(overflow_on_one_rank_stops_all_at_the_serial_time) {
    setup d = unit_box(2, 2, 3);
    d.elements[0] = 300;
    d.precision = DGPML_SINGLE;
    const twins t = make_twins(d);
    ON_BOTH(t, add_gaussian_source(solver, (double[]){0, 0.5}, 0, 1);
            dgpml_status status = DGPML_OK; for (int step = 0; step < 8 && status == DGPML_OK;
                                                 step++) status = dgpml_solver_step(solver, 1);
            REFUSED(status, DGPML_ERR_UNSTABLE, "overflowed"));
    assert_true(time_of(t.alone) == time_of(t.shared));
    destroy_twins(t);
}

TEST(growth_is_noticed_by_all_at_the_serial_time) {
    setup d = paper_strip(DGPML_GL, 4, 10);
    d.strength[0] = d.strength[1] = 8;
    d.adjust_pml = drop_stabilization;
    const setup on_all = shared(d);
    const twins t = {start_paper_run(&d), start_paper_run(&on_all)};
    ON_BOTH(t, REFUSED(dgpml_solver_advance(solver, 500), DGPML_ERR_UNSTABLE, "stabilization"));
    assert_twins(t);
    destroy_twins(t);
}

TEST(a_damaged_checkpoint_is_refused_by_all) {
    const twins t = started_twins();
    tape checkpoint = saved(t.alone);
    checkpoint.bytes[checkpoint.size / 2] ^= 1;
    REFUSED(load_tape(t.shared, checkpoint), DGPML_ERR_FORMAT, "checksum");
    checkpoint.size /= 2;
    REFUSED(load_tape(t.shared, checkpoint), DGPML_ERR_CALLBACK, "the tape has run out");
    free(checkpoint.bytes);
    assert_unharmed(t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(more_ranks_than_elements_are_refused),
        cmocka_unit_test(the_ranks_of_a_machine_run_out_of_memory_together_before_each_does_alone),
        cmocka_unit_test(creation_fails_everywhere_if_it_fails_anywhere),
        cmocka_unit_test(a_bad_argument_on_one_rank_changes_none),
        cmocka_unit_test(ranks_that_differ_in_a_call_are_told_so),
        cmocka_unit_test(a_run_that_one_rank_ends_resumes_on_all),
        cmocka_unit_test(an_entry_of_the_table_may_fail_on_one_rank),
        cmocka_unit_test(overflow_on_one_rank_stops_all_at_the_serial_time),
        cmocka_unit_test(growth_is_noticed_by_all_at_the_serial_time),
        cmocka_unit_test(a_damaged_checkpoint_is_refused_by_all),
    };
    join_ranks();
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failed;
}
