/* Node-stages a second: how many nodes a solver applies its operator to.
 *
 *   dgpml-throughput [CASE ...]
 *
 * A case is a list such as dim=3,degree=4,elements=8x8x4,single=1,kernel=avx2 (see `keys`). The
 * cases take turns, so that a change in the machine's speed hits all alike, and each reports its
 * median. Without arguments every kernel runs one case. */
#include <dgpml/dgpml.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ROUNDS = 9, MAX_CASES = 64 };
static const double SECONDS_PER_TURN = 0.06;

typedef struct {
    const char *text;
    dgpml_solver *solver;
    double rate[ROUNDS];
} benchmark;

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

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

static int wavy(const double *x, double *value, void *user) {
    (void)user;
    *value = 2 + 0.1 * sin(x[0] + 2 * x[1] + 3 * x[2]);
    return 0;
}

static int wavy_medium(const double *x, const double *centre, double *density, double *speed,
                       void *user) {
    (void)centre;
    return wavy(x, density, user) + wavy(x, speed, user);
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
    if (!status)
        status = number(text, "varying", "0")
                     ? dgpml_material_create_function(wavy_medium, NULL, &material)
                     : dgpml_material_create_uniform(1, 1, &material);
    if (!status)
        status = dgpml_pml_create(&pml);
    if (!status)
        status = dgpml_pml_set_layer(pml, DGPML_ALL_SIDES, number(text, "layer", "0"));
    if (!status)
        status = dgpml_solver_create(basis, mesh, material, pml, &options, solver);
    /* Rigid walls keep the field of order one. */
    if (!status)
        status = dgpml_solver_set_reflection(*solver, DGPML_ALL_SIDES, 1);
    if (!status)
        status = dgpml_solver_set_field(*solver, DGPML_PRESSURE, wavy, NULL);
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

static double take_turn(dgpml_solver *solver) {
    const dgpml_solver_info info = describe(solver);
    double dt;
    dgpml_solver_stable_step(solver, &dt);
    const double start = now();
    double steps = 0;
    do {
        if (dgpml_solver_step(solver, dt) != DGPML_OK)
            return NAN;
        steps++;
    } while (now() - start < SECONDS_PER_TURN);
    return steps * info.stages * (double)info.nodes / (now() - start);
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values) {
    qsort(values, ROUNDS, sizeof *values, ascending);
    return values[ROUNDS / 2];
}

int main(int argc, char **argv) {
    static const char *const every_kernel[] = {"kernel=reference", "kernel=baseline", "kernel=avx2",
                                               "kernel=avx512", "kernel=blas"};
    const int given = argc > 1 ? argc - 1 : (int)(sizeof every_kernel / sizeof *every_kernel);
    benchmark cases[MAX_CASES];
    int count = 0;
    for (int i = 0; i < given && count < MAX_CASES; i++) {
        cases[count].text = argc > 1 ? argv[i + 1] : every_kernel[i];
        const dgpml_status status = create(cases[count].text, &cases[count].solver);
        if (status == DGPML_OK)
            count++;
        else
            fprintf(stderr, "%s: %s\n", cases[count].text, dgpml_last_error());
        if (status != DGPML_OK && status != DGPML_ERR_UNSUPPORTED)
            return EXIT_FAILURE;
    }
    for (int round = 0; round < ROUNDS; round++)
        for (int i = 0; i < count; i++)
            cases[i].rate[round] = take_turn(cases[i].solver);

    printf("%16s %9s %9s  case\n", "M node-stages/s", "/ first", "MB");
    for (int i = 0; i < count; i++) {
        const double rate = median(cases[i].rate);
        printf("%16.1f %9.2f %9.2f  %s\n", 1e-6 * rate, rate / median(cases[0].rate),
               1e-6 * (double)describe(cases[i].solver).bytes, cases[i].text);
        dgpml_solver_destroy(cases[i].solver);
    }
    return EXIT_SUCCESS;
}
