/* Rough and layered materials of every equation. */
#include "media.h"

/* Below the ratio at which the bulk modulus vanishes. */
static const double MOST_SHEAR = 0.86;

/* From 0 to 1. With a `uniform_share` of 1 it depends on the element alone. */
static double noise(const double *x, const double *centre, double uniform_share, uint64_t seed) {
    double value, unused;
    rough_medium(x, centre, &value, &unused, &(roughness){M_E, uniform_share, seed});
    return log(value);
}

static int mixed_medium(const double *x, const double *centre, double *first, double *second,
                        double *third, void *user) {
    mixture *m = user;
    rough_medium(x, centre, first, second, &m->rough);
    const double share =
        noise(centre, centre, 1, m->rough.seed + 1) < m->plain_share
            ? 0
            : fmod(1e3 * noise(x, centre, m->rough.uniform_share, m->rough.seed), 1);
    *third = share < m->plain_share ? 0 : share * MOST_SHEAR * *second;
    return 0;
}

static int acoustic_medium(const double *x, const double *centre, double *density, double *speed,
                           void *user) {
    return rough_medium(x, centre, density, speed, &((mixture *)user)->rough);
}

dgpml_material *mixed_material(mixture *m) {
    dgpml_material *material;
    OK(m->equation == DGPML_ELASTIC
           ? dgpml_material_create_elastic_function(mixed_medium, m, &material)
       : m->equation == DGPML_MAXWELL
           ? dgpml_material_create_maxwell_function(mixed_medium, m, &material)
           : dgpml_material_create_function(acoustic_medium, m, &material));
    return material;
}

dgpml_material *mixed_grid(mixture *m, const setup *description, dgpml_sampling rule) {
    enum { N = 7 };
    double values[3][N * N * N];
    for (int i = 0; i < N * N * N; i++)
        mixed_medium((double[3]){i}, (double[3]){floor((double)i / N)}, &values[0][i],
                     &values[1][i], &values[2][i], m);
    dgpml_grid grid = {.size = sizeof grid,
                       .dim = description->dim,
                       .order = DGPML_FIRST_AXIS_FASTEST,
                       .sampling = rule,
                       .shape = {N, N, N}};
    for (int axis = 0; axis < grid.dim; axis++) {
        grid.origin[axis] = description->lower[axis];
        grid.spacing[axis] = (description->upper[axis] - description->lower[axis]) / (N - 1);
    }
    dgpml_material *material;
    OK((m->equation == DGPML_ELASTIC ? dgpml_material_create_elastic_grid
                                     : dgpml_material_create_maxwell_grid)(
        &grid, values[0], values[1], values[2], &material));
    return material;
}

static int rough_loss(const double *x, const double *centre, double *quality, double *shear_quality,
                      void *user) {
    (void)user;
    double a, b, lossless;
    rough_medium(x, centre, &a, &b, &(roughness){9, 0.5, 1});
    rough_medium(centre, centre, &lossless, &b, &(roughness){9, 1, 2});
    *quality = lossless > 2 ? 0 : 8 * fmax(a, 1 / a);
    *shear_quality = *quality * fmax(b, 1 / b);
    return 0;
}

dgpml_material *with_rough_loss(dgpml_material *base, double tolerance) {
    const dgpml_attenuation law = {.size = sizeof law,
                                   .lowest_frequency = 0.2,
                                   .highest_frequency = 2,
                                   .tolerance = tolerance};
    dgpml_material *material;
    OK(dgpml_material_create_lossy_function(base, &law, rough_loss, NULL, &material));
    dgpml_material_destroy(base);
    return material;
}

static int two_rock_medium(const double *x, const double *centre, double *density, double *speed,
                           double *shear_speed, void *user) {
    const two_rocks *rocks = user;
    /* A node on a face belongs to its own element. */
    const double place = x[rocks->axis] + 1e-9 * (centre[rocks->axis] - x[rocks->axis]);
    const rock here = place < rocks->level ? rocks->before : rocks->beyond;
    *density = here.density;
    *speed = here.speed;
    *shear_speed = here.shear_speed;
    return 0;
}

dgpml_material *two_rock_material(two_rocks *rocks) {
    dgpml_material *material;
    OK(dgpml_material_create_elastic_function(two_rock_medium, rocks, &material));
    return material;
}

typedef struct {
    generator *g;
    const setup *description;
} shaker;

static int random_value(const double *x, double *value, void *user) {
    const shaker *s = user;
    const setup *d = s->description;
    *value = draw(s->g, -1, 1);
    for (int axis = 0; axis < d->dim; axis++)
        if (x[axis] < d->lower[axis] + d->layer[2 * axis] ||
            x[axis] > d->upper[axis] - d->layer[2 * axis + 1])
            *value = 0;
    return 0;
}

void shake(generator *g, const setup *description, dgpml_solver *solver) {
    const dgpml_solver_info info = info_of(solver);
    const bool maxwell = info.equation == DGPML_MAXWELL;
    OK(dgpml_solver_reset(solver));
    for (int axis = 0; axis < (maxwell ? 3 : info.dim); axis++)
        OK(dgpml_solver_set_field(
            solver, (dgpml_field)((maxwell ? DGPML_MAGNETIC_X : DGPML_VELOCITY_X) + axis),
            random_value, &(shaker){g, description}));
}
