/* The stable step, against the eigenvalues of the assembled operator and of the step itself. */
#include "spectra.h"

/* Rounding splits the multiple eigenvalue 1, and low orders may grow by 1e-6 a step. */
static const double ALLOWED_RADIUS = 1 + 5e-6;

static void check_integrators(const setup *s, generator *g) {
    dgpml_solver *solver = make_solver(s);
    const eigenvalues spectrum = operator_spectrum(solver);
    /* Growth that the equations themselves have is not the step's fault. */
    const double own_growth = larger(largest_real_part(spectrum), 0);
    for (int order = 1; order <= 16; order++) {
        OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, order));
        const double dt = stable_step_of(solver);
        assert_below(taylor_radius(spectrum, order, dt), ALLOWED_RADIUS * exp(own_growth * dt));
    }
    const int other = draw_int(g, 0, 7);
    OK(other < 6 ? dgpml_solver_set_integrator(solver, DGPML_OPTIMIZED, 4 + 4 * (other % 3))
                 : dgpml_solver_set_integrator(
                       solver, other == 6 ? DGPML_RUNGE_KUTTA : DGPML_LOW_STORAGE_RK, 0));
    const double dt = stable_step_of(solver);
    assert_below(step_radius(solver, dt), ALLOWED_RADIUS * exp(own_growth * dt));
    free(spectrum.values);
    dgpml_solver_destroy(solver);
}

static setup small_setup(generator *g, int trial, bool damped) {
    const int dim = trial % 4 == 3 ? 3 : 2;
    const int degree = dim == 3 ? 1 + trial / 4 % 4 : 1 + trial * 5 / 4 % 12;
    const int elements = dim == 3 ? 1 + (degree == 1) : degree < 3 ? 4 : degree < 6 ? 2 : 1;
    return random_setup(g, dim, degree, elements, damped);
}

TEST(the_step_is_stable_on_oblong_elements) {
    generator g = {4};
    for (int trial = 0; trial < 24; trial++) {
        setup s = small_setup(&g, trial, false);
        s.has_edges = false;
        for (int axis = 0; axis < s.dim; axis++)
            s.upper[axis] = s.lower[axis] + s.elements[axis] * pow(10, draw_int(&g, 0, 3) / 3.0);
        check_integrators(&s, &g);
    }
}

TEST(the_step_is_stable_in_strong_thin_layers) {
    generator g = {5};
    for (int trial = 0; trial < 24; trial++) {
        setup s = small_setup(&g, trial, true);
        const double boost = pow(10, draw(&g, 0, 3));
        for (int side = 0; side < 6; side++)
            s.strength[side] *= boost;
        check_integrators(&s, &g);
    }
}

TEST(the_step_is_stable_with_contrasts_of_up_to_1000_inside_an_element) {
    generator g = {6};
    for (int trial = 0; trial < 24; trial++) {
        setup s = small_setup(&g, trial, trial % 3 == 0);
        roughness rough = {pow(10, draw_int(&g, 1, 3)), 0.4, g.state};
        s.medium = rough_medium;
        s.user = &rough;
        check_integrators(&s, &g);
    }
}

TEST(the_step_is_within_a_tenth_of_the_limit_on_a_uniform_mesh) {
    /* The largest stable dt c (2 P + 1) / h of Taylor's scheme, by von Neumann analysis. */
    const struct {
        int dim, degree;
        dgpml_quadrature family;
        double limit;
    } cases[] = {{2, 1, DGPML_GL, 0.5},   {2, 2, DGPML_GLR, 0.527}, {2, 4, DGPML_GL, 0.501},
                 {2, 8, DGPML_GL, 0.483}, {2, 4, DGPML_GLL, 0.833}, {2, 8, DGPML_GLL, 0.673},
                 {3, 3, DGPML_GL, 0.330}, {3, 4, DGPML_GL, 0.330},  {3, 4, DGPML_GLL, 0.528}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        setup box = unit_box(cases[i].dim, cases[i].degree, 2);
        box.family = cases[i].family;
        dgpml_solver *solver = make_solver(&box);
        OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 0));
        assert_near(stable_step_of(solver) * (2 * box.degree + 1) / 0.5 / cases[i].limit, 0.95,
                    0.05);
        dgpml_solver_destroy(solver);
    }
}

static double step_per_stage(dgpml_solver *solver, dgpml_integrator integrator, int order) {
    OK(dgpml_solver_set_integrator(solver, integrator, order));
    return stable_step_of(solver) / info_of(solver).stages;
}

