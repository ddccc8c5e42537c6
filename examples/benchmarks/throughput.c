/* Node-stages a second: how many nodes a solver applies its operator to.
 *
 *   dgpml-throughput [CASE ...]
 *
 * A case is a list such as dim=3,degree=4,elements=8x8x4,single=1,kernel=avx2. Further keys are
 * family, integrator, threads, varying, layer, amplitude, solid, bent and quality. limit=fma and
 * limit=memory measure the machine, in operations and bytes a second. The cases take turns, so that
 * a change in the machine's speed hits all alike. Each reports its median rate, and its median
 * ratio to the first case in the same round. Without arguments every kernel runs one case. */
#include "machine.h"
#include "timing.h"

#include <dgpml/dgpml.h>

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 9, MAX_CASES = 64, STREAMED_VALUES = 40000000 };
static const double SECONDS_PER_TURN = 0.06;

typedef struct {
    const char *text;
    dgpml_solver *solver; /* NULL for a limit */
    double *streamed;
    double rate[ROUNDS], ratio[ROUNDS];
} benchmark;

/* The text after "key=" in a case, or `otherwise`. */
static const char *setting(const char *text, const char *key, const char *otherwise) {
    const char *found = strstr(text, key);
    return found && found[strlen(key)] == '=' ? found + strlen(key) + 1 : otherwise;
}

static int number(const char *text, const char *key, const char *otherwise) {
    return (int)strtol(setting(text, key, otherwise), NULL, 10);
}

static dgpml_kernel kernel_named(const char *name) {
    dgpml_kernel kernel = DGPML_KERNEL_AUTO;
    while (dgpml_kernel_name(kernel) &&
           strncmp(name, dgpml_kernel_name(kernel), strlen(dgpml_kernel_name(kernel))) != 0)
        kernel++;
    return kernel;
}

static double wavy(const double *x) {
    return 2 + 0.1 * sin(x[0] + 2 * x[1] + 3 * x[2]);
}

static int wavy_field(const double *x, double *value, void *amplitude) {
    *value = *(const double *)amplitude * wavy(x);
    return 0;
}

static int wavy_medium(const double *x, const double *centre, double *density, double *speed,
                       void *user) {
    (void)centre;
    (void)user;
    *density = *speed = wavy(x);
    return 0;
}

static int wavy_solid(const double *x, const double *centre, double *density, double *speed,
                      double *shear_speed, void *user) {
    *shear_speed = wavy(x) / 2;
    return wavy_medium(x, centre, density, speed, user);
}

static dgpml_status create_material(const char *text, dgpml_material **material) {
    const bool varying = number(text, "varying", "0"), solid = number(text, "solid", "0");
    dgpml_status status = solid && varying
                              ? dgpml_material_create_elastic_function(wavy_solid, NULL, material)
                          : solid   ? dgpml_material_create_elastic_uniform(1, 1, 0.5, material)
                          : varying ? dgpml_material_create_function(wavy_medium, NULL, material)
                                    : dgpml_material_create_uniform(1, 1, material);
    const double quality = number(text, "quality", "0");
    if (status || quality == 0)
        return status;
    /* Three mechanisms. */
    const dgpml_attenuation law = {
        .size = sizeof law, .lowest_frequency = 0.1, .highest_frequency = 1, .tolerance = 0.02};
    dgpml_material *base = *material;
    status = dgpml_material_create_lossy_uniform(base, &law, quality, quality, material);
    dgpml_material_destroy(base);
    return status;
}

static int wavy_surface(const double *x, size_t surface, double *height, void *user) {
    (void)surface;
    (void)user;
    *height = wavy(x) - 2;
    return 0;
}

static dgpml_status bend(dgpml_mesh **mesh) {
    dgpml_mesh *flat = *mesh;
    const dgpml_status status =
        dgpml_mesh_create_bent(flat, 1, (int[]){0}, wavy_surface, NULL, mesh);
    dgpml_mesh_destroy(flat);
    return status;
}

