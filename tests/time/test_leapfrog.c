/* The leapfrog: its kernels, its order, its walls and its bits. */
#include "support.h"

static setup rough_setup(generator *g, int dim, int degree, int most_elements, roughness *rough) {
    setup s = random_setup(g, dim, degree, most_elements, true);
    *rough = (roughness){4, draw_int(g, 0, 2) / 2.0, g->state};
    s.family =
        degree >= 5 && draw_int(g, 0, 2) ? DGPML_FITTED : (dgpml_quadrature)draw_int(g, 0, 1);
    s.medium = rough_medium;
    s.user = rough;
    s.integrator = DGPML_LEAPFROG;
    s.dissipation = draw(g, 0.35, 1);
    return s;
}

static double *after_a_step(const setup *description, uint64_t seed, size_t *count) {
    generator g = {seed};
    dgpml_solver *solver = make_solver(description);
    add_gaussian_source(solver, description->upper, 0, 0.5);
    *count = size_of(solver);
    double *q = random_state(&g, solver);
    OK(dgpml_solver_set_state(solver, 0, *count, q));
    take_steps(solver, 1, stable_step_of(solver));
    OK(dgpml_solver_get_state(solver, *count, q));
    dgpml_solver_destroy(solver);
    return q;
}

TEST(every_vector_kernel_agrees_with_the_reference) {
    dgpml_kernel kernels[8];
    const int kernel_count = available_kernels(kernels);
    generator g = {11};
    for (int trial = 0; trial < 24; trial++) {
        const int dim = 2 + trial % 2, degree = 1 + trial / 2;
        roughness rough;
        setup s = rough_setup(&g, dim, degree, dim == 2 ? 7 : degree < 7 ? 3 : 2, &rough);
        dgpml_material *grid = trial % 3 == 0 ? random_grid(&g, &s, 3) : NULL;
        s.material = grid;
        s.kernel = DGPML_KERNEL_REFERENCE;
        size_t count;
        double *expected = after_a_step(&s, g.state, &count);
        for (int k = 1; k < 2 * kernel_count && kernels[k / 2] != DGPML_KERNEL_BLAS; k++) {
            s.kernel = kernels[k / 2];
            s.precision = (dgpml_precision)(k % 2);
            double *got = after_a_step(&s, g.state, &count);
            assert_below(relative_difference(got, expected, count), k % 2 ? 3e-5 : 1e-12);
            free(got);
        }
        free(expected);
        dgpml_material_destroy(grid);
    }
}

static int plane_wave(double t, const double *x, double *pressure, double *velocity, void *user) {
    (void)user;
    *pressure = exp(-16 * pow(0.6 * x[0] + 0.8 * x[1] - t + 1.5, 2));
    velocity[0] = 0.6 * *pressure;
    velocity[1] = 0.8 * *pressure;
    return 0;
}

/* Of the pressure and of a velocity, at times between the substeps. */
static void plane_wave_errors(double dissipation, int steps, double *errors) {
    setup box = unit_box(2, 8, 4);
    memcpy(box.r, (double[]){0, 0.7, -1, -0.4}, 4 * sizeof(double));
    box.integrator = DGPML_LEAPFROG;
    box.dissipation = dissipation;
    dgpml_solver *solver = make_solver(&box);
    OK(dgpml_solver_set_exterior(solver, DGPML_ALL_SIDES, plane_wave, NULL));
    const double x[] = {0.4, 0.6}, interval = 0.0137;
    size_t recording, samples;
    for (int field = 0; field < 2; field++)
        OK(dgpml_solver_add_receivers(solver, (dgpml_field)field, 1, x, interval, &recording));
    take_steps(solver, steps, 3.0 / steps);
    for (size_t field = 0; field < 2; field++) {
        double *trace = recording_of(solver, field, &samples), exact[3];
        errors[field] = 0;
        for (size_t k = 0; k < samples; k++) {
            plane_wave((double)k * interval, x, exact, exact + 1, NULL);
            errors[field] = larger(errors[field], fabs(trace[k] - exact[field]));
        }
        free(trace);
    }
    dgpml_solver_destroy(solver);
}

/* The flux's penalty lags by half a substep. At these walls it does not vanish with the jumps. */
TEST(a_wave_that_comes_in_through_any_walls_converges_at_first_order) {
    const double slope = sqrt(32 / exp(1)), half_substep = 3.0 / 100 / 15 / 2;
    for (int i = 0; i < 3; i++) {
        double coarse[2], fine[2];
        plane_wave_errors(0.35 + 0.325 * i, 100, coarse);
        plane_wave_errors(0.35 + 0.325 * i, 200, fine);
        for (int field = 0; field < 2; field++) {
            assert_below(coarse[field], slope * half_substep);
            assert_near(coarse[field] / fine[field], 2, 0.1);
        }
    }
}

static int standing_wave(const double *x, double *value, void *user) {
    const double phase = *(double *)user;
    *value = cos(M_PI * x[0] - phase) * cos(2 * M_PI * x[1] - phase);
    return 0;
}

TEST(a_mode_between_rigid_or_free_walls_converges_at_second_order) {
    for (int r = -1; r <= 1; r += 2) {
        const double x[] = {0.3, 0.15};
        double phase = r == 1 ? 0 : M_PI / 2, errors[2], amplitude;
        standing_wave(x, &amplitude, &phase);
        for (int i = 0; i < 2; i++) {
            setup box = unit_box(2, 8, 3);
            memcpy(box.r, (double[]){r, r, r, r}, 4 * sizeof(double));
            box.integrator = DGPML_LEAPFROG;
            dgpml_solver *solver = make_solver(&box);
            OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, standing_wave, &phase));
            take_steps(solver, 100 << i, 2.0 / (100 << i));
            errors[i] = probe(solver, DGPML_PRESSURE, x) - amplitude * cos(2 * sqrt(5) * M_PI);
            dgpml_solver_destroy(solver);
        }
        assert_near(errors[0] / errors[1], 4, 0.1);
    }
}