TEST(the_automatic_scheme_goes_further_in_a_stage_than_taylors_of_its_order) {
    for (int trial = 0; trial < 72; trial++) {
        setup box = unit_box(2 + trial % 2, 1 + trial / 6, 1);
        box.family = (dgpml_quadrature)(trial % 3);
        dgpml_solver *solver = make_solver(&box);
        const double fitted = step_per_stage(solver, DGPML_AUTO, 0);
        assert_below(1.3 * step_per_stage(solver, DGPML_TAYLOR, info_of(solver).order), fitted);
        dgpml_solver_destroy(solver);
    }
}

TEST(at_degree_4_the_fitted_schemes_gain_what_the_manual_says) {
    for (int dim = 2; dim <= 3; dim++) {
        const setup box = unit_box(dim, 4, 1);
        dgpml_solver *solver = make_solver(&box);
        const double fourth = step_per_stage(solver, DGPML_OPTIMIZED, 4);
        assert_near(fourth / step_per_stage(solver, DGPML_TAYLOR, 5), dim == 2 ? 2.2 : 2.4, 0.05);
        assert_near(step_per_stage(solver, DGPML_OPTIMIZED, 8) / fourth, 0.86, 0.02);
        for (int i = 0; i < 3; i++) {
            OK(dgpml_solver_set_integrator(solver, DGPML_OPTIMIZED, 4 + 4 * i));
            assert_int_equal(info_of(solver).stages, ((int[]){10, 18, 24})[i]);
        }
        dgpml_solver_destroy(solver);
    }
}

/* A periodic mesh holds the waves on which the tables rest, at degrees too high for LAPACK. */
static void check_no_growth(setup s, int order, generator *g) {
    s.periodic[0] = s.periodic[1] = s.periodic[2] = true;
    dgpml_solver *solver = make_solver(&s);
    double *q = random_state(g, solver);
    OK(dgpml_solver_set_integrator(solver, DGPML_OPTIMIZED, order));
    OK(dgpml_solver_set_state(solver, 0, size_of(solver), q));
    take_steps(solver, 20, stable_step_of(solver));
    const double early = energy_of(solver);
    take_steps(solver, 60, stable_step_of(solver));
    assert_below(energy_of(solver), early * pow(ALLOWED_RADIUS, 2 * 60));
    free(q);
    dgpml_solver_destroy(solver);
}

TEST(fitted_schemes_let_no_random_state_grow_at_any_degree_or_precision) {
    generator g = {13};
    for (int trial = 0; trial < 72; trial++) {
        const int dim = 2 + trial % 2;
        setup s = unit_box(dim, 1 + trial / 6, dim == 2 ? 4 : 2);
        s.family = (dgpml_quadrature)(trial % 3);
        s.upper[0] = trial % 5 ? 1 : draw(&g, 0.1, 4);
        s.precision = (dgpml_precision)draw_int(&g, 0, 1);
        check_no_growth(s, 4 * draw_int(&g, 1, 3), &g);
    }
}

TEST(nor_do_they_on_oblong_elements_of_high_degree_where_the_bound_is_weakest) {
    const double aspect[][2] = {{1.6, 1.6}, {2.5, 2.5}, {5, 5}, {10, 10}, {1, 3}, {2, 8}};
    generator g = {14};
    for (size_t trial = 0; trial < 8 * COUNT(aspect); trial++) {
        setup s = unit_box(2 + (int)(trial % 2), 12, 2);
        s.family = trial / 2 % 2 ? DGPML_GL : DGPML_GLL;
        s.upper[1] = aspect[trial / 8][0];
        s.upper[2] = aspect[trial / 8][1];
        s.precision = DGPML_SINGLE;
        check_no_growth(s, trial / 4 % 2 ? 4 : 8, &g);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_step_is_stable_on_oblong_elements),
        cmocka_unit_test(the_step_is_stable_in_strong_thin_layers),
        cmocka_unit_test(the_step_is_stable_with_contrasts_of_up_to_1000_inside_an_element),
        cmocka_unit_test(the_step_is_within_a_tenth_of_the_limit_on_a_uniform_mesh),
        cmocka_unit_test(the_automatic_scheme_goes_further_in_a_stage_than_taylors_of_its_order),
        cmocka_unit_test(at_degree_4_the_fitted_schemes_gain_what_the_manual_says),
        cmocka_unit_test(fitted_schemes_let_no_random_state_grow_at_any_degree_or_precision),
        cmocka_unit_test(nor_do_they_on_oblong_elements_of_high_degree_where_the_bound_is_weakest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
