/* The stable step, against the eigenvalues of the assembled operator and of the step itself. */
#include "spectra.h"

/* Rounding splits the multiple eigenvalue 1, and low orders may grow by 1e-6 a step. */
static const double ALLOWED_RADIUS = 1 + 5e-6;

static void check_integrators(const setup *s, generator *g) {
    dgpml_solver *solver = make_solver(s);
    const eigenvalues spectrum = operator_spectrum(solver);
    /* Growth that the equations themselves have is not the step's fault. */
    const double own_growth = fmax(largest_real_part(spectrum), 0);
    for (int order = 1; order <= 16; order++) {
        OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, order));
        const double dt = stable_step_of(solver);
        assert_below(taylor_radius(spectrum, order, dt), ALLOWED_RADIUS * exp(own_growth * dt));
    }
    const dgpml_integrator others[] = {DGPML_AUTO, DGPML_RUNGE_KUTTA, DGPML_LOW_STORAGE_RK};
    OK(dgpml_solver_set_integrator(solver, others[draw_int(g, 0, COUNT(others) - 1)], 0));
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_step_is_stable_on_oblong_elements),
        cmocka_unit_test(the_step_is_stable_in_strong_thin_layers),
        cmocka_unit_test(the_step_is_stable_with_contrasts_of_up_to_1000_inside_an_element),
        cmocka_unit_test(the_step_is_within_a_tenth_of_the_limit_on_a_uniform_mesh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
