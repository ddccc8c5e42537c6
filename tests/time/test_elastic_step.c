/* The stable step of elastic waves and of Maxwell's equations, against the eigenvalues of a step.
 */
#include "media.h"
#include "spectra.h"

/* Rounding splits the multiple eigenvalue 1. */
static const double ALLOWED_RADIUS = 1 + 1e-5;

/* Destroys the material. */
static double radius_at(setup s, dgpml_material *material, double part_of_stable) {
    s.material = material;
    dgpml_solver *solver = make_solver(&s);
    const double radius = step_radius(solver, part_of_stable * stable_step_of(solver));
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(material);
    return radius;
}

static dgpml_material *solid(double shear_speed) {
    dgpml_material *material;
    OK(dgpml_material_create_elastic_uniform(1, 1, shear_speed, &material));
    return material;
}

static setup small_setup(generator *g, int trial) {
    const int dim = 2 + (trial % 4 == 3);
    setup s = unit_box(dim, dim == 3 ? draw_int(g, 1, 2) : draw_int(g, 1, 6), 1);
    s.family = s.degree >= 5 ? DGPML_FITTED : draw_int(g, 0, 1) ? DGPML_GL : DGPML_GLL;
    s.fit = pow(10, draw(g, -4, -1.6));
    for (int axis = 0; axis < dim; axis++) {
        s.elements[axis] = s.degree <= (dim == 3 ? 1 : 4) && axis > 0 ? 2 : 1;
        s.upper[axis] = s.elements[axis] * (trial % 5 ? 1 : pow(10, draw(g, -0.5, 0.5)));
        s.periodic[axis] = draw_int(g, 0, 3) == 0;
    }
    for (int side = 0; side < 6; side++)
        s.r[side] = draw_int(g, 0, 3) ? 2 * draw_int(g, 0, 1) - 1 : draw(g, -1, 1);
    const dgpml_integrator others[] = {DGPML_AUTO, DGPML_TAYLOR, DGPML_RUNGE_KUTTA,
                                       DGPML_LOW_STORAGE_RK};
    s.integrator = trial % 3 == 0   ? DGPML_LEAPFROG
                   : trial % 3 == 1 ? DGPML_AUTO
                                    : others[draw_int(g, 0, 3)];
    s.dissipation = fmin(fmax(draw(g, 0.1, 1.2), 0.35), 1);
    return s;
}

TEST(the_step_is_stable_at_every_ratio_of_speeds_and_under_water) {
    const double shear_speeds[] = {0.01, 0.15, 0.3, 0.58, 0.7, 0.78, 0.865};
    generator g = {1};
    for (int trial = 0; trial < 84; trial++) {
        const setup s = small_setup(&g, trial);
        const rock ground = {2, 1, shear_speeds[trial % 7]};
        two_rocks sea = {draw_int(&g, 0, 2) ? ground : (rock){1, draw(&g, 0.5, 1), 0}, ground, 1,
                         s.upper[1] * (trial % 2 ? 0.5 : 0.3)};
        assert_below(radius_at(s, two_rock_material(&sea), 1), ALLOWED_RADIUS);
    }
}

TEST(the_step_is_stable_in_rough_media_under_every_sampling_rule) {
    generator g = {2};
    for (int trial = 0; trial < 72; trial++) {
        const setup s = small_setup(&g, trial);
        mixture m = {draw_int(&g, 0, 2) ? DGPML_ELASTIC : DGPML_MAXWELL,
                     {pow(10, draw_int(&g, 0, 3)), draw_int(&g, 0, 2) / 2.0, g.state},
                     draw_int(&g, 0, 1) * 0.3};
        const int rule = draw_int(&g, 0, DGPML_SAMPLE_EFFECTIVE + 1);
        assert_below(radius_at(s,
                               rule > DGPML_SAMPLE_EFFECTIVE
                                   ? mixed_material(&m)
                                   : mixed_grid(&m, &s, (dgpml_sampling)rule),
                               1),
                     ALLOWED_RADIUS);
    }
}

TEST(the_step_is_stable_in_conductors_of_any_strength) {
    generator g = {3};
    for (int trial = 0; trial < 24; trial++) {
        const setup s = small_setup(&g, trial);
        dgpml_material *material;
        OK(dgpml_material_create_maxwell_uniform(1, 1, trial < 12 ? 0 : pow(10, draw(&g, -1, 4)),
                                                 &material));
        assert_below(radius_at(s, material, 1), ALLOWED_RADIUS);
    }
}

TEST(the_leapfrogs_step_is_within_an_eighth_of_the_limit_at_usual_ratios) {
    setup s = unit_box(2, 5, 2);
    s.family = DGPML_FITTED;
    s.integrator = DGPML_LEAPFROG;
    memcpy(s.r, (double[]){1, 1, 1, 1}, 4 * sizeof(double));
    for (int ratio = 2; ratio <= 4; ratio += 2)
        assert_below(1.1, radius_at(s, solid(1.0 / ratio), 1.125));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_step_is_stable_at_every_ratio_of_speeds_and_under_water),
        cmocka_unit_test(the_step_is_stable_in_rough_media_under_every_sampling_rule),
        cmocka_unit_test(the_step_is_stable_in_conductors_of_any_strength),
        cmocka_unit_test(the_leapfrogs_step_is_within_an_eighth_of_the_limit_at_usual_ratios),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
