/* The paper's theorem, and where it stops, from the eigenvalues of the assembled operator. */
#include "spectra.h"

/* Zero is a multiple eigenvalue, which rounding splits. */
static const double ROUNDING = 1e-6;

static void make_elementwise(dgpml_pml *pml) {
    OK(dgpml_pml_set_elementwise(pml, DGPML_ALL_SIDES, 1));
}

TEST(no_mode_grows_in_a_uniform_medium_with_damping_constant_in_each_element) {
    generator g = {9};
    for (int trial = 0; trial < 30; trial++) {
        const int dim = trial < 21 ? 2 : 3,
                  degree = dim == 2 ? 1 + trial / 3 % 4 : 1 + (trial >= 27);
        setup s = random_setup(&g, dim, degree, dim == 2 ? 4 - degree / 3 : 4 - degree, true);
        s.family = (dgpml_quadrature)(trial % 3);
        s.density = draw(&g, 0.5, 2);
        s.speed = draw(&g, 0.5, 2);
        for (int side = 0; side < 2 * dim; side += 2) { /* Always a corner. */
            s.layer[side] = draw(&g, 0.3, 0.55) * (s.upper[side / 2] - s.lower[side / 2]);
            s.strength[side] = pow(10, draw(&g, 0, 2));
        }
        s.adjust_pml = make_elementwise;
        assert_below(growth_rate(&s), ROUNDING);
    }
}

static int unit_value(const double *x, double *value, void *user) {
    (void)x;
    (void)user;
    *value = 1;
    return 0;
}

TEST(the_elementwise_profile_is_the_mean_of_the_smooth_one) {
    /* A uniform flow along x through open ends decays at the rate of the damping. */
    setup box = unit_box(2, 3, 1);
    box.elements[0] = 4;
    box.layer[0] = 0.75;
    box.strength[0] = 8;
    box.r[0] = box.r[1] = -1;
    box.adjust_pml = make_elementwise;
    dgpml_solver *solver = make_solver(&box);
    OK(dgpml_solver_set_field(solver, DGPML_VELOCITY_X, unit_value, NULL));
    double *q = state_of(solver);
    OK(dgpml_solver_rhs(solver, 0, size_of(solver), q, q));
    const double mean[] = {8 * 65.0 / 108, 8 * 15.0 / 108, 8 * 1.0 / 108, 0};
    for (int i = 0; i < 64; i++)
        assert_near(q[64 + i], -mean[i / 16], 1e-12);
    free(q);
    dgpml_solver_destroy(solver);
}

TEST(without_stabilization_the_strip_has_the_known_growing_modes) {
    const double expected[] = {[DGPML_GLL] = 0.12, [DGPML_GL] = 0.058, [DGPML_GLR] = 0.059};
    for (int family = DGPML_GLL; family <= DGPML_GLR; family++) {
        setup strip = paper_strip((dgpml_quadrature)family, 4, 10);
        strip.lower[0] = -(strip.upper[0] = 20);
        strip.upper[1] = 30;
        strip.elements[0] = 4;
        strip.elements[1] = 3;
        strip.strength[0] = strip.strength[1] = 8;
        assert_below(growth_rate(&strip), ROUNDING);
        strip.adjust_pml = drop_stabilization;
        assert_near(growth_rate(&strip), expected[family], family == DGPML_GLL ? 5e-3 : 5e-4);
    }
}

TEST(a_heterogeneous_duct_grows_unless_its_layers_are_stretched) {
    double a[] = GROWING_DUCT;
    setup duct = closed_duct(4, a);
    assert_near(growth_rate(&duct), 0.05, 0.005);
    duct.adjust_pml = stretch_layers;
    assert_below(growth_rate(&duct), ROUNDING);
}

static void stretch_constant_damping(dgpml_pml *pml) {
    OK(dgpml_pml_set_exponent(pml, DGPML_ALL_SIDES, 0));
    OK(dgpml_pml_set_stretch(pml, DGPML_ALL_SIDES, 1000));
}

TEST(stretching_does_not_cure_a_duct_with_constant_damping) {
    double a[] = GROWING_DUCT;
    setup duct = closed_duct(4, a);
    duct.adjust_pml = stretch_constant_damping;
    assert_below(100 * ROUNDING, growth_rate(&duct));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_mode_grows_in_a_uniform_medium_with_damping_constant_in_each_element),
        cmocka_unit_test(the_elementwise_profile_is_the_mean_of_the_smooth_one),
        cmocka_unit_test(without_stabilization_the_strip_has_the_known_growing_modes),
        cmocka_unit_test(a_heterogeneous_duct_grows_unless_its_layers_are_stretched),
        cmocka_unit_test(stretching_does_not_cure_a_duct_with_constant_damping),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
