/* What plans choose by default, against the eigenvalues of its step: fitted bases, the leapfrog,
 * effective media and layers of one element. */
#include "spectra.h"

/* Rounding splits the multiple eigenvalue 1. */
static const double ALLOWED_RADIUS = 1 + 5e-6;

static double radius_at(const setup *s, double part_of_stable) {
    dgpml_solver *solver = make_solver(s);
    const double radius = step_radius(solver, part_of_stable * stable_step_of(solver));
    dgpml_solver_destroy(solver);
    return radius;
}

static setup small_setup(generator *g, int trial) {
    const bool cube = trial % 8 == 7;
    setup s = unit_box(2 + cube, cube ? 2 : 5 + trial % 5, 1);
    s.family = cube ? DGPML_GL : DGPML_FITTED;
    s.fit = pow(10, draw(g, -4, -1.6));
    s.elements[trial % 2] = 2;
    s.upper[0] = pow(10, draw(g, -0.5, 0.5));
    for (int side = 0; side < 6; side++)
        s.r[side] = draw_int(g, 0, 1) ? draw_int(g, -1, 1) : draw(g, -1, 1);
    s.integrator = DGPML_LEAPFROG;
    s.dissipation = trial % 3 ? draw(g, 0.35, 1) : 0;
    return s;
}

TEST(the_step_is_stable_between_any_walls_and_at_contrasts_of_up_to_1000) {
    generator g = {21};
    for (int trial = 0; trial < 24; trial++) {
        setup s = small_setup(&g, trial);
        roughness rough = {pow(10, draw_int(&g, 0, 3)), 0.5, g.state};
        s.medium = rough_medium;
        s.user = &rough;
        dgpml_material *grid = trial % 2 ? random_grid(&g, &s, rough.contrast) : NULL;
        s.material = grid;
        assert_below(radius_at(&s, 1), ALLOWED_RADIUS);
        s.integrator = DGPML_AUTO;
        assert_below(radius_at(&s, 1), ALLOWED_RADIUS);
        dgpml_material_destroy(grid);
    }
}

static void damp_evenly(dgpml_pml *pml) {
    OK(dgpml_pml_set_exponent(pml, DGPML_ALL_SIDES, 0));
}

TEST(the_step_is_stable_in_layers_of_any_strength) {
    generator g = {22};
    for (int trial = 0; trial < 16; trial++) {
        setup s = small_setup(&g, trial);
        s.adjust_pml = damp_evenly;
        for (int axis = 0; axis < s.dim; axis++) {
            s.layer[2 * axis + 1] = draw_int(&g, 0, 3) ? s.upper[axis] / s.elements[axis] : 0;
            s.strength[2 * axis + 1] = pow(10, draw(&g, 0, 3));
        }
        assert_below(radius_at(&s, 1), ALLOWED_RADIUS);
    }
}

TEST(the_step_is_within_a_twentieth_of_the_limit_under_free_surfaces) {
    for (int degree = 5; degree <= 8; degree++) {
        setup s = unit_box(2, degree, 2);
        s.family = DGPML_FITTED;
        s.integrator = DGPML_LEAPFROG;
        memcpy(s.r, (double[]){-1, -1, -1, -1}, 4 * sizeof(double));
        assert_below(radius_at(&s, 1), ALLOWED_RADIUS);
        assert_below(1.1, radius_at(&s, 1.05));
    }
}

TEST(a_fitted_basis_and_an_effective_medium_never_gain_energy) {
    generator g = {23};
    for (int trial = 0; trial < 16; trial++) {
        setup s = random_setup(&g, 2 + trial % 2, 5 + trial / 2, 2, false);
        s.family = DGPML_FITTED;
        s.fit = pow(10, draw(&g, -4, -1.6));
        dgpml_material *grid = random_grid(&g, &s, 30);
        s.material = grid;
        dgpml_solver *solver = make_solver(&s);
        const size_t count = size_of(solver);
        double *q = random_state(&g, solver), *rate = zeros(count), energy[2];
        OK(dgpml_solver_rhs(solver, 0, count, q, rate));
        /* The energy is quadratic, so a central difference gives its rate exactly. */
        const double dt = 1e-3 * stable_step_of(solver);
        for (int later = 0; later < 2; later++) {
            for (size_t i = 0; i < count; i++)
                q[i] += (later ? 2 * dt : -dt) * rate[i];
            OK(dgpml_solver_set_state(solver, 0, count, q));
            energy[later] = energy_of(solver);
        }
        assert_below(energy[1], energy[0]);
        free(q);
        free(rate);
        dgpml_solver_destroy(solver);
        dgpml_material_destroy(grid);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_step_is_stable_between_any_walls_and_at_contrasts_of_up_to_1000),
        cmocka_unit_test(the_step_is_stable_in_layers_of_any_strength),
        cmocka_unit_test(the_step_is_within_a_twentieth_of_the_limit_under_free_surfaces),
        cmocka_unit_test(a_fitted_basis_and_an_effective_medium_never_gain_energy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
