/* The step on bent meshes, against its eigenvalues. */
#include "hills.h"
#include "media.h"
#include "spectra.h"

/* Rounding splits the multiple eigenvalue 1. */
static const double ALLOWED_RADIUS = 1 + 5e-6;

static double radius_at(const setup *s, double part_of_stable) {
    dgpml_solver *solver = make_solver(s);
    const double radius = step_radius(solver, part_of_stable * stable_step_of(solver));
    dgpml_solver_destroy(solver);
    return radius;
}

static int sheared(const double *x, size_t k, double *height, void *user) {
    const double slope = *(double *)user;
    *height = slope * x[0] + (double)k * hypot(1, slope);
    return 0;
}

/* Rhombs are the stiffest shape for their size. */
static setup rhombs(int degree, double *slope) {
    setup s = unit_box(2, degree, 2);
    s.family = DGPML_FITTED;
    s.integrator = DGPML_LEAPFROG;
    memcpy(s.r, (double[]){-1, -1, -1, -1}, 4 * sizeof(double));
    s.surfaces = 2;
    s.faces[1] = 2;
    s.surface = sheared;
    s.surface_user = slope;
    return s;
}

TEST(the_leapfrog_on_rhombs_is_stable_and_near_its_limit) {
    double slopes[] = {0.1, 0.3, 1, 3};
    for (size_t k = 0; k < COUNT(slopes); k++) {
        setup s = rhombs(5 + (int)k % 2, &slopes[k]);
        assert_below(1.1, radius_at(&s, slopes[k] < 0.5 ? 1.15 : 1.25));
        s.dissipation = 0.35;
        assert_below(radius_at(&s, 1), ALLOWED_RADIUS);
    }
}

TEST(the_step_is_stable_under_steep_hills_for_every_equation) {
    generator g = {31};
    for (int trial = 0; trial < 18; trial++) {
        const bool cube = trial % 6 == 5, fitted = trial % 6 < 2;
        setup s = unit_box(2 + cube, cube ? 1 : fitted ? 5 : draw_int(&g, 1, 3), 2);
        s.family = fitted ? DGPML_FITTED : trial % 2 ? DGPML_GL : DGPML_GLL;
        s.elements[0] = fitted ? 1 : 2;
        s.upper[0] = pow(10, draw(&g, -1, 0.5));
        for (int side = 0; side < 6; side++)
            s.r[side] = draw_int(&g, -1, 1);
        s.integrator = trial % 4 < 3 ? DGPML_LEAPFROG : DGPML_AUTO;
        hills h;
        raise_hills(&g, draw(&g, 0.1, 0.45), &h, &s);
        mixture m = {(dgpml_equation)(trial / 6), {trial % 3 ? 1 : 10, 0.7, g.state}, 0.2};
        dgpml_material *material = mixed_material(&m);
        s.material = material;
        assert_below(radius_at(&s, 1), ALLOWED_RADIUS);
        dgpml_material_destroy(material);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_leapfrog_on_rhombs_is_stable_and_near_its_limit),
        cmocka_unit_test(the_step_is_stable_under_steep_hills_for_every_equation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
