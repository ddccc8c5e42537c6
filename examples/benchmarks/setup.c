/* How the time to set up a run, take one step and fetch its traces grows with each of its sizes:
 * from a usual one to ten times that. The two take turns, and the median ratio is reported. */
#include "timing.h"

#include <dgpml/dgpml.h>

#include <math.h>
#include <stdio.h>

enum { ROUNDS = 5 };
enum { ELEMENTS, SOURCES, RECEIVERS, SAMPLES, SIZES };
static const char *const NAMES[] = {"elements", "sources", "receivers", "samples"};
static const size_t SMALL[] = {400, 1, 10, 2}, USUAL[] = {40000, 10000, 10000, 100000};

static void check(dgpml_status status) {
    if (status == DGPML_OK)
        return;
    fprintf(stderr, "dgpml-setup: %s\n", dgpml_last_error());
    exit(EXIT_FAILURE);
}

static int ramp(const double *x, const double *centre, double *density, double *speed, void *user) {
    (void)centre;
    (void)user;
    *density = *speed = 1 + x[1];
    return 0;
}

static dgpml_solver *make_solver(size_t elements) {
    const int n = (int)lround(sqrt((double)elements));
    const dgpml_solver_options options = {.size = sizeof options, .threads = 1};
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *material;
    dgpml_pml *pml;
    dgpml_solver *solver;
    check(dgpml_basis_create(DGPML_GL, 4, &basis));
    check(dgpml_mesh_create_uniform(2, (double[]){0, 0}, (double[]){1, 1}, (int[]){n, n}, &mesh));
    check(dgpml_material_create_function(ramp, NULL, &material));
    check(dgpml_pml_create(&pml));
    check(dgpml_pml_set_layer(pml, DGPML_ALL_SIDES, 0.05));
    check(dgpml_solver_create(basis, mesh, material, pml, &options, &solver));
    dgpml_basis_destroy(basis);
    dgpml_mesh_destroy(mesh);
    dgpml_material_destroy(material);
    dgpml_pml_destroy(pml);
    return solver;
}

/* Points that spread evenly over the unit square, in no order. */
static void place(size_t i, double *x) {
    x[0] = fmod(0.7548776662 * (double)(i + 1), 1);
    x[1] = fmod(0.5698402910 * (double)(i + 1), 1);
}

static double seconds_with(int which, size_t count) {
    size_t size[SIZES], recording;
    for (int i = 0; i < SIZES; i++)
        size[i] = i == which ? count : SMALL[i];
    const size_t values = size[RECEIVERS] * size[SAMPLES];
    double *buffer = malloc(values * sizeof *buffer), dt;
    if (!buffer)
        exit(EXIT_FAILURE);
    dgpml_wavelet *wavelet;
    check(dgpml_wavelet_create_ricker(1, 0, &wavelet));

    const double start = now();
    dgpml_solver *solver = make_solver(size[ELEMENTS]);
    for (size_t i = 0; i < size[SOURCES]; i++) {
        place(i, buffer);
        check(dgpml_solver_add_source(solver, buffer, wavelet, 1));
    }
    for (size_t i = 0; i < size[RECEIVERS]; i++)
        place(i, buffer + 2 * i);
    check(dgpml_solver_stable_step(solver, &dt));
    check(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, size[RECEIVERS], buffer,
                                     dt / (double)(size[SAMPLES] - 1), &recording));
    check(dgpml_solver_step(solver, dt));
    check(dgpml_solver_get_recording(solver, recording, values, buffer));
    dgpml_solver_destroy(solver);
    const double seconds = now() - start;
    dgpml_wavelet_destroy(wavelet);
    free(buffer);
    return seconds;
}

int main(void) {
    puts("\nSet-up and one step");
    for (int which = 0; which < SIZES; which++) {
        double usual[ROUNDS], ratio[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            usual[round] = seconds_with(which, USUAL[which]);
            ratio[round] = seconds_with(which, 10 * USUAL[which]) / usual[round];
        }
        printf("%7zu %-9s take %.3f s, and ten times as many %.1f times as long\n", USUAL[which],
               NAMES[which], median(ROUNDS, usual), median(ROUNDS, ratio));
    }
    return EXIT_SUCCESS;
}
