/* Born modelling is the derivative of a plan's gathers, and the gradient is its transpose. */
#include "../small_survey.h"
#include "experiment.h"

#include <stdlib.h>

#define PULSE                                                                                      \
    "frequency= wavelet_interval=0.02 "                                                            \
    "wavelet=0,0.01,0.1,0.4,0.9,1,0.3,-0.6,-1,-0.7,-0.3,-0.08,-0.01,0"
#define HILL "free_surface=1 surface=0,25,100,10,200,5,300,20,400,30"

static const gradient_case CASES[] = {
    {"acoustic", 2, .uniform_density = true},
    {"fitted nodes under a free surface", 2, .x_fastest = true,
     .options = "free_surface=1 degree=8 nodes=fitted element_size=200 velocity=1 start_time=0.05"},
    {"points on the model's edges", 2, .options = "sources=0,0:400,110:2 receivers=0,0:400,0:3"},
    {"apertures and moving receivers", 2,
     .options = "sources=40,60,380,60,250,80 moving_receivers=1 receivers=40,40:100,90:3 "
                "aperture=60 start_time=-0.03"},
    {"simultaneous forces with a filtered wavelet", 2,
     .options = "simultaneous=1 delays=0,0.033 amplitudes=1,-2 force=0,3 duration=0.6 " PULSE
                " max_frequency=14"},
    {"a wavelet that lasts", 2,
     .options = "frequency= wavelet_interval=0.06 wavelet=0,0.02,0.3,0.8,1,0.6,-0.1,-0.7"},
    {"a step", 2,
     .options = "frequency= wavelet_interval=0.03 wavelet=0,0.02,0.2,0.5,0.8,0.98,1,1,1,1"},
    {"elastic with a moment", 2, true, .options = "free_surface=1 moment=1,-2,0.5 velocity=1"},
    {"a sea floor", 2, true, .flooded = true, .options = "sources=130,30:290,40:2 velocity=1"},
    {"absorbing", 2, .lossy = true, .power = 1.3},
    {"lossy and elastic", 2, true, true, .options = "force=1,2 velocity=1"},
    {"under a hill", 2, .options = HILL},
    {"lossy and elastic under a hill and a horizon", 2, true, true,
     .options = HILL " force=1,2 velocity=1 horizons=0,150,200,165,400,140"},
    {"acoustic in 3D", 3, .x_fastest = true, .options = "free_surface=1"},
    {"lossy and elastic in 3D under a slope", 3, true, true,
     .options =
         "moment=1,2,3,-1,0,1 velocity=1 free_surface=1 surface=0,0,2,160,0,12,0,120,6,160,120,15"},
};

static double dot(size_t count, const double *a, const double *b) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

static double *random_values(size_t count, unsigned seed) {
    double *values = calloc(count, sizeof *values);
    assert_non_null(values);
    for (size_t i = 0; i < count; i++)
        values[i] = next_random(&seed);
    return values;
}

/* Each sample changes by up to its own size, and the wavelet by a tenth of its peak. */
static point random_change(const point *model) {
    point change = point_like(model);
    unsigned seed = 5;
    for (int a = 0; a < ARRAYS; a++)
        for (size_t i = 0; change.at[a] && i < change.count[a]; i++)
            change.at[a][i] = next_random(&seed) * (a == WAVELET ? 0.1 : model->at[a][i]);
    return change;
}

static void born(const experiment *e, const point *change, double *gathers) {
    const dgpml_parameters given = parameters_of(change);
    assert_succeeds(
        dgpml_plan_born(e->plan, e->material, &given, 0, e->shots, e->values, gathers, NULL, NULL));
}

static void shoot_moved(const experiment *e, const point *change, double step, double *gathers) {
    point moved = point_like(&e->model);
    for (int a = 0; a < WAVELET; a++)
        for (size_t i = 0; moved.at[a] && i < moved.count[a]; i++)
            moved.at[a][i] = e->model.at[a][i] + step * change->at[a][i];
    dgpml_material *material;
    assert_succeeds(material_at(e, &moved, &material));
    assert_succeeds(
        dgpml_plan_shoot(e->plan, material, 0, e->shots, e->values, gathers, NULL, NULL));
    dgpml_material_destroy(material);
    point_free(&moved);
}

static void assert_transposed(const experiment *e, const double *weights, const double *scattered,
                              const point *change, const point *gradient) {
    double sum = 0, size = 0;
    for (int a = 0; a < ARRAYS; a++) {
        const double term =
            change->at[a] ? dot(change->count[a], change->at[a], gradient->at[a]) : 0;
        assert_true(!change->at[a] || term != 0);
        sum += term;
        size += fabs(term);
    }
    const double error = fabs(dot(e->values, weights, scattered) - sum) / size;
    if (!(error < 1e-10))
        fail_msg("the products differ by %g", error);
}

/* What the first order leaves falls fourfold as the step is halved. */
static void assert_second_order(const experiment *e, const point *change, const double *scattered) {
    double *base = random_values(2 * e->values, 0), *moved = base + e->values, left[2];
    shoot_moved(e, change, 0, base);
    for (int k = 0; k < 2; k++) {
        const double step = 1e-5 / (1 + k);
        shoot_moved(e, change, step, moved);
        for (size_t i = 0; i < e->values; i++)
            moved[i] -= base[i] + step * scattered[i];
        left[k] = sqrt(dot(e->values, moved, moved));
    }
    free(base);
    if (!(fabs(left[0] / left[1] - 4) < 0.1))
        fail_msg("the remainder falls from %g to %g", left[0], left[1]);
}

static void derivatives_are_exact(void **state) {
    experiment e;
    assert_succeeds(experiment_create(*state, "exact_gradient=1", &e));
    double *weights = random_values(e.values, 3), *scattered = random_values(e.values, 0), misfit;
    point change = random_change(&e.model), gradient = point_like(&e.model);
    const dgpml_parameters wanted = parameters_of(&gradient);
    assert_succeeds(dgpml_plan_gradient(e.plan, e.material, 0, e.shots, weigh_traces, &misfit,
                                        &wanted, NULL, &(linear_misfit){e.plan, weights}));
    point of_material = change, of_wavelet = {0};
    of_material.at[WAVELET] = NULL;
    of_wavelet.at[WAVELET] = change.at[WAVELET];
    of_wavelet.count[WAVELET] = change.count[WAVELET];
    born(&e, &of_wavelet, scattered);
    assert_transposed(&e, weights, scattered, &of_wavelet, &gradient);
    born(&e, &of_material, scattered);
    assert_transposed(&e, weights, scattered, &of_material, &gradient);
    assert_second_order(&e, &of_material, scattered);
    free(weights);
    free(scattered);
    point_free(&change);
    point_free(&gradient);
    experiment_free(&e);
}

int main(int argc, char **argv) {
    enum { COUNT = sizeof CASES / sizeof *CASES };
    static gradient_case cases[COUNT];
    struct CMUnitTest tests[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        cases[i] = CASES[i];
        tests[i] = (struct CMUnitTest){CASES[i].name, derivatives_are_exact, NULL, NULL, &cases[i]};
    }
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
