/* Sources in lossy fluids and solids, against Green's functions with complex wavenumbers. */
#include "support.h"

#include <complex.h>

typedef enum { VOLUME, FORCE, MOMENT, BLOB } source_kind;

typedef struct {
    int dim;
    source_kind source;
    double shear_speed, power, quality, shear_quality;
    dgpml_integrator integrator;
} shot;

/* The wavelet peaks at a frequency of 1, which is also the reference. */
static const double DENSITY = 1.3, SPEED = 1.8, DELAY = 1.4, BLOB_WIDTH = 0.2, INTERVAL = 0.05;
static const double FORCE_OF[] = {0.6, -1, 0.3};
static const double MOMENT_OF[3][3] = {{1, 0.7, 0.2}, {0.7, -0.4, -0.5}, {0.2, -0.5, 0.6}};

/* Time goes as exp(i w t). */
static double complex wavenumber(double power, double quality, double speed, double f) {
    const double g = atan(1 / quality) / M_PI, angle = M_PI * power / 2;
    return 2 * M_PI * f / speed *
           (power == 0 ? cpow(I * f, -g) / cos(M_PI * g / 2)
                       : 1 + (cpow(I * f, power - 1) - sin(angle)) / (2 * quality * cos(angle)));
}

/* Of the Helmholtz equation. In 2D it is Hankel's integral, by the trapezoidal rule. */
static double complex spherical_wave(int dim, double complex k, const double *x) {
    const double r = sqrt(x[0] * x[0] + x[1] * x[1] + x[2] * x[2]);
    if (dim == 3)
        return cexp(-I * k * r) / (4 * M_PI * r);
    double complex sum = 0.5;
    for (int i = 1; i < 12; i++)
        sum += exp(-0.16 * i * i) / csqrt(1 - I * 0.08 * i * i / (k * r));
    return 0.4 * sum * cexp(-I * k * r) / (M_PI * csqrt(2 * I * k * r));
}

/* Its derivative along `count` axes, by central differences. */
static double complex derived(int dim, double complex k, const double *x, int count,
                              const int *axes) {
    const double h = 5e-4;
    double complex sum = 0;
    for (int corner = 0; corner < 1 << count; corner++) {
        double at[] = {x[0], x[1], x[2]}, weight = 1;
        for (int i = 0; i < count; i++) {
            at[axes[i]] += corner >> i & 1 ? h : -h;
            weight /= corner >> i & 1 ? 2 * h : -2 * h;
        }
        sum += weight * spherical_wave(dim, k, at);
    }
    return sum;
}

/* The displacement along x for a force along j, derived along `axis` unless that is -1. */
static double complex green(const shot *s, double f, const double *x, int j, int axis) {
    const int axes[] = {0, j, axis}, more = axis >= 0;
    double complex sum =
        -derived(s->dim, wavenumber(s->power, s->quality, SPEED, f), x, 2 + more, axes);
    if (s->shear_speed > 0) {
        const double complex k = wavenumber(s->power, s->shear_quality, s->shear_speed, f);
        sum += derived(s->dim, k, x, 2 + more, axes) +
               (j == 0 ? k * k * derived(s->dim, k, x, more, &axis) : 0);
    }
    return sum / (DENSITY * pow(2 * M_PI * f, 2));
}

/* A fluid takes only an explosion. */
static double moment_of(const shot *s, int i, int j) {
    return s->shear_speed > 0 ? MOMENT_OF[i][j] : i == j;
}

