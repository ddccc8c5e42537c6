/* The states of walls follow the fields through every call of a solver. */
#include "linings.h"

static dgpml_solver *lined(setup s, uint64_t seed) {
    dgpml_solver *solver = make_solver(&s);
    line_with_random_walls(&(generator){seed}, 8 * s.elements[0], solver);
    return solver;
}

/* Only the walls start with anything, so no batch may be skipped as quiet, and the unit of single
 * precision has to follow them. */
TEST(every_kernel_steps_as_the_series_of_the_time_derivative_at_any_scale) {
    dgpml_kernel kernels[8];
    const int count = available_kernels(kernels);
    setup s = unit_box(2, 2, 9);
    s.integrator = DGPML_RUNGE_KUTTA;
    dgpml_solver *solver = lined(s, 4);
    const size_t size = size_of(solver), in_fields = 3 * info_of(solver).nodes;
    const double dt = stable_step_of(solver);
    double *start = random_state(&(generator){1}, solver), *expected = zeros(size);
    memset(start, 0, in_fields * sizeof *start);
    for (int order = 5; order > 0; order--) {
        OK(dgpml_solver_rhs(solver, 0, size, expected, expected));
        for (size_t i = 0; i < size; i++)
            expected[i] = start[i] + dt / order * expected[i];
    }
    assert_signal(expected, in_fields);
    dgpml_solver_destroy(solver);
    for (int trial = 0; trial < 2 * count; trial++) {
        s.kernel = kernels[trial / 2];
        s.precision = (dgpml_precision)(trial % 2);
        solver = lined(s, 4);
        const double scale = trial % 4 < 2 ? 1e100 : 1e-100;
        double *q = zeros(size);
        for (size_t i = 0; i < size; i++)
            q[i] = scale * start[i];
        OK(dgpml_solver_set_state(solver, 0, size, q));
        OK(dgpml_solver_set_values(solver, DGPML_PRESSURE, info_of(solver).nodes, q));
        take_steps(solver, 1, dt);
        OK(dgpml_solver_get_state(solver, size, q));
        for (size_t i = 0; i < size; i++)
            q[i] /= scale;
        assert_below(relative_difference(q, expected, size),
                     s.precision == DGPML_SINGLE ? 1e-5 : 1e-13);
        free(q);
        dgpml_solver_destroy(solver);
    }
    free(start);
    free(expected);
}

TEST(neither_a_rehearsal_nor_a_run_before_a_reset_leaves_anything_in_the_walls) {
    setup s = unit_box(2, 3, 3);
    s.integrator = DGPML_RUNGE_KUTTA;
    dgpml_solver *plain = lined(s, 1), *used = make_solver(&s);
    size_t recording;
    OK(dgpml_solver_add_receivers(used, DGPML_PRESSURE, 1, (double[]){0, 0}, 0.003, &recording));
    take_steps(used, 2, 0.003);
    line_with_random_walls(&(generator){1}, 24, used);
    for (int run = 0; run < 3; run++) {
        dgpml_solver *solver = run ? used : plain;
        OK(dgpml_solver_reset(solver));
        set_pulse(solver, (pulse){2, {0.7, 0.7}, 5});
        take_steps(solver, 9, stable_step_of(solver));
    }
    double *a = state_of(plain), *b = state_of(used);
    assert_same_signal(a, b, size_of(plain));
    free(a);
    free(b);
    dgpml_solver_destroy(plain);
    dgpml_solver_destroy(used);
}

static int upper_half(const double *x, double *value, void *user) {
    (void)user;
    *value = x[1] > 0.5;
    return 0;
}

/* The set-up of the file in tests/checkpoints. It may never change. The low side of x has two
 * points of a mass and two of a resonator, and the high side of y four of the mass. */
static dgpml_solver *archived_set_up(double stiffness) {
    const double frequency[] = {1, 2, 4}, resistance[] = {2, 2, 2};
    const double reactance[] = {1 - stiffness, 2 - stiffness / 2, 4 - stiffness / 4};
    dgpml_wall *mass, *resonator;
    OK(dgpml_wall_create_impedance(3, frequency, resistance, frequency, 1e-6, &mass));
    OK(dgpml_wall_create_impedance(3, frequency, resistance, reactance, 1e-6, &resonator));
    const setup box = unit_box(2, 1, 2);
    dgpml_solver *solver = make_solver(&box);
    OK(dgpml_solver_set_wall(solver, DGPML_X_LOW | DGPML_Y_HIGH, mass));
    OK(dgpml_solver_set_wall_where(solver, DGPML_X_LOW, resonator, upper_half, NULL));
    dgpml_wall_destroy(mass);
    dgpml_wall_destroy(resonator);
    return solver;
}

enum { IN_FIELDS = 4 * 4 * 3 };

/* It was saved after the state had been set to 1000 plus each value's index, at t = 1. */
static tape archived_tape(void) {
    static unsigned char bytes[4096];
    FILE *file = fopen(CHECKPOINT_FOLDER "/format-1-walls.ckpt", "rb");
    assert_non_null(file);
    const tape t = {bytes, fread(bytes, 1, sizeof bytes, file), 0};
    fclose(file);
    return t;
}

