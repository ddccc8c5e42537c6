/* Meshes beyond the cache, where stages overlap and quiet batches are skipped. */
#include "support.h"

static int nothing(double t, const double *x, double *value, void *user) {
    (void)t;
    (void)x;
    (void)user;
    *value = 0;
    return 0;
}

/* With `plainly`, a source term of zero keeps every batch at work, and many threads leave each so
 * little that it takes the stages one by one. */
static double *shoot(int dim, int threads, bool plainly, size_t *count) {
    roughness rough = {2, 0.9, 14};
    setup box = unit_box(dim, 3, dim == 2 ? 120 : 17);
    box.periodic[1] = dim == 2;
    box.layer[0] = box.layer[1] = box.layer[5] = 0.1;
    box.medium = rough_medium;
    box.user = &rough;
    box.threads = threads;
    dgpml_solver *solver = make_solver(&box);
    assert_in_range(info_of(solver).bytes, 13 << 20, 48 << 20);
    OK(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 7));
    if (plainly)
        OK(dgpml_solver_set_source_term(solver, DGPML_PRESSURE, nothing, NULL));
    add_gaussian_source(solver, (double[]){0.2, 0.02, 0.48}, 0, 0.01);
    take_steps(solver, 2, stable_step_of(solver));
    OK(dgpml_solver_reset(solver));
    take_steps(solver, dim == 2 ? 10 : 3, stable_step_of(solver));
    *count = size_of(solver);
    double *q = state_of(solver);
    dgpml_solver_destroy(solver);
    return q;
}

TEST(the_wavefront_and_skipping_change_no_bit) {
    for (int dim = 2; dim <= 3; dim++) {
        size_t count;
        double *expected = shoot(dim, 16, true, &count);
        for (int threads = 1; threads <= 4; threads++) {
            double *q = shoot(dim, threads, false, &count);
            assert_same_signal(q, expected, count);
            free(q);
        }
        free(expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_wavefront_and_skipping_change_no_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