static double complex velocity_response(const shot *s, double f, const double *x) {
    const double complex k = wavenumber(s->power, s->quality, SPEED, f);
    double complex sum = 0;
    if (s->source == VOLUME || s->source == BLOB) {
        const double complex ratio =
            s->shear_speed > 0 ? k / wavenumber(s->power, s->shear_quality, s->shear_speed, f) : 0;
        /* The bulk modulus over that of P waves. */
        sum = -(1 - (2 - 2.0 / s->dim) * ratio * ratio) * derived(s->dim, k, x, 1, (int[]){0});
        return s->source == BLOB ? sum * cexp(-k * k * BLOB_WIDTH * BLOB_WIDTH / 2) : sum;
    }
    for (int j = 0; j < s->dim; j++) {
        if (s->source == FORCE)
            sum += 2 * M_PI * I * f * FORCE_OF[j] * green(s, f, x, j, -1);
        for (int axis = 0; s->source == MOMENT && axis < s->dim; axis++)
            sum -= moment_of(s, j, axis) * green(s, f, x, j, axis);
    }
    return sum;
}

static double *exact_trace(const shot *s, const double *x, size_t samples) {
    const double df = 1.0 / 16;
    double *trace = zeros(samples);
    for (int n = 1; n * df < 4; n++) {
        const double f = n * df, ricker = 2 * f * f * exp(-f * f) / sqrt(M_PI);
        const double complex term = 2 * df * ricker * velocity_response(s, f, x);
        for (size_t i = 0; i < samples; i++)
            trace[i] += creal(term * cexp(2 * M_PI * I * f * ((double)i * INTERVAL - DELAY)));
    }
    return trace;
}

static int blob(double t, const double *x, double *value, void *user) {
    (void)user;
    const double a = pow(M_PI * (t - DELAY), 2), variance = BLOB_WIDTH * BLOB_WIDTH,
                 exponent = a + (x[0] * x[0] + x[1] * x[1]) / (2 * variance);
    *value = exponent < 20 ? (1 - 2 * a) * exp(-exponent) / (2 * M_PI * variance) : 0;
    return 0;
}

static void add_source(const shot *s, dgpml_solver *solver) {
    const double origin[3] = {0};
    double moment[6];
    for (int i = 0, n = s->dim; i < s->dim; i++) {
        moment[i] = moment_of(s, i, i);
        for (int j = i + 1; j < s->dim; j++)
            moment[n++] = moment_of(s, i, j);
    }
    dgpml_wavelet *wavelet;
    OK(dgpml_wavelet_create_ricker(1, DELAY, &wavelet));
    OK(s->source == VOLUME   ? dgpml_solver_add_source(solver, origin, wavelet, 1)
       : s->source == FORCE  ? dgpml_solver_add_force(solver, origin, wavelet, FORCE_OF)
       : s->source == MOMENT ? dgpml_solver_add_moment(solver, origin, wavelet, moment)
                             : dgpml_solver_set_source_term(solver, DGPML_PRESSURE, blob, NULL));
    dgpml_wavelet_destroy(wavelet);
}

static dgpml_material *material_of(const shot *s) {
    const dgpml_attenuation law = {.size = sizeof law,
                                   .power = s->power,
                                   .lowest_frequency = 0.15,
                                   .highest_frequency = 3,
                                   .reference_frequency = 1,
                                   .tolerance = s->power > 1.5 ? 0.01 : 0.003,
                                   .least_quality = fmin(s->quality, s->shear_quality)};
    dgpml_material *base, *material;
    OK(s->shear_speed > 0
           ? dgpml_material_create_elastic_uniform(DENSITY, SPEED, s->shear_speed, &base)
           : dgpml_material_create_uniform(DENSITY, SPEED, &base));
    const double shear_speed = s->shear_speed > 0 ? s->shear_speed : 1;
    OK(s->power == 0 ? dgpml_material_create_lossy_uniform(base, &law, s->quality, s->shear_quality,
                                                           &material)
                     : dgpml_material_create_lossy_uniform(base, &law, M_PI / (s->quality * SPEED),
                                                           M_PI / (s->shear_quality * shear_speed),
                                                           &material));
    dgpml_material_destroy(base);
    return material;
}

