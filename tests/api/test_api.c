/* The contracts of the core API: refusals, and what a failed call leaves behind. */
#include "support.h"

#include <fenv.h>
#include <limits.h>

TEST(descriptions_out_of_range_are_refused_by_name) {
    dgpml_basis *basis;
    REFUSED(dgpml_basis_create(DGPML_GL, 13, &basis), DGPML_ERR_ARGUMENT, "degree is 13");
    REFUSED(dgpml_basis_create((dgpml_quadrature)4, 2, &basis), DGPML_ERR_ARGUMENT, "family");
    assert_null(basis);

    dgpml_mesh *mesh;
    const double lower[] = {0, 0}, upper[] = {1, 1}, edges[] = {0, 1, 0, 2, 2};
    REFUSED(dgpml_mesh_create(2, (int[]){1, 2}, edges, &mesh), DGPML_ERR_ARGUMENT,
            "edges 1 and 2 of y");
    REFUSED(dgpml_mesh_create(4, (int[]){1, 2}, edges, &mesh), DGPML_ERR_ARGUMENT, "dim is 4");
    REFUSED(dgpml_mesh_create_uniform(2, upper, lower, (int[]){1, 1}, &mesh), DGPML_ERR_ARGUMENT,
            "lower[0]");
    REFUSED(dgpml_mesh_create_uniform(2, lower, upper, (int[]){1, 0}, &mesh), DGPML_ERR_ARGUMENT,
            "elements[1]");
    REFUSED(dgpml_mesh_create_uniform(2, lower, upper, (int[]){INT_MAX, 1}, &mesh), DGPML_ERR_LIMIT,
            "elements[0]");

    dgpml_material *material;
    REFUSED(dgpml_material_create_uniform(1, NAN, &material), DGPML_ERR_ARGUMENT, "speed is");
    dgpml_wavelet *wavelet;
    REFUSED(dgpml_wavelet_create_ricker(0, 1, &wavelet), DGPML_ERR_ARGUMENT, "frequency is 0");
    REFUSED(dgpml_wavelet_create_sampled(2, (double[]){1, NAN}, 0, 1, &wavelet), DGPML_ERR_ARGUMENT,
            "values[1]");
}

TEST(a_problem_beyond_memory_or_with_overlapping_layers_is_refused) {
    dgpml_solver *solver;
    setup box = unit_box(3, 12, 100000);
    REFUSED(try_solver(&box, &solver), DGPML_ERR_MEMORY, "GB of memory");
    box = unit_box(2, 2, 4);
    box.layer[2] = box.layer[3] = 0.51;
    REFUSED(try_solver(&box, &solver), DGPML_ERR_ARGUMENT, "overlap");
    assert_null(solver);
}

static void strength_then_rule(dgpml_pml *pml) {
    OK(dgpml_pml_set_strength(pml, DGPML_ALL_SIDES, 5));
    OK(dgpml_pml_set_rule(pml, DGPML_X_LOW | DGPML_Y_LOW, 10));
    OK(dgpml_pml_set_tolerance(pml, DGPML_X_HIGH, 1e-3));
    OK(dgpml_pml_set_exponent(pml, DGPML_X_HIGH, 2));
}

TEST(of_strength_tolerance_and_rule_the_last_holds) {
    setup box = unit_box(2, 2, 10);
    box.speed = 3;
    box.layer[0] = box.layer[1] = box.layer[3] = 0.4;
    box.layer[2] = 0.05;
    box.adjust_pml = strength_then_rule;
    dgpml_solver *solver = make_solver(&box);
    const dgpml_solver_info info = info_of(solver);
    assert_near(info.strength[0], 4 * 3 / 0.8 * log(pow(12, 3) / 10), 1e-11);
    assert_near(info.strength[1], 3 * 3 / 0.8 * log(1e3), 1e-11);
    assert_near(info.strength[2], 4 * 3 / 0.1 * log(10), 1e-11); /* the rule's cap */
    assert_true(info.strength[3] == 5);
    dgpml_solver_destroy(solver);
}