static dgpml_status create(const char *text, dgpml_solver **solver) {
    const int dim = number(text, "dim", "3");
    int elements[3];
    double lower[3] = {0}, upper[3];
    const char *sizes = setting(text, "elements", "4x4x2");
    for (int axis = 0; axis < 3; axis++) {
        char *end;
        upper[axis] = elements[axis] = (int)strtol(sizes, &end, 10);
        sizes = *end == 'x' ? end + 1 : sizes;
    }
    const dgpml_solver_options options = {.size = sizeof options,
                                          .precision = (dgpml_precision)number(text, "single", "0"),
                                          .threads = number(text, "threads", "1"),
                                          .kernel = kernel_named(setting(text, "kernel", "auto"))};
    dgpml_basis *basis = NULL;
    dgpml_mesh *mesh = NULL;
    dgpml_material *material = NULL;
    dgpml_pml *pml = NULL;
    dgpml_status status = dgpml_basis_create((dgpml_quadrature)number(text, "family", "1"),
                                             number(text, "degree", "4"), &basis);
    if (!status)
        status = dgpml_mesh_create_uniform(dim, lower, upper, elements, &mesh);
    if (!status && number(text, "bent", "0"))
        status = bend(&mesh);
    if (!status)
        status = create_material(text, &material);
    if (!status)
        status = dgpml_pml_create(&pml);
    if (!status)
        status = dgpml_pml_set_layer(pml, DGPML_ALL_SIDES, number(text, "layer", "0"));
    if (!status)
        status = dgpml_solver_create(basis, mesh, material, pml, &options, solver);
    if (!status)
        status = dgpml_solver_set_integrator(*solver,
                                             (dgpml_integrator)number(text, "integrator", "0"), 0);
    double amplitude = strtod(setting(text, "amplitude", "1"), NULL);
    /* Rigid walls keep the field at its size. */
    if (!status)
        status = dgpml_solver_set_reflection(*solver, DGPML_ALL_SIDES, 1);
    if (!status)
        status = dgpml_solver_set_field(*solver, DGPML_PRESSURE, wavy_field, &amplitude);
    dgpml_basis_destroy(basis);
    dgpml_mesh_destroy(mesh);
    dgpml_material_destroy(material);
    dgpml_pml_destroy(pml);
    return status;
}

static dgpml_solver_info describe(const dgpml_solver *solver) {
    dgpml_solver_info info = {.size = sizeof info};
    dgpml_solver_get_info(solver, &info);
    return info;
}

static dgpml_status prepare(benchmark *b) {
    const char *limit = setting(b->text, "limit", NULL);
    if (!limit)
        return create(b->text, &b->solver);
    if (*limit != 'm')
        return DGPML_OK;
    b->streamed = malloc(STREAMED_VALUES * sizeof *b->streamed);
    for (size_t i = 0; b->streamed && i < STREAMED_VALUES; i++)
        b->streamed[i] = 1;
    return b->streamed ? DGPML_OK : DGPML_ERR_MEMORY;
}

static double work(const benchmark *b, int threads) {
    if (!b->solver)
        return b->streamed ? stream(b->streamed, STREAMED_VALUES, threads)
                           : multiply_and_add(threads);
    const dgpml_solver_info info = describe(b->solver);
    double dt;
    if (dgpml_solver_stable_step(b->solver, &dt) || dgpml_solver_step(b->solver, dt))
        return NAN;
    return info.stages * (double)info.nodes;
}

static double take_turn(const benchmark *b) {
    const int threads = number(b->text, "threads", "1");
    const double start = now();
    double done = 0;
    do
        done += work(b, threads);
    while (now() - start < SECONDS_PER_TURN);
    return done / (now() - start);
}

static void report(benchmark *b) {
    printf("%12.1f %9.3g", 1e-6 * median(ROUNDS, b->rate), median(ROUNDS, b->ratio));
    if (b->solver) {
        const dgpml_solver_info info = describe(b->solver);
        printf(" %8.2f %8.0f  %s\n", 1e-6 * (double)info.bytes,
               (double)info.bytes / (double)info.nodes, b->text);
    } else {
        printf("%18s  %s\n", "", b->text);
    }
}

int main(int argc, char **argv) {
    static const char *const every_kernel[] = {"kernel=reference", "kernel=baseline", "kernel=avx2",
                                               "kernel=avx512", "kernel=blas"};
    const int given = argc > 1 ? argc - 1 : (int)(sizeof every_kernel / sizeof *every_kernel);
    benchmark cases[MAX_CASES];
    int count = 0;
    for (int i = 0; i < given && count < MAX_CASES; i++) {
        cases[count] = (benchmark){.text = argc > 1 ? argv[i + 1] : every_kernel[i]};
        const dgpml_status status = prepare(&cases[count]);
        if (status == DGPML_OK)
            count++;
        else
            fprintf(stderr, "%s: %s\n", cases[count].text, dgpml_last_error());
        if (status != DGPML_OK && status != DGPML_ERR_UNSUPPORTED)
            exit(EXIT_FAILURE);
    }
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < count; i++) {
            cases[i].rate[round] = take_turn(&cases[i]);
            cases[i].ratio[round] = cases[i].rate[round] / cases[0].rate[round];
        }
    }

    printf("%12s %9s %8s %8s  case (a solver counts node-stages)\n", "millions/s", "/ first", "MB",
           "B/node");
    for (int i = 0; i < count; i++) {
        report(&cases[i]);
        dgpml_solver_destroy(cases[i].solver);
        free(cases[i].streamed);
    }
    return EXIT_SUCCESS;
}