/* The source lies inside an element, four or more from the receiver. Layers close every side. */
static setup box_for(const shot *s) {
    const bool flat = s->dim == 2;
    const double h = s->shear_speed > 0 ? 0.6 : 0.9, across = flat ? 4.4 : 2.4;
    setup box = {.dim = s->dim,
                 .degree = flat ? 7 : 5,
                 .family = DGPML_GL,
                 .elements = {flat ? 13 : 9, flat ? 10 : 5, 5},
                 .lower = {-across * h, -across * h, -across * h},
                 .tolerance = 1e-5,
                 .precision = DGPML_SINGLE,
                 .integrator = s->integrator};
    for (int axis = 0; axis < s->dim; axis++) {
        box.upper[axis] = box.lower[axis] + h * box.elements[axis];
        box.layer[2 * axis] = box.layer[2 * axis + 1] = (flat ? 2 : 1) * h;
    }
    return box;
}

static void check(const shot *s) {
    setup box = box_for(s);
    dgpml_material *material = material_of(s);
    box.material = material;
    dgpml_solver *solver = make_solver(&box);
    dgpml_material_destroy(material);
    add_source(s, solver);
    const double x[] = {box.upper[0] - 1.3 * box.layer[1], 0.55, s->dim == 3 ? 0.3 : 0};
    size_t recording, samples;
    OK(dgpml_solver_add_receivers(solver, DGPML_VELOCITY_X, 1, x, INTERVAL, &recording));
    OK(dgpml_solver_advance(solver, 2 * DELAY + x[0] / (s->shear_speed > 0 ? 1.1 : SPEED)));
    double *trace = recording_of(solver, recording, &samples), *exact = exact_trace(s, x, samples);
    const double error = relative_difference(trace, exact, samples);
    print_message("%dD, source %d, power %g, Q %g: %.1e\n", s->dim, s->source, s->power, s->quality,
                  error);
    /* The leapfrog adds its own error of order 2. In 3D the mesh is coarse, to save time. */
    assert_below(error, s->integrator == DGPML_AUTO ? 1e-3 : s->dim == 2 ? 5e-3 : 2e-2);
    free(trace);
    free(exact);
    dgpml_solver_destroy(solver);
}

TEST(sources_in_a_lossy_fluid_match_the_closed_form) {
    const shot shots[] = {
        {2, VOLUME, 0, 0, 5, 5, DGPML_AUTO},     {2, VOLUME, 0, 0, 10, 10, DGPML_LEAPFROG},
        {2, FORCE, 0, 1.1, 10, 10, DGPML_AUTO},  {2, FORCE, 0, 2, 200, 200, DGPML_LEAPFROG},
        {2, MOMENT, 0, 1.5, 20, 20, DGPML_AUTO}, {2, MOMENT, 0, 0, 10, 10, DGPML_LEAPFROG},
        {2, BLOB, 0, 0, 10, 10, DGPML_AUTO},     {3, VOLUME, 0, 0, 10, 10, DGPML_LEAPFROG}};
    for (size_t k = 0; k < COUNT(shots); k++)
        check(&shots[k]);
}

TEST(sources_in_a_lossy_solid_match_the_closed_form) {
    const shot shots[] = {
        {2, VOLUME, 1.1, 0, 20, 10, DGPML_AUTO},   {2, VOLUME, 1.1, 0, 10, 30, DGPML_LEAPFROG},
        {2, FORCE, 1.1, 1.3, 20, 12, DGPML_AUTO},  {2, FORCE, 1.1, 0, 20, 10, DGPML_LEAPFROG},
        {2, MOMENT, 1.1, 0, 10, 30, DGPML_AUTO},   {2, MOMENT, 1.1, 1.1, 20, 10, DGPML_LEAPFROG},
        {2, BLOB, 1.1, 0, 20, 10, DGPML_LEAPFROG}, {3, MOMENT, 1.1, 0, 18, 10, DGPML_LEAPFROG}};
    for (size_t k = 0; k < COUNT(shots); k++)
        check(&shots[k]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sources_in_a_lossy_fluid_match_the_closed_form),
        cmocka_unit_test(sources_in_a_lossy_solid_match_the_closed_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