TEST(only_damped_elements_hold_pml_variables) {
    /* Lobatto nodes lie on the layers' inner faces, where the depth is zero to rounding. */
    setup box = unit_box(3, 2, 10);
    box.family = DGPML_GLL;
    for (int side = 0; side < 6; side++)
        box.layer[side] = 0.1;
    dgpml_solver *solver = make_solver(&box);
    assert_int_equal(info_of(solver).damped_elements, 1000 - 512);
    assert_int_equal(size_of(solver), 27 * (4 * 1000 + 6 * 64 + 2 * (12 * 8 + 8)));
    dgpml_solver_destroy(solver);
}

static int coordinate(const double *x, double *value, void *user) {
    *value = x[*(int *)user];
    return 0;
}

TEST(the_state_is_in_the_documented_order) {
    setup box = unit_box(2, 1, 2);
    box.family = DGPML_GLL;
    dgpml_solver *solver = make_solver(&box);
    OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, coordinate, &(int){0}));
    OK(dgpml_solver_set_field(solver, DGPML_VELOCITY_Y, coordinate, &(int){1}));
    double *q = state_of(solver);
    for (int i = 0; i < 16; i++) {
        assert_true(q[i] == 0.5 * ((i & 1) + (i >> 2 & 1)));
        assert_true(q[16 + i] == 0);
        assert_true(q[32 + i] == 0.5 * ((i >> 1 & 1) + (i >> 3)));
    }
    free(q);
    dgpml_solver_destroy(solver);
}

static int fails_halfway(const double *x, double *value, void *user) {
    REFUSED(dgpml_solver_step(user, 0.1), DGPML_ERR_STATE, "callback");
    *value = 9;
    return x[1] > 0.5 ? 42 : 0;
}

TEST(a_failed_call_changes_nothing) {
    const setup box = unit_box(2, 3, 3);
    dgpml_solver *solver = make_solver(&box);
    set_pulse(solver, (pulse){2, {0.5, 0.5}, 9});
    double *before = state_of(solver), *bad = state_of(solver), values[] = {7, 7};
    const size_t count = size_of(solver);
    size_t recording;
    const double points[] = {0.5, 0.5, 0.25, 1.001};
    bad[0] = 5;
    bad[count - 1] = NAN;

    REFUSED(dgpml_solver_set_field(solver, DGPML_PRESSURE, fails_halfway, solver),
            DGPML_ERR_CALLBACK, "42");
    REFUSED(dgpml_solver_set_state(solver, 1, count, bad), DGPML_ERR_ARGUMENT, "finite");
    REFUSED(dgpml_solver_set_state(solver, 1, count - 1, before), DGPML_ERR_ARGUMENT, "count");
    REFUSED(dgpml_solver_probe(solver, DGPML_PRESSURE, 2, points, values), DGPML_ERR_ARGUMENT,
            "point 1, (0.25, 1.001)");
    REFUSED(dgpml_solver_probe(solver, DGPML_VELOCITY_Z, 1, points, values), DGPML_ERR_ARGUMENT,
            "2D");
    REFUSED(
        dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, (double[]){NAN, 0}, 1, &recording),
        DGPML_ERR_ARGUMENT, "point 0");
    REFUSED(dgpml_solver_set_reflection(solver, DGPML_X_LOW, 1.5), DGPML_ERR_ARGUMENT, "r is 1.5");
    REFUSED(dgpml_solver_step(solver, 0), DGPML_ERR_ARGUMENT, "dt is 0");
    REFUSED(dgpml_solver_advance(solver, -1), DGPML_ERR_ARGUMENT, "t_end is -1");
    REFUSED(dgpml_solver_advance(solver, 1e300), DGPML_ERR_LIMIT, "t_end");

    double *after = state_of(solver);
    assert_same_signal(before, after, count);
    assert_true(values[0] == 7 && time_of(solver) == 0);
    OK(dgpml_solver_advance(solver, 0.7));
    assert_true(time_of(solver) == 0.7);
    free(before);
    free(bad);
    free(after);
    dgpml_solver_destroy(solver);
}

