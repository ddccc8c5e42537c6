/* Every combination of a solver's features works as docs/combinations.md says, or is refused. */
#include "combinations.h"

/* Enough for two threads on the widest vectors. */
enum { FEW_NODES = 100, MANY_NODES = 23000 };

static bool is_single(const combination *c) {
    return c->box.precision == DGPML_SINGLE;
}

static void for_each_allowed(double nodes, bool open, void (*check)(combination *c)) {
    int checked = 0;
    for (int index = 0; index < COMBINATIONS; index++) {
        combination c = draw_combination(index, nodes, open);
        if (is_allowed(&c) && is_built(&c)) {
            check(&c);
            checked++;
        }
    }
    assert_true(checked >= 56);
}

static dgpml_solver *make_combination(const combination *c) {
    dgpml_solver *solver;
    OK(try_combination(c, &solver));
    return solver;
}

TEST(what_the_table_forbids_is_refused_by_name) {
    int refused = 0;
    for (int index = 0; index < COMBINATIONS; index++) {
        const combination c = draw_combination(index, FEW_NODES, false);
        dgpml_solver *solver;
        if (is_allowed(&c) || !is_built(&c))
            continue;
        REFUSED(try_combination(&c, &solver), DGPML_ERR_UNSUPPORTED, "combine");
        if (!names_a_conflict(&c, dgpml_last_error()))
            fail_msg("combination %d: %s", index, dgpml_last_error());
        refused++;
    }
    assert_true(refused >= 100);
}

static void check_reciprocity(combination *c) {
    dgpml_solver *solver = make_combination(c);
    generator g = {c->seed};
    field_point a = {first_field(c), {0}}, b = a;
    draw_points(&g, c, solver, 1, a.x);
    draw_points(&g, c, solver, 1, b.x);
    a.x[0] += 0.05; /* They may have met on a vertex. */
    assert_below(reciprocity_error(solver, a, b, 32, stable_step_of(solver)),
                 is_single(c) ? 1e-4 : 1e-11);
    dgpml_solver_destroy(solver);
}

TEST(a_source_and_a_receiver_can_change_places) {
    for_each_allowed(FEW_NODES, false, check_reciprocity);
}

/* A rough field loses much at the faces, which would hide a gain elsewhere. So the rate is checked
 * again as the field smooths out, and the steps must lose too. */
static void check_energy(combination *c) {
    dgpml_solver *solver = make_combination(c);
    shake(&(generator){c->seed}, &c->box, solver);
    for (int round = 0; round < 4; round++) {
        const double before = energy_of(solver);
        take_steps(solver, 3 << round, stable_step_of(solver));
        assert_below(energy_of(solver), before);
        double *state = state_of(solver);
        assert_below(energy_gain(solver), is_single(c) ? 1e-5 : 1e-12);
        OK(dgpml_solver_set_state(solver, 0, size_of(solver), state));
        free(state);
    }
    dgpml_solver_destroy(solver);
}

TEST(the_energy_falls_between_sides_that_keep_it) {
    for_each_allowed(FEW_NODES, false, check_energy);
}

static void check_bits(combination *c) {
    c->box.threads = 1;
    dgpml_solver *whole = make_combination(c);
    c->box.threads = 3;
    dgpml_solver *resumed = make_combination(c);
    assert_true(info_of(resumed).threads > HAS_THREADS);
    set_ringing(c, whole);
    set_ringing(c, resumed);
    const double dt = stable_step_of(whole);
    take_steps(whole, 1, dt);
    const tape halfway = saved(whole);
    take_steps(whole, 1, dt);
    OK(load_tape(resumed, halfway));
    take_steps(resumed, 1, dt);
    assert_same_run(whole, resumed);
    free(halfway.bytes);
    dgpml_solver_destroy(whole);
    dgpml_solver_destroy(resumed);
}

TEST(a_run_that_resumes_on_other_threads_gives_the_same_bits) {
    for_each_allowed(MANY_NODES, true, check_bits);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_the_table_forbids_is_refused_by_name),
        cmocka_unit_test(a_source_and_a_receiver_can_change_places),
        cmocka_unit_test(the_energy_falls_between_sides_that_keep_it),
        cmocka_unit_test(a_run_that_resumes_on_other_threads_gives_the_same_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
