/* The fast kernels against the reference, and the choice among them. */
#include "support.h"

static void choose_rare_options(dgpml_pml *pml) {
    OK(dgpml_pml_set_stabilization(pml, 0.3));
    OK(dgpml_pml_set_stretch(pml, DGPML_X_HIGH | DGPML_Y_LOW | DGPML_Z_LOW, 7));
}

/* The operator applied to a random state, followed by that state after two steps. */
static double *exercise(const setup *description, uint64_t seed, size_t *count) {
    generator g = {seed};
    dgpml_solver *solver = make_solver(description);
    add_gaussian_source(solver, description->upper, 0, 0.5);
    *count = size_of(solver);
    double *q = random_state(&g, solver), *results = zeros(2 * *count);
    OK(dgpml_solver_set_state(solver, 0, *count, q));
    OK(dgpml_solver_rhs(solver, 0.1, *count, q, results));
    OK(dgpml_solver_set_integrator(solver, seed % 2 ? DGPML_TAYLOR : DGPML_ADER, 3));
    take_steps(solver, 2, stable_step_of(solver));
    OK(dgpml_solver_get_state(solver, *count, results + *count));
    dgpml_solver_destroy(solver);
    free(q);
    return results;
}

TEST(every_kernel_agrees_with_the_reference_for_every_basis) {
    dgpml_kernel kernels[8];
    const int kernel_count = available_kernels(kernels);
    generator g = {1};
    /* An emulator takes each dimension and degree once, with the families in turn. */
    const bool emulated = getenv("DGPML_TEST_EMULATED");
    for (int trial = 0; trial < 2 * 12 * 3; trial++) {
        if (emulated && trial % 3 != trial / 24)
            continue;
        const int dim = 2 + trial % 2, degree = 1 + trial / 2 % 12;
        setup s = random_setup(&g, dim, degree,
                               dim == 2     ? 14
                               : degree < 4 ? 7
                               : degree < 7 ? 3
                                            : 2,
                               true);
        roughness rough = {4, draw_int(&g, 0, 2) / 2.0, g.state};
        s.family = (dgpml_quadrature)(trial / 24);
        s.medium = rough_medium;
        s.user = &rough;
        if (trial % 7 == 0) {
            s.periodic[1] = true;
            s.layer[2] = s.layer[3] = 0;
        }
        s.adjust_pml = trial % 5 == 0 ? choose_rare_options : NULL;
        compare_kernels(s, kernels, kernel_count, exercise, g.state);
    }
}

static dgpml_kernel kernel_chosen(dgpml_kernel option) {
    setup box = unit_box(2, 2, 2);
    box.kernel = option;
    dgpml_solver *solver = make_solver(&box);
    const dgpml_kernel kernel = info_of(solver).kernel;
    dgpml_solver_destroy(solver);
    return kernel;
}

TEST(the_option_beats_the_environment_which_beats_the_default) {
    setenv("DGPML_KERNEL", "reference", 1);
    assert_int_equal(kernel_chosen(DGPML_KERNEL_AUTO), DGPML_KERNEL_REFERENCE);
    assert_int_equal(kernel_chosen(DGPML_KERNEL_BASELINE), DGPML_KERNEL_BASELINE);

    setenv("DGPML_KERNEL", "avx3", 1);
    const setup box = unit_box(2, 2, 2);
    dgpml_solver *solver;
    REFUSED(try_solver(&box, &solver), DGPML_ERR_ARGUMENT, "DGPML_KERNEL is \"avx3\"");

    unsetenv("DGPML_KERNEL");
    dgpml_kernel kernels[8], widest = DGPML_KERNEL_BASELINE;
    for (int k = available_kernels(kernels); k--;)
        if (kernels[k] > widest && kernels[k] <= DGPML_KERNEL_AVX512)
            widest = kernels[k];
    assert_int_equal(kernel_chosen(DGPML_KERNEL_AUTO), widest);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_agrees_with_the_reference_for_every_basis),
        cmocka_unit_test(the_option_beats_the_environment_which_beats_the_default),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