TEST(a_step_three_times_too_large_is_reported_and_the_solver_recovers) {
    for (int single = 0; single < 2; single++) {
        setup box = unit_box(2, 4, 4);
        box.precision = (dgpml_precision)single;
        dgpml_solver *solver = make_solver(&box);
        set_pulse(solver, (pulse){2, {0.4, 0.5}, 30});
        double *start = state_of(solver);
        dgpml_status status = DGPML_OK;
        for (int step = 0; step < 1000 && status == DGPML_OK; step++) {
            assert_true(isfinite(max_pressure(solver)));
            status = dgpml_solver_step(solver, 3 * stable_step_of(solver));
        }
        REFUSED(status, DGPML_ERR_UNSTABLE, "the stable step is");
        REFUSED(dgpml_solver_advance(solver, 1000), DGPML_ERR_UNSTABLE, "t = ");
        OK(dgpml_solver_set_state(solver, 0, size_of(solver), start));
        OK(dgpml_solver_advance(solver, 1));
        assert_below(max_pressure(solver), 1);
        free(start);
        dgpml_solver_destroy(solver);
    }
}

TEST(the_hosts_floating_point_mode_survives_a_run) {
    setup box = unit_box(2, 3, 8);
    box.threads = 2;
    dgpml_solver *solver = make_solver(&box);
    set_pulse(solver, (pulse){2, {0.4, 0.5}, 30});
    fesetround(FE_UPWARD);
    OK(dgpml_solver_advance(solver, 0.1));
    const int rounding = fegetround();
    fesetround(FE_TONEAREST);
    assert_int_equal(rounding, FE_UPWARD);
    volatile double tiny = 1e-300;
    assert_true(tiny * 1e-15 * 1e15 > 0);
    dgpml_solver_destroy(solver);
}

TEST(the_memory_estimate_is_close_to_what_the_solver_holds) {
    for (int dim = 2; dim <= 3; dim++) {
        const int n = dim == 2 ? 120 : 20;
        roughness rough = {2, 0, 1};
        dgpml_basis *basis;
        dgpml_mesh *mesh;
        dgpml_material *material;
        dgpml_pml *pml;
        dgpml_solver *solver;
        size_t estimate;
        OK(dgpml_basis_create(DGPML_GL, 4, &basis));
        OK(dgpml_mesh_create_uniform(dim, (double[]){0, 0, 0}, (double[]){1, 1, 1},
                                     (int[]){n, n, n}, &mesh));
        OK(dim == 2 ? dgpml_material_create_function(rough_medium, &rough, &material)
                    : dgpml_material_create_uniform(1, 1, &material));
        OK(dgpml_pml_create(&pml));
        OK(dgpml_pml_set_layer(pml, DGPML_ALL_SIDES, 0.1));
        OK(dgpml_solver_estimate_memory(basis, mesh, material, pml, NULL, &estimate));
        OK(dgpml_solver_create(basis, mesh, material, pml, NULL, &solver));
        assert_near((double)estimate / (double)info_of(solver).bytes, 1, 0.08);
        dgpml_basis_destroy(basis);
        dgpml_mesh_destroy(mesh);
        dgpml_material_destroy(material);
        dgpml_pml_destroy(pml);
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(descriptions_out_of_range_are_refused_by_name),
        cmocka_unit_test(a_problem_beyond_memory_or_with_overlapping_layers_is_refused),
        cmocka_unit_test(of_strength_tolerance_and_rule_the_last_holds),
        cmocka_unit_test(only_damped_elements_hold_pml_variables),
        cmocka_unit_test(the_state_is_in_the_documented_order),
        cmocka_unit_test(a_failed_call_changes_nothing),
        cmocka_unit_test(a_step_three_times_too_large_is_reported_and_the_solver_recovers),
        cmocka_unit_test(the_hosts_floating_point_mode_survives_a_run),
        cmocka_unit_test(the_memory_estimate_is_close_to_what_the_solver_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
