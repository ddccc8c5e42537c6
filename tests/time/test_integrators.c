/* The order of each integrator with sources active, and the Runge-Kutta schemes' identity. */
#include "support.h"

static int tone(double t, double *value, void *user) {
    (void)user;
    *value = cos(3 * t + 0.4);
    return 0;
}

static int swell(double t, const double *x, double *value, void *user) {
    (void)user;
    *value = sin(2 * t + x[0]) * x[1];
    return 0;
}

static int surf(double t, const double *x, double *pressure, double *velocity, void *user) {
    (void)user;
    *pressure = cos(4 * t - x[1]);
    velocity[0] = sin(t + 1);
    return 0;
}

/* So coarse that no mode is stiff, with every kind of forcing. */
static dgpml_solver *driven_box(void) {
    setup box = unit_box(2, 1, 2);
    box.upper[0] = box.upper[1] = 6;
    box.layer[1] = 3;
    box.strength[1] = 1;
    box.r[0] = 0.5;
    dgpml_solver *solver = make_solver(&box);
    dgpml_wavelet *wavelet;
    size_t recording;
    OK(dgpml_wavelet_create_function(tone, NULL, &wavelet));
    OK(dgpml_solver_add_source(solver, (double[]){4, 4}, wavelet, 5));
    dgpml_wavelet_destroy(wavelet);
    add_gaussian_source(solver, (double[]){1, 2}, 0.8, 0.3);
    OK(dgpml_solver_set_source_term(solver, DGPML_VELOCITY_Y, swell, NULL));
    OK(dgpml_solver_set_exterior(solver, DGPML_X_LOW, surf, NULL));
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, (double[]){1.5, 2.5}, 0.0173,
                                  &recording));
    return solver;
}

/* The classical scheme as a host would write it on dgpml_solver_rhs(). */
static void classical_step(dgpml_solver *solver, double t, double dt, double *q) {
    const size_t count = size_of(solver);
    const double time[] = {0, 0.5, 0.5, 1}, weight[] = {1, 2, 2, 1};
    double *k = zeros(count), *sum = zeros(count);
    for (int stage = 0; stage < 4; stage++) {
        for (size_t i = 0; i < count; i++)
            k[i] = q[i] + time[stage] * dt * k[i];
        OK(dgpml_solver_rhs(solver, t + time[stage] * dt, count, k, k));
        for (size_t i = 0; i < count; i++)
            sum[i] += weight[stage] * k[i];
    }
    for (size_t i = 0; i < count; i++)
        q[i] += dt / 6 * sum[i];
    free(k);
    free(sum);
}

enum { SAMPLES = 101 };

/* The errors of the final state and of the recording, against a host's very fine integration. */
static void measure(dgpml_integrator integrator, int order, int steps, const double *exact_state,
                    const double *exact_trace, double *errors) {
    dgpml_solver *solver = driven_box();
    OK(dgpml_solver_set_integrator(solver, integrator, order));
    take_steps(solver, steps, 1.73 / steps);
    size_t samples;
    double *q = state_of(solver), *trace = recording_of(solver, 0, &samples);
    assert_int_equal(samples, SAMPLES);
    errors[0] = relative_difference(q, exact_state, size_of(solver));
    errors[1] = relative_difference(trace, exact_trace, samples);
    free(q);
    free(trace);
    dgpml_solver_destroy(solver);
}

TEST(each_integrator_and_its_recording_reach_their_order_with_sources) {
    dgpml_solver *solver = driven_box();
    double *q = state_of(solver), trace[SAMPLES] = {0};
    for (int step = 1; step <= 4000; step++) {
        classical_step(solver, (step - 1) * 1.73 / 4000, 1.73 / 4000, q);
        OK(dgpml_solver_set_state(solver, 0, size_of(solver), q));
        trace[(step + 39) / 40] = probe(solver, DGPML_PRESSURE, (double[]){1.5, 2.5});
    }
    dgpml_solver_destroy(solver);

    const struct {
        dgpml_integrator integrator;
        int order, steps;
    } cases[] = {
        {DGPML_TAYLOR, 1, 128},        {DGPML_TAYLOR, 2, 64},    {DGPML_TAYLOR, 3, 32},
        {DGPML_TAYLOR, 4, 32},         {DGPML_TAYLOR, 5, 32},    {DGPML_TAYLOR, 6, 24},
        {DGPML_TAYLOR, 7, 16},         {DGPML_TAYLOR, 8, 12},    {DGPML_RUNGE_KUTTA, 4, 32},
        {DGPML_LOW_STORAGE_RK, 4, 32}, {DGPML_OPTIMIZED, 4, 32}, {DGPML_OPTIMIZED, 8, 6}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        double coarse[2], fine[2];
        measure(cases[i].integrator, cases[i].order, cases[i].steps, q, trace, coarse);
        measure(cases[i].integrator, cases[i].order, 2 * cases[i].steps, q, trace, fine);
        for (int k = 0; k < 2; k++)
            assert_near(log2(coarse[k] / fine[k]), cases[i].order + 0.2, 0.5);
    }
    double errors[2];
    measure(DGPML_TAYLOR, 16, 16, q, trace, errors);
    assert_below(errors[0], 1e-11);
    measure(DGPML_OPTIMIZED, 12, 16, q, trace, errors);
    assert_below(errors[0], 1e-11);
    free(q);
}