TEST(the_archived_checkpoint_opens_whole_and_only_with_its_own_walls) {
    dgpml_solver *solver = archived_set_up(3);
    OK(load_tape(solver, archived_tape()));
    assert_int_equal(size_of(solver), IN_FIELDS + 2 + 2 * 2 + 4);
    double *q = state_of(solver);
    for (size_t k = 0; k < size_of(solver); k++)
        assert_true(q[k] == 1000 + (double)k);
    free(q);
    dgpml_solver_destroy(solver);
    solver = archived_set_up(3.001);
    REFUSED(load_tape(solver, archived_tape()), DGPML_ERR_ARGUMENT, "walls");
    OK(dgpml_solver_set_reflection(solver, DGPML_X_LOW, 1));
    REFUSED(load_tape(solver, archived_tape()), DGPML_ERR_ARGUMENT, "walls");
    dgpml_solver_destroy(solver);
}

TEST(a_reflection_coefficient_takes_the_walls_of_its_sides_away_and_leaves_the_others) {
    const setup box = unit_box(2, 1, 2);
    dgpml_solver *solver = archived_set_up(3), *bare = make_solver(&box);
    OK(load_tape(solver, archived_tape()));
    OK(dgpml_solver_set_reflection(solver, DGPML_X_LOW, 0));
    assert_int_equal(size_of(solver), IN_FIELDS + 4);
    double *q = state_of(solver);
    for (int k = 0; k < 4; k++)
        assert_true(q[IN_FIELDS + k] == 1000 + IN_FIELDS + 6 + k);
    free(q);
    assert_below(stable_step_of(solver), stable_step_of(bare));
    OK(dgpml_solver_set_reflection_function(solver, DGPML_Y_HIGH, upper_half, NULL));
    assert_int_equal(size_of(solver), IN_FIELDS);
    assert_true(stable_step_of(solver) == stable_step_of(bare));
    OK(dgpml_solver_set_integrator(solver, DGPML_LEAPFROG, 0));
    dgpml_solver_destroy(solver);
    dgpml_solver_destroy(bare);
}

static int silence(double t, const double *x, double *pressure, double *velocity, void *user) {
    (void)user;
    *pressure = velocity[0] = 0 * t * x[0];
    return 0;
}

TEST(what_does_not_combine_with_walls_is_refused_in_either_order) {
    dgpml_wall *mass = fitted_wall(panel, (double[]){1, 1, 0}, 1, 9, 0);
    dgpml_wall *plain = fitted_wall(panel, (double[]){3, 0, 0}, 1, 9, 0);
    setup box = unit_box(2, 1, 2);
    dgpml_solver *solver = archived_set_up(3);
    REFUSED(dgpml_solver_set_integrator(solver, DGPML_LEAPFROG, 0), DGPML_ERR_UNSUPPORTED, "walls");
    REFUSED(dgpml_solver_set_exterior(solver, DGPML_Y_HIGH, silence, NULL), DGPML_ERR_UNSUPPORTED,
            "wall");
    OK(dgpml_solver_set_exterior(solver, DGPML_Y_LOW, silence, NULL));
    REFUSED(dgpml_solver_set_wall(solver, DGPML_Y_LOW, mass), DGPML_ERR_UNSUPPORTED, "exterior");
    OK(dgpml_solver_set_wall(solver, DGPML_ALL_SIDES, plain));
    OK(dgpml_solver_set_integrator(solver, DGPML_LEAPFROG, 0));
    REFUSED(dgpml_solver_set_wall(solver, DGPML_X_LOW, mass), DGPML_ERR_UNSUPPORTED, "leapfrog");
    dgpml_solver_destroy(solver);

    box.layer[1] = 0.5;
    solver = make_solver(&box);
    REFUSED(dgpml_solver_set_wall(solver, DGPML_ALL_SIDES, mass), DGPML_ERR_UNSUPPORTED, "layer");
    dgpml_solver_destroy(solver);

    dgpml_material *rock;
    OK(dgpml_material_create_elastic_uniform(1, 2, 1, &rock));
    box.material = rock;
    solver = make_solver(&box);
    REFUSED(dgpml_solver_set_wall(solver, DGPML_X_LOW, mass), DGPML_ERR_UNSUPPORTED, "elastic");
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(rock);
    dgpml_wall_destroy(mass);
    dgpml_wall_destroy(plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_steps_as_the_series_of_the_time_derivative_at_any_scale),
        cmocka_unit_test(neither_a_rehearsal_nor_a_run_before_a_reset_leaves_anything_in_the_walls),
        cmocka_unit_test(the_archived_checkpoint_opens_whole_and_only_with_its_own_walls),
        cmocka_unit_test(
            a_reflection_coefficient_takes_the_walls_of_its_sides_away_and_leaves_the_others),
        cmocka_unit_test(what_does_not_combine_with_walls_is_refused_in_either_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
