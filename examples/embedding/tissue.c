/* A linear array focuses a pulse of 1 MHz into soft tissue, in 2D. This prints the peak pressure
 * along the axis, with and without absorption.
 *
 *     tissue [FOCAL DEPTH IN MM] */
#include "../set_up.h"

#include <math.h>

enum { TRANSDUCERS = 32, DEPTHS = 12, FOCUS = 7 /* its place among the depths */ };

static const double SPEED = 1540, DENSITY = 1050, FREQUENCY = 1e6, INTERVAL = 2e-8;
static const double ABSORPTION = 0.75, POWER = 1.5; /* in dB/(cm MHz^POWER) */
static const double NEPERS_A_METRE = 11.513;        /* of 1 dB/cm */
static const double ELEMENT = 1.2e-3;

static dgpml_material *create_tissue(double absorption) {
    const dgpml_attenuation law = {.size = sizeof law,
                                   .power = POWER,
                                   .scale = NEPERS_A_METRE * pow(1e6, -POWER),
                                   .lowest_frequency = 0.3 * FREQUENCY,
                                   .highest_frequency = 2.5 * FREQUENCY,
                                   .reference_frequency = FREQUENCY,
                                   .least_quality = 200};
    dgpml_material *lossless, *tissue;
    check(dgpml_material_create_uniform(DENSITY, SPEED, &lossless));
    check(dgpml_material_create_lossy_uniform(lossless, &law, absorption, 0, &tissue));
    dgpml_material_destroy(lossless);
    return tissue;
}

static dgpml_solver *create_body(double depth, double absorption) {
    const int elements[] = {2 * (int)(0.5 * depth / ELEMENT) + 6, (int)(1.5 * depth / ELEMENT) + 6};
    const double lower[] = {-0.5 * elements[0] * ELEMENT, -2.5 * ELEMENT};
    const double upper[] = {-lower[0], lower[1] + elements[1] * ELEMENT};
    const dgpml_solver_options options = {.size = sizeof options, .precision = DGPML_SINGLE};
    dgpml_material *tissue = create_tissue(absorption);
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_pml *pml;
    dgpml_solver *solver;
    check(dgpml_basis_create(DGPML_GL, 7, &basis));
    check(dgpml_mesh_create_uniform(2, lower, upper, elements, &mesh));
    check(dgpml_pml_create(&pml));
    check(dgpml_pml_set_layer(pml, DGPML_ALL_SIDES, ELEMENT));
    check(dgpml_solver_create(basis, mesh, tissue, pml, &options, &solver));
    dgpml_pml_destroy(pml);
    dgpml_mesh_destroy(mesh);
    dgpml_basis_destroy(basis);
    dgpml_material_destroy(tissue);
    return solver;
}

/* The array is as wide as the focus is deep. */
static double place_of(int transducer, double depth) {
    return depth * (transducer / (TRANSDUCERS - 1.0) - 0.5);
}

static double depth_of(int receiver, double depth) {
    return depth * (receiver + 1) / (FOCUS + 1);
}

typedef struct {
    double peak[DEPTHS];
    double at_focus; /* the amplitude of FREQUENCY */
} beam;

static beam fire(double depth, double absorption) {
    dgpml_solver *solver = create_body(depth, absorption);
    const double arrival = 1.5 / FREQUENCY + hypot(depth / 2, depth) / SPEED;
    for (int i = 0; i < TRANSDUCERS; i++) {
        const double x[] = {place_of(i, depth), 0};
        dgpml_wavelet *pulse;
        check(dgpml_wavelet_create_ricker(FREQUENCY, arrival - hypot(x[0], depth) / SPEED, &pulse));
        check(dgpml_solver_add_source(solver, x, pulse, 1e-4)); /* in m^2/s */
        dgpml_wavelet_destroy(pulse);
    }
    double axis[DEPTHS][2] = {{0}};
    for (int i = 0; i < DEPTHS; i++)
        axis[i][1] = depth_of(i, depth);
    size_t recording, receivers, samples;
    check(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, DEPTHS, *axis, INTERVAL, &recording));
    check(dgpml_solver_advance(solver, arrival + 0.5 * depth / SPEED + 2 / FREQUENCY));
    check(dgpml_solver_recording_size(solver, recording, &receivers, &samples));
    double *traces = malloc(receivers * samples * sizeof *traces), cosine = 0, sine = 0;
    check(dgpml_solver_get_recording(solver, recording, receivers * samples, traces));
    beam b = {0};
    for (size_t k = 0; k < samples; k++) {
        for (size_t i = 0; i < DEPTHS; i++)
            b.peak[i] = fmax(b.peak[i], fabs(traces[i * samples + k]));
        const double phase = 2 * acos(-1) * FREQUENCY * INTERVAL * (double)k;
        cosine += traces[FOCUS * samples + k] * cos(phase);
        sine += traces[FOCUS * samples + k] * sin(phase);
    }
    b.at_focus = hypot(cosine, sine);
    free(traces);
    dgpml_solver_destroy(solver);
    return b;
}

/* All waves meet in phase at the focus, and each has lost what its path takes. */
static double expected_decibels(double depth) {
    double with_loss = 0, without = 0;
    for (int i = 0; i < TRANSDUCERS; i++) {
        const double r = hypot(place_of(i, depth), depth);
        with_loss += exp(-ABSORPTION * NEPERS_A_METRE * pow(FREQUENCY / 1e6, POWER) * r) / sqrt(r);
        without += 1 / sqrt(r);
    }
    return 20 * log10(without / with_loss);
}

int main(int argc, char **argv) {
    const double depth = 1e-3 * (argc > 1 ? strtod(argv[1], NULL) : 30);
    if (!(depth >= 5e-3 && depth <= 0.2)) {
        fprintf(stderr, "the focal depth must be from 5 to 200 mm\n");
        return EXIT_FAILURE;
    }
    const beam lossless = fire(depth, 0), lossy = fire(depth, ABSORPTION);
    printf("depth/mm  lossless/kPa  tissue/kPa\n");
    for (int i = 0; i < DEPTHS; i++)
        printf("%8.1f  %12.0f  %10.0f\n", 1e3 * depth_of(i, depth), lossless.peak[i] / 1e3,
               lossy.peak[i] / 1e3);
    const double lost = 20 * log10(lossless.at_focus / lossy.at_focus),
                 expected = expected_decibels(depth);
    printf("1 MHz loses %.3f dB on its way to the focus; theory says %.3f\n", lost, expected);
    return fabs(lost / expected - 1) < 0.02 ? EXIT_SUCCESS : EXIT_FAILURE;
}