TEST(runge_kutta_is_the_classical_scheme) {
    dgpml_solver *solver = driven_box();
    double *expected = state_of(solver);
    OK(dgpml_solver_set_integrator(solver, DGPML_RUNGE_KUTTA, 0));
    for (int step = 0; step < 5; step++) {
        classical_step(solver, 0.3 * step, 0.3, expected);
        OK(dgpml_solver_step(solver, 0.3));
    }
    double *q = state_of(solver);
    assert_below(relative_difference(q, expected, size_of(solver)), 1e-14);
    REFUSED(dgpml_solver_set_integrator(solver, DGPML_RUNGE_KUTTA, 3), DGPML_ERR_ARGUMENT,
            "order is 3");
    free(q);
    free(expected);
    dgpml_solver_destroy(solver);
}

/* With these two terms p = sin(3 t) cos(pi x) cos(pi y) and u = 0 solve the equations. */
static int pressure_term(double t, const double *x, double *value, void *user) {
    (void)user;
    *value = 3 * cos(3 * t) * cos(M_PI * x[0]) * cos(M_PI * x[1]);
    return 0;
}

static int force_term(double t, const double *x, double *value, void *user) {
    const int axis = *(int *)user;
    *value = -M_PI * sin(3 * t) * sin(M_PI * x[axis]) * cos(M_PI * x[1 - axis]);
    return 0;
}

static double manufactured_error(int degree, int order, int elements) {
    setup box = unit_box(2, degree, elements);
    box.r[0] = box.r[1] = box.r[2] = box.r[3] = 1;
    dgpml_solver *solver = make_solver(&box);
    int axes[] = {0, 1};
    OK(dgpml_solver_set_integrator(solver, DGPML_ADER, order));
    OK(dgpml_solver_set_source_term(solver, DGPML_PRESSURE, pressure_term, NULL));
    OK(dgpml_solver_set_source_term(solver, DGPML_VELOCITY_X, force_term, &axes[0]));
    OK(dgpml_solver_set_source_term(solver, DGPML_VELOCITY_Y, force_term, &axes[1]));
    OK(dgpml_solver_advance(solver, 0.4));
    const size_t nodes = info_of(solver).nodes;
    double *x = zeros(2 * nodes), *weight = zeros(nodes), *p = state_of(solver), sum = 0;
    OK(dgpml_solver_get_nodes(solver, nodes, x, weight));
    for (size_t i = 0; i < nodes; i++)
        sum +=
            weight[i] * pow(p[i] - sin(1.2) * cos(M_PI * x[2 * i]) * cos(M_PI * x[2 * i + 1]), 2);
    free(x);
    free(weight);
    free(p);
    dgpml_solver_destroy(solver);
    return sqrt(sum);
}

/* Its predictor leaves out the fluxes, so ADER has an order only as mesh and step shrink together.
 */
TEST(ader_reaches_its_order_with_sources) {
    for (int degree = 1; degree <= 4; degree++) {
        const int elements = degree < 3 ? 8 : 4;
        const double gain =
            manufactured_error(degree, 0, elements) / manufactured_error(degree, 0, 2 * elements);
        assert_near(log2(gain), degree + 1, 0.35);
    }
    assert_near(log2(manufactured_error(5, 2, 4) / manufactured_error(5, 2, 8)), 2, 0.1);
}

TEST(aders_step_is_below_its_limit_and_keeps_random_states_bounded) {
    /* The largest stable dt c (2 P + 1) / h in 2D, by von Neumann analysis. */
    const double limit[2][4] = {
        [DGPML_GLL] = {1.264, 0.833, 0.590, 0.458}, [DGPML_GL] = {0.5, 0.421, 0.356, 0.307}};
    generator g = {12};
    for (int trial = 0; trial < 8; trial++) {
        setup box = unit_box(2, 1 + trial / 2, 4);
        box.family = (dgpml_quadrature)(trial % 2);
        dgpml_solver *solver = make_solver(&box);
        OK(dgpml_solver_set_integrator(solver, DGPML_ADER, 0));
        assert_near(stable_step_of(solver) * (2 * box.degree + 1) * 4 / limit[trial % 2][trial / 2],
                    0.85, 0.15);
        dgpml_solver_destroy(solver);
    }
    for (int trial = 0; trial < 36; trial++) {
        setup s = random_setup(&g, 2 + (trial % 4 == 0), 1 + trial % (trial % 4 ? 12 : 3), 3, true);
        roughness rough = {pow(10, draw_int(&g, 0, 3)), 0.4, g.state};
        s.medium = rough_medium;
        s.user = &rough;
        s.strength[0] *= 100;
        dgpml_solver *solver = make_solver(&s);
        double *q = random_state(&g, solver);
        OK(dgpml_solver_set_integrator(solver, DGPML_ADER, 0));
        memset(q + (size_t)(s.dim + 1) * info_of(solver).nodes, 0,
               (size_of(solver) - (size_t)(s.dim + 1) * info_of(solver).nodes) * sizeof *q);
        OK(dgpml_solver_set_state(solver, 0, size_of(solver), q));
        const double start = energy_of(solver);
        take_steps(solver, 400, stable_step_of(solver));
        assert_below(energy_of(solver), start);
        free(q);
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_integrator_and_its_recording_reach_their_order_with_sources),
        cmocka_unit_test(runge_kutta_is_the_classical_scheme),
        cmocka_unit_test(ader_reaches_its_order_with_sources),
        cmocka_unit_test(aders_step_is_below_its_limit_and_keeps_random_states_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
