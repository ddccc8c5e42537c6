/* The checkpoints of solids, lossy media and Maxwell's equations in tests/checkpoints open whole.
 */
#include "media.h"

static void add_sponge(dgpml_pml *pml) {
    OK(dgpml_pml_set_sponge(pml, DGPML_ALL_SIDES, 0.2));
}

/* The set-up of the file in tests/checkpoints, with water and rock in and out of a layer. It may
 * never change. */
static dgpml_solver *archived_set_up(double shear_speed, void (*adjust_pml)(dgpml_pml *)) {
    setup box = unit_box(2, 1, 2);
    two_rocks sea = {{1, 1.5, 0}, {2, 3, shear_speed}, 1, 0.5};
    dgpml_material *material = two_rock_material(&sea);
    box.material = material;
    box.layer[0] = 0.5;
    box.adjust_pml = adjust_pml;
    dgpml_solver *solver = make_solver(&box);
    dgpml_material_destroy(material);
    dgpml_wavelet *wavelet;
    OK(dgpml_wavelet_create_gaussian(40, 1, &wavelet));
    OK(dgpml_solver_add_moment(solver, (double[]){0.7, 0.8}, wavelet, (double[]){1, -2, 3}));
    dgpml_wavelet_destroy(wavelet);
    return solver;
}

/* Each was saved after the state had been set to 1000 plus each value's index, at t = 1. This
 * destroys the solver. The tape holds until the next call. */
static tape open_archived(const char *path, dgpml_solver *solver, size_t values) {
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    static unsigned char bytes[4096];
    const tape t = {bytes, fread(bytes, 1, sizeof bytes, file), 0};
    fclose(file);
    OK(load_tape(solver, t));
    assert_true(time_of(solver) == 1);
    double *q = state_of(solver);
    assert_int_equal(size_of(solver), values);
    for (size_t k = 0; k < size_of(solver); k++)
        assert_true(q[k] == 1000 + (double)k);
    free(q);
    dgpml_solver_destroy(solver);
    return t;
}

TEST(the_archived_elastic_checkpoint_opens_whole_and_only_in_its_own_set_up) {
    const tape t = open_archived(CHECKPOINT_FOLDER "/format-1-elastic.ckpt",
                                 archived_set_up(2, add_sponge), 4 * (3 + 5 + 5 + 9));
    for (int part = 0; part < 2; part++) {
        dgpml_solver *solver = part ? archived_set_up(2, NULL) : archived_set_up(2.001, add_sponge);
        REFUSED(load_tape(solver, t), DGPML_ERR_ARGUMENT, part ? "layers" : "material");
        dgpml_solver_destroy(solver);
    }
}

static int lossy_on_the_right(const double *x, const double *centre, double *quality,
                              double *shear_quality, void *user) {
    (void)x;
    *quality = centre[0] > 0.5 ? ((const double *)user)[0] : 0;
    *shear_quality = centre[0] > 0.5 ? ((const double *)user)[1] : 0;
    return 0;
}

/* Water and rock, with and without loss. It may never change. `given` holds Q of P and of S waves,
 * the top of the band and the tolerance. */
static dgpml_solver *archived_lossy_set_up(double *given) {
    setup box = unit_box(2, 1, 2);
    two_rocks sea = {{1, 1.5, 0}, {2, 3, 2}, 1, 0.5};
    const dgpml_attenuation law = {.size = sizeof law,
                                   .lowest_frequency = 0.2,
                                   .highest_frequency = given[2],
                                   .reference_frequency = 1,
                                   .tolerance = given[3]};
    dgpml_material *base = two_rock_material(&sea), *material;
    OK(dgpml_material_create_lossy_function(base, &law, lossy_on_the_right, given, &material));
    box.material = material;
    dgpml_solver *solver = make_solver(&box);
    dgpml_material_destroy(material);
    dgpml_material_destroy(base);
    return solver;
}

/* This also holds the fit to its two mechanisms, on which such files depend. */
TEST(the_archived_lossy_checkpoint_opens_whole_and_only_with_its_own_loss) {
    const tape t = open_archived(CHECKPOINT_FOLDER "/format-1-lossy.ckpt",
                                 archived_lossy_set_up((double[]){30, 20, 2, 0.1}),
                                 4 * (3 + (3 + 2) + 5 + (5 + 2 * 3)));
    double others[][4] = {{30.1, 20, 2, 0.1},
                          {30, 20.1, 2, 0.1},
                          {30, 20, 1.9, 0.1},
                          {30, 20, 2, 0.01},
                          {0, 0, 2, 0.1}};
    for (size_t k = 0; k < COUNT(others); k++) {
        dgpml_solver *solver = archived_lossy_set_up(others[k]);
        REFUSED(load_tape(solver, t), DGPML_ERR_ARGUMENT, "material");
        dgpml_solver_destroy(solver);
    }
}

/* A conductor with a layer. It may never change. */
static dgpml_solver *archived_maxwell_set_up(double conductivity) {
    setup box = unit_box(2, 1, 2);
    dgpml_material *material;
    OK(dgpml_material_create_maxwell_uniform(2, 3, conductivity, &material));
    box.material = material;
    box.layer[0] = 0.5;
    dgpml_solver *solver = make_solver(&box);
    dgpml_material_destroy(material);
    return solver;
}

TEST(the_archived_checkpoint_of_maxwells_equations_opens_whole_and_only_in_its_own_medium) {
    const tape t = open_archived(CHECKPOINT_FOLDER "/format-1-maxwell.ckpt",
                                 archived_maxwell_set_up(0.5), 4 * (4 * 6 + 2 * 4));
    dgpml_solver *solver = archived_maxwell_set_up(0.501);
    REFUSED(load_tape(solver, t), DGPML_ERR_ARGUMENT, "material");
    dgpml_solver_destroy(solver);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_archived_elastic_checkpoint_opens_whole_and_only_in_its_own_set_up),
        cmocka_unit_test(the_archived_lossy_checkpoint_opens_whole_and_only_with_its_own_loss),
        cmocka_unit_test(
            the_archived_checkpoint_of_maxwells_equations_opens_whole_and_only_in_its_own_medium),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
