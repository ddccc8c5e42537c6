/* Long runs in layered media that reach into the PML. */
#include "support.h"

static int strata(const double *x, const double *centre, double *density, double *speed,
                  void *user) {
    (void)centre;
    const double dip = *(double *)user, depth = x[1] - dip * (x[0] - 500);
    *speed = depth < 200 ? 1500 : depth < 400 ? 3000 : 5500;
    *density = depth < 200 ? 1000 : depth < 400 ? 2200 : 2700;
    return 0;
}

/* The energy must die away, and no twentieth of the run may end with more than the one before. */
static void check_decay(double dip, double top, const double *source, int steps,
                        dgpml_integrator integrator) {
    const setup earth = {.dim = 2,
                         .degree = 3,
                         .family = DGPML_GL,
                         .elements = {10, 8},
                         .upper = {1000, 800},
                         .medium = strata,
                         .user = &dip,
                         .layer = {200, 200, top == 0 ? 100 : 0, 200},
                         .r = {0, 0, top}};
    dgpml_solver *solver = make_solver(&earth);
    OK(dgpml_solver_set_integrator(solver, integrator, 0));
    dgpml_wavelet *ricker;
    OK(dgpml_wavelet_create_ricker(5, 0.4, &ricker));
    OK(dgpml_solver_add_source(solver, source, ricker, 1));
    dgpml_wavelet_destroy(ricker);
    OK(dgpml_solver_advance(solver, 0.5));
    const double fed = energy_of(solver), part = stable_step_of(solver) * steps / 20;
    double previous = fed;
    for (int i = 0; i < 20; i++) {
        OK(dgpml_solver_advance(solver, time_of(solver) + part));
        assert_below(energy_of(solver), previous * (1 + 1e-6));
        previous = energy_of(solver);
    }
    print_message("dip %g, top %g: %.1e of the energy is left at t = %.0f\n", dip, top,
                  previous / fed, time_of(solver));
    assert_below(previous, 1e-20 * fed);
    dgpml_solver_destroy(solver);
}

TEST(dipping_layers_under_a_free_surface_decay_for_a_million_steps) {
    check_decay(0.2, -1, (double[]){450, 120}, 1000000, DGPML_TAYLOR);
}

TEST(flat_layers_decay) {
    check_decay(0, 0, (double[]){450, 150}, 200000, DGPML_AUTO);
}

TEST(a_source_where_a_free_or_rigid_top_meets_the_pml_decays) {
    check_decay(0, -1, (double[]){210, 20}, 200000, DGPML_TAYLOR);
    check_decay(0.2, 1, (double[]){210, 20}, 200000, DGPML_TAYLOR);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dipping_layers_under_a_free_surface_decay_for_a_million_steps),
        cmocka_unit_test(flat_layers_decay),
        cmocka_unit_test(a_source_where_a_free_or_rigid_top_meets_the_pml_decays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
