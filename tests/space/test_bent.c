/* What bending must keep: constant states, the energy identity, and a step that is stable. */
#include "hills.h"
#include "media.h"

static int constant(const double *x, double *value, void *user) {
    (void)x;
    *value = *(double *)user;
    return 0;
}

static int wave(const double *x, size_t k, double *height, void *user) {
    const int *dim = user;
    *height = (double)(k + 1) / 3 +
              0.1 * sin(2 * M_PI * x[0] + (double)k) * (*dim == 3 ? cos(2 * M_PI * x[1]) : 1);
    return 0;
}

TEST(a_constant_state_stays_constant) {
    generator g = {1};
    for (int trial = 0; trial < 12; trial++) {
        setup s = unit_box(2 + trial % 2, 2 + trial % 5, 3);
        s.family = trial % 4 < 2 ? DGPML_GL : DGPML_GLL;
        s.periodic[0] = s.periodic[1] = s.periodic[2] = true;
        s.surfaces = 2;
        s.faces[0] = 1;
        s.faces[1] = 2;
        s.surface = wave;
        s.surface_user = &s.dim;
        dgpml_material *material;
        OK(trial < 4   ? dgpml_material_create_uniform(2, 3, &material)
           : trial < 8 ? dgpml_material_create_elastic_uniform(2, 3, 1.5, &material)
                       : dgpml_material_create_maxwell_uniform(2, 3, 0, &material));
        s.material = material;
        dgpml_solver *solver = make_solver(&s);
        assert_int_equal(info_of(solver).bent_elements, info_of(solver).elements);
        for (unsigned field = 0; field <= DGPML_MAGNETIC_Z; field++)
            if (info_of(solver).fields >> field & 1)
                OK(dgpml_solver_set_field(solver, field, constant, &(double){draw(&g, 1, 2)}));
        double *q = state_of(solver);
        assert_signal(q, size_of(solver));
        OK(dgpml_solver_rhs(solver, 0, size_of(solver), q, q));
        assert_below(peak_of(q, size_of(solver)), 1e-10);
        free(q);
        dgpml_solver_destroy(solver);
        dgpml_material_destroy(material);
    }
}

static dgpml_solver *random_bent_solver(generator *g, int trial, dgpml_integrator integrator) {
    const int dim = 2 + trial % 2, degree = draw_int(g, 1, dim == 2 ? 9 : 6);
    setup s = random_setup(g, dim, degree, dim == 2 ? 4 : 2, false);
    hills h;
    raise_hills(g, draw(g, 0.05, 0.35), &h, &s);
    mixture m = {
        (dgpml_equation)(trial % 3), {trial % 5 ? 4 : 1, trial % 4 ? 1 : 0.5, g->state}, 0.25};
    dgpml_material *material =
        trial % 7 ? mixed_material(&m) : mixed_grid(&m, &s, DGPML_SAMPLE_EFFECTIVE);
    s.material = material;
    s.family = degree >= 5 && trial % 4 < 2 ? DGPML_FITTED : s.family ? DGPML_GL : DGPML_GLL;
    s.integrator = integrator;
    dgpml_solver *solver = make_solver(&s);
    dgpml_material_destroy(material);
    shake(g, &s, solver);
    return solver;
}

/* The energy is quadratic, so a central difference gives its rate exactly. */
static double energy_rate(dgpml_solver *solver) {
    const size_t count = size_of(solver);
    const double dt = stable_step_of(solver) / 20;
    double *q = state_of(solver), *rate = zeros(count), energies[2];
    OK(dgpml_solver_rhs(solver, 0, count, q, rate));
    for (int k = 0; k < 2; k++) {
        for (size_t i = 0; i < count; i++)
            q[i] += (k ? -2 : 1) * dt * rate[i];
        OK(dgpml_solver_set_state(solver, 0, count, q));
        energies[k] = energy_of(solver);
    }
    free(q);
    free(rate);
    return (energies[0] - energies[1]) / (energies[0] + energies[1]);
}

TEST(energy_never_grows_on_randomly_bent_meshes) {
    generator g = {2};
    for (int trial = 0; trial < 36; trial++) {
        dgpml_solver *solver = random_bent_solver(&g, trial, DGPML_AUTO);
        for (int step = 0; step < 12; step++) {
            const double before = energy_of(solver);
            take_steps(solver, 1, stable_step_of(solver));
            assert_below(energy_of(solver), before * (1 + 1e-12));
        }
        assert_below(energy_rate(solver), 1e-13);
        dgpml_solver_destroy(solver);
    }
}

TEST(the_leapfrog_is_stable_at_its_step) {
    generator g = {3};
    for (int trial = 0; trial < 36; trial++) {
        dgpml_solver *solver = random_bent_solver(&g, trial, DGPML_LEAPFROG);
        const double start = energy_of(solver);
        take_steps(solver, 20, stable_step_of(solver));
        assert_below(energy_of(solver), start);
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_constant_state_stays_constant),
        cmocka_unit_test(energy_never_grows_on_randomly_bent_meshes),
        cmocka_unit_test(the_leapfrog_is_stable_at_its_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
