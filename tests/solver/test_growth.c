/* Runs that grow are reported, and healthy ones are not. */
#include "support.h"

static dgpml_solver *excited_duct(dgpml_precision precision, void (*adjust)(dgpml_pml *)) {
    double a[] = GROWING_DUCT;
    setup duct = closed_duct(4, a);
    duct.precision = precision;
    duct.adjust_pml = adjust;
    dgpml_solver *solver = make_solver(&duct);
    add_gaussian_source(solver, (double[]){2.3, 1.1}, 3, 0.5);
    return solver;
}

TEST(a_growing_duct_is_reported_early_with_its_remedy) {
    for (int trial = 0; trial < 4; trial++) {
        dgpml_solver *solver = excited_duct((dgpml_precision)(trial % 2), NULL);
        OK(dgpml_solver_advance(solver, 6));
        const double fed = energy_of(solver);
        dgpml_status status = DGPML_OK;
        /* In one call, and in calls shorter than a step. */
        while (status == DGPML_OK && time_of(solver) < 1000)
            status = dgpml_solver_advance(solver, time_of(solver) + (trial < 2 ? 1000 : 0.005));
        REFUSED(status, DGPML_ERR_UNSTABLE, "dgpml_pml_set_stretch");
        assert_below(energy_of(solver), 20 * fed);

        OK(dgpml_solver_set_growth_check(solver, 0));
        OK(dgpml_solver_advance(solver, time_of(solver) + 200));
        assert_below(1e4 * fed, energy_of(solver));
        dgpml_solver_destroy(solver);
    }
}

TEST(the_stretched_duct_runs_on_without_growth) {
    dgpml_solver *solver = excited_duct(DGPML_DOUBLE, stretch_layers);
    OK(dgpml_solver_advance(solver, 100));
    const double early = energy_of(solver);
    OK(dgpml_solver_advance(solver, 2000));
    assert_below(energy_of(solver), early);
    dgpml_solver_destroy(solver);
}

TEST(a_missing_stabilization_is_named_as_the_cause) {
    setup strip = paper_strip(DGPML_GL, 4, 10);
    strip.strength[0] = strip.strength[1] = 8;
    strip.adjust_pml = drop_stabilization;
    dgpml_solver *solver = start_paper_run(&strip);
    REFUSED(dgpml_solver_advance(solver, 500), DGPML_ERR_UNSTABLE, "stabilization");
    dgpml_solver_destroy(solver);
}

static void add_tone(dgpml_solver *solver, const double *x, double angular_frequency) {
    enum { SAMPLES = 8000 };
    double *samples = zeros(SAMPLES);
    for (int i = 0; i < SAMPLES; i++)
        samples[i] = sin(angular_frequency * 0.05 * i);
    dgpml_wavelet *tone;
    OK(dgpml_wavelet_create_sampled(SAMPLES, samples, 0, 0.05, &tone));
    OK(dgpml_solver_add_source(solver, x, tone, 1e-3));
    dgpml_wavelet_destroy(tone);
    free(samples);
}

TEST(a_closed_box_driven_at_resonance_is_healthy) {
    setup box = unit_box(2, 5, 2);
    box.r[0] = box.r[1] = box.r[2] = box.r[3] = 1;
    dgpml_solver *solver = make_solver(&box);
    add_tone(solver, (double[]){0.1, 0.2}, M_PI);
    OK(dgpml_solver_advance(solver, 10));
    const double early = energy_of(solver);
    OK(dgpml_solver_advance(solver, 600));
    assert_below(1000 * early, energy_of(solver));
    dgpml_solver_destroy(solver);
}

TEST(a_source_that_never_stops_does_not_hide_growth) {
    dgpml_solver *solver = excited_duct(DGPML_DOUBLE, NULL);
    add_tone(solver, (double[]){2, 2}, 3);
    REFUSED(dgpml_solver_advance(solver, 390), DGPML_ERR_UNSTABLE, "duct");
    dgpml_solver_destroy(solver);
}

TEST(late_sources_and_long_silences_are_healthy) {
    generator g = {11};
    for (int trial = 0; trial < 40; trial++) {
        const int dim = trial % 4 == 3 ? 3 : 2;
        setup s = random_setup(&g, dim, draw_int(&g, 1, dim == 2 ? 5 : 2), dim == 2 ? 5 : 3, true);
        s.precision = (dgpml_precision)(trial % 3 == 0);
        dgpml_solver *solver = make_solver(&s);
        const double step = stable_step_of(solver);
        if (trial % 2) {
            double *q = random_state(&g, solver);
            OK(dgpml_solver_set_state(solver, 0, size_of(solver), q));
            free(q);
        }
        const double sigma = draw(&g, 0.5, 40) * step, t0 = draw(&g, 400, 1600) * step;
        add_gaussian_source(solver, s.lower, t0, sigma);
        OK(dgpml_solver_advance(solver, 4000 * step));
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_growing_duct_is_reported_early_with_its_remedy),
        cmocka_unit_test(the_stretched_duct_runs_on_without_growth),
        cmocka_unit_test(a_missing_stabilization_is_named_as_the_cause),
        cmocka_unit_test(a_closed_box_driven_at_resonance_is_healthy),
        cmocka_unit_test(a_source_that_never_stops_does_not_hide_growth),
        cmocka_unit_test(late_sources_and_long_silences_are_healthy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
