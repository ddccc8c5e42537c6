/* The stable step with walls, against the eigenvalues of the step itself. */
#include "linings.h"
#include "spectra.h"

/* The walls run from much slower than the elements to much faster. */
TEST(the_stable_step_is_stable_for_any_wall) {
    const dgpml_integrator integrators[] = {DGPML_OPTIMIZED, DGPML_RUNGE_KUTTA, DGPML_OPTIMIZED,
                                            DGPML_LOW_STORAGE_RK, DGPML_OPTIMIZED};
    generator g = {2};
    for (int trial = 0; trial < 40; trial++) {
        const int dim = trial % 8 ? 2 : 3, degree = draw_int(&g, 1, dim == 2 ? 5 : 2);
        const setup d = random_setup(&g, dim, degree, dim == 2 && degree < 3 ? 2 : 1, false);
        dgpml_solver *solver = make_solver(&d);
        const double top = exp(draw(&g, -3, 2)) / stable_step_of(solver);
        line_with_random_walls(&g, top, solver);
        OK(dgpml_solver_set_integrator(solver, integrators[trial % 5], trial % 5 == 2 ? 12 : 0));
        assert_below(step_radius(solver, stable_step_of(solver)), 1 + 2e-6);
        dgpml_solver_destroy(solver);
    }
}

/* With no face inside the mesh, nothing damps the mass that swings on the fluid. */
TEST(the_stable_step_is_stable_for_one_element_between_resonators) {
    generator g = {3};
    for (int trial = 0; trial < 40; trial++) {
        setup d = unit_box(3, 1, 1);
        d.family = trial % 2 ? DGPML_GL : DGPML_GLR;
        d.upper[1] = draw(&g, 0.5, 2);
        dgpml_solver *solver = make_solver(&d);
        const double mass = exp(draw(&g, -1, 1)), resonance = draw(&g, 1, 8);
        const double parts[] = {0.001, mass, mass * resonance * resonance};
        dgpml_wall *wall = fitted_wall(panel, parts, resonance / 3, 2 * resonance, 0);
        OK(dgpml_solver_set_wall(solver, DGPML_ALL_SIDES, wall));
        assert_below(step_radius(solver, stable_step_of(solver)), 1 + 2e-6);
        dgpml_wall_destroy(wall);
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_stable_step_is_stable_for_any_wall),
        cmocka_unit_test(the_stable_step_is_stable_for_one_element_between_resonators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