static int drifting_force(double t, const double *x, double *value, void *user) {
    (void)user;
    *value = sin(5 * t) * exp(-30 * (pow(x[0] - 0.5, 2) + pow(x[1] - 0.4, 2)));
    return 0;
}

TEST(forces_source_terms_and_layers_act_as_they_do_under_taylors_series) {
    double *traces[2];
    size_t recording, samples;
    for (int leaps = 0; leaps < 2; leaps++) {
        setup box = unit_box(2, 6, 5);
        box.layer[0] = box.layer[1] = box.layer[3] = 0.2;
        box.integrator = leaps ? DGPML_LEAPFROG : DGPML_TAYLOR;
        box.dissipation = 1;
        dgpml_solver *solver = make_solver(&box);
        dgpml_wavelet *ricker;
        OK(dgpml_wavelet_create_ricker(2, 0.7, &ricker));
        OK(dgpml_solver_add_force(solver, (double[]){0.3, 0.3}, ricker, (double[]){0.01, -0.02}));
        dgpml_wavelet_destroy(ricker);
        add_gaussian_source(solver, (double[]){0.7, 0.5}, 0.6, 0.15);
        OK(dgpml_solver_set_source_term(solver, DGPML_PRESSURE, drifting_force, NULL));
        OK(dgpml_solver_set_source_term(solver, DGPML_VELOCITY_Y, drifting_force, NULL));
        OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, (double[]){0.25, 0.75}, 0.01,
                                      &recording));
        take_steps(solver, leaps ? 150 : 700, leaps ? 0.014 : 0.003);
        traces[leaps] = recording_of(solver, 0, &samples);
        dgpml_solver_destroy(solver);
    }
    assert_below(relative_difference(traces[1], traces[0], samples), 3e-4);
    free(traces[0]);
    free(traces[1]);
}

static dgpml_solver *start_shot(int trial, int threads) {
    generator g = {(uint64_t)trial};
    roughness rough;
    setup s = rough_setup(&g, 2 + trial / 2, 6, trial < 2 ? 12 : 4, &rough);
    s.precision = (dgpml_precision)(trial % 2);
    s.threads = threads;
    dgpml_solver *solver = make_solver(&s);
    add_gaussian_source(solver, s.lower, 0, 0.3);
    size_t recording;
    for (int field = 0; field < 2; field++)
        OK(dgpml_solver_add_receivers(solver, (dgpml_field)field, 1, s.lower, 0.003, &recording));
    return solver;
}

TEST(threads_a_restart_and_a_call_of_rhs_change_no_bit) {
    for (int trial = 0; trial < 4; trial++) {
        dgpml_solver *whole = start_shot(trial, 1), *early = start_shot(trial, 3),
                     *late = start_shot(trial, 2);
        const double dt = stable_step_of(whole);
        take_steps(whole, 6, dt);
        take_steps(early, 3, dt);
        const tape checkpoint = saved(early);
        OK(load_tape(late, checkpoint));
        take_steps(late, 1, dt);
        double *q = state_of(late);
        OK(dgpml_solver_rhs(late, 0, size_of(late), q, q));
        take_steps(late, 2, dt);
        assert_same_run(late, whole);
        free(q);
        free(checkpoint.bytes);
        dgpml_solver_destroy(whole);
        dgpml_solver_destroy(early);
        dgpml_solver_destroy(late);
    }
}

TEST(what_it_does_not_combine_with_is_refused_by_name) {
    dgpml_solver *solver;
    setup plain = unit_box(2, 3, 3), s;
    plain.layer[0] = 0.3;
    plain.integrator = DGPML_LEAPFROG;
    s = plain, s.family = DGPML_GLR;
    REFUSED(try_solver(&s, &solver), DGPML_ERR_UNSUPPORTED, "Radau nodes");
    s = plain, s.adjust_pml = stretch_layers;
    REFUSED(try_solver(&s, &solver), DGPML_ERR_UNSUPPORTED, "stretched layers");
    s = plain, s.adjust_pml = drop_stabilization;
    REFUSED(try_solver(&s, &solver), DGPML_ERR_UNSUPPORTED, "stabilization");
    s = plain, s.kernel = DGPML_KERNEL_BLAS;
    REFUSED(try_solver(&s, &solver), DGPML_ERR_UNSUPPORTED, "blas kernel");
    s = plain, s.dissipation = 0.3;
    REFUSED(try_solver(&s, &solver), DGPML_ERR_ARGUMENT, "leapfrog_dissipation is 0.3");
    solver = make_solver(&plain);
    REFUSED(dgpml_solver_set_integrator(solver, DGPML_LEAPFROG, 4), DGPML_ERR_ARGUMENT, "order");
    dgpml_solver_destroy(solver);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_vector_kernel_agrees_with_the_reference),
        cmocka_unit_test(a_wave_that_comes_in_through_any_walls_converges_at_first_order),
        cmocka_unit_test(a_mode_between_rigid_or_free_walls_converges_at_second_order),
        cmocka_unit_test(forces_source_terms_and_layers_act_as_they_do_under_taylors_series),
        cmocka_unit_test(threads_a_restart_and_a_call_of_rhs_change_no_bit),
        cmocka_unit_test(what_it_does_not_combine_with_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
