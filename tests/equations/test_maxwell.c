/* Maxwell's equations against their closed forms: dipoles, cavities, conductors and interfaces. */
#include "support.h"

#include <complex.h>

#define PI 3.14159265358979323846

/* The components of E, then those of H. */
enum { FIELDS = 6 };

typedef struct {
    double epsilon, mu, sigma;
} medium;

static const medium GLASS = {2.25, 1.2, 0};
static const medium VACUUM_SI = {8.8541878188e-12, 1.25663706127e-6, 0};

static double speed_of(medium m) {
    return 1 / sqrt(m.epsilon * m.mu);
}

/* What makes a component comparable with one of E. */
static double weight_of(medium m, int field) {
    return field < 3 ? 1 : sqrt(m.mu / m.epsilon);
}

static dgpml_field field_at(int field) {
    return (dgpml_field)(DGPML_ELECTRIC_X + field);
}

static double cross(const double *a, const double *b, int i) {
    return a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

static dgpml_solver *solver_in(medium m, setup description) {
    dgpml_material *material;
    OK(dgpml_material_create_maxwell_uniform(m.epsilon, m.mu, m.sigma, &material));
    description.material = material;
    dgpml_solver *solver = make_solver(&description);
    dgpml_material_destroy(material);
    return solver;
}

/* Advances from 0 to `t`. The leapfrog is only of order 2, so it takes half its stable step. */
static void run_to(dgpml_solver *solver, double t) {
    if (info_of(solver).integrator != DGPML_LEAPFROG) {
        OK(dgpml_solver_advance(solver, t));
        return;
    }
    const int steps = 2 * (int)ceil(t / stable_step_of(solver));
    take_steps(solver, steps, t / steps);
}

/* Dipoles */

typedef struct {
    int dim;
    medium medium;
    double wavelength; /* at the Ricker wavelet's peak frequency */
    dgpml_precision precision;
    dgpml_integrator integrator;
    bool magnetic;
} antenna;

static const double CURRENT[] = {0.6, -1, 0.8};

/* Adds `share` of the fields of a Hertzian dipole at the offset `x` from it. */
static void add_hertz(medium m, double frequency, const double *x, double t, double share,
                      double *fields) {
    const double c = speed_of(m), r = sqrt(x[0] * x[0] + x[1] * x[1] + x[2] * x[2]);
    const double n[] = {x[0] / r, x[1] / r, x[2] / r};
    const double since = t - r / c - 1.5 / frequency, a = pow(PI * frequency, 2);
    const double bell = exp(-a * since * since), charge = since * bell;
    const double g = (1 - 2 * a * since * since) * bell;
    const double rate = 2 * a * since * (2 * a * since * since - 3) * bell;
    const double along = n[0] * CURRENT[0] + n[1] * CURRENT[1] + n[2] * CURRENT[2];
    for (int i = 0; i < 3; i++) {
        const double near = (3 * n[i] * along - CURRENT[i]) * (charge / r + g / c) / (r * r);
        const double far = (n[i] * along - CURRENT[i]) * rate / (c * c * r);
        fields[i] += share * (near + far) / (4 * PI * m.epsilon);
        fields[3 + i] += share * cross(CURRENT, n, i) * (g / r + rate / c) / (4 * PI * r);
    }
}

/* A source in 2D is a line of dipoles. A magnetic one has the dual fields. */
static double radiated(const antenna *a, const double *offset, double t, int field) {
    const medium m = a->magnetic ? (medium){a->medium.mu, a->medium.epsilon, 0} : a->medium;
    const double frequency = speed_of(m) / a->wavelength, dz = a->wavelength / 10;
    double fields[FIELDS] = {0};
    if (a->dim == 3)
        add_hertz(m, frequency, offset, t, 1, fields);
    for (int i = -60; a->dim == 2 && i <= 60; i++)
        add_hertz(m, frequency, (double[]){offset[0], offset[1], i * dz}, t, dz, fields);
    return !a->magnetic ? fields[field] : field < 3 ? -fields[field + 3] : fields[field - 3];
}

/* The largest error of the six traces, each against its own peak. They last until the echoes of all
 * sides would have passed. */
static double radiation_error(antenna a) {
    enum { SAMPLES = 61 };
    const double unit = a.wavelength, period = unit / speed_of(a.medium), interval = period / 10;
    const double from[] = {0.75, 0.7, 0.8}, to[] = {1.45, 1.4, 1.35};
    double source[3] = {0}, receiver[3] = {0}, offset[3] = {0};
    setup box = unit_box(a.dim, 6, 4);
    for (int axis = 0; axis < a.dim; axis++) {
        box.upper[axis] = 2 * unit;
        box.layer[2 * axis] = box.layer[2 * axis + 1] = unit / 2;
        source[axis] = from[axis] * unit;
        receiver[axis] = to[axis] * unit;
        offset[axis] = receiver[axis] - source[axis];
    }
    box.precision = a.precision;
    box.integrator = a.integrator;
    box.dissipation = 1; /* so that the leapfrog has the flux of the others */
    dgpml_solver *solver = solver_in(a.medium, box);
    dgpml_wavelet *ricker;
    OK(dgpml_wavelet_create_ricker(1 / period, 1.5 * period, &ricker));
    const double minus_current[] = {-CURRENT[0], -CURRENT[1], -CURRENT[2]};
    OK(a.magnetic ? dgpml_solver_add_field_source(solver, source, ricker, DGPML_MAGNETIC_X, 3,
                                                  minus_current)
                  : dgpml_solver_add_dipole(solver, source, ricker, CURRENT));
    dgpml_wavelet_destroy(ricker);
    size_t recordings[FIELDS];
    for (int f = 0; f < FIELDS; f++)
        OK(dgpml_solver_add_receivers(solver, field_at(f), 1, receiver, interval, &recordings[f]));
    run_to(solver, (SAMPLES - 0.5) * interval);
    double error = 0, found[SAMPLES], exact[SAMPLES];
    for (int f = 0; f < FIELDS; f++) {
        OK(dgpml_solver_get_recording(solver, recordings[f], SAMPLES, found));
        for (int i = 0; i < SAMPLES; i++)
            exact[i] = radiated(&a, offset, i * interval, f);
        error = larger(error, relative_difference(found, exact, SAMPLES));
    }
    dgpml_solver_destroy(solver);
    return error;
}

TEST(a_line_of_dipoles_radiates_both_polarisations_into_the_layers) {
    assert_below(radiation_error((antenna){2, GLASS, .wavelength = 1}), 1e-2);
}

TEST(a_source_of_h_radiates_the_dual_fields) {
    assert_below(radiation_error((antenna){2, GLASS, 1, .magnetic = true}), 1e-2);
}

TEST(a_hertzian_dipole_has_its_near_and_far_fields) {
    assert_below(radiation_error((antenna){3, GLASS, .wavelength = 1}), 1e-2);
}

TEST(single_precision_takes_si_units_from_light_to_long_waves) {
    const double wavelengths[] = {5e-7, 0.3, 1e4};
    for (size_t i = 0; i < COUNT(wavelengths); i++)
        assert_below(
            radiation_error((antenna){2, VACUUM_SI, wavelengths[i], .precision = DGPML_SINGLE}),
            1e-2);
}

TEST(the_leapfrog_radiates_the_same_fields) {
    for (int dim = 2; dim <= 3; dim++)
        assert_below(
            radiation_error((antenna){dim, VACUUM_SI, 5e-7, DGPML_SINGLE, DGPML_LEAPFROG, false}),
            1e-2);
}

/* Fields that are known everywhere */

typedef double solution(const void *problem, const double *x, double t, int field);

typedef struct {
    solution *exact;
    const void *problem;
    int field;
} start;

static int starting_value(const double *x, double *value, void *user) {
    const start *s = user;
    *value = s->exact(s->problem, x, 0, s->field);
    return 0;
}

/* Runs from the solution to `t`, destroys the solver, and gives the relative error in the norm of
 * the energy of `m`, over |x| < `reach`. */
static double error_after(dgpml_solver *solver, solution *exact, const void *problem, medium m,
                          double t, double reach) {
    for (int f = 0; f < FIELDS; f++)
        OK(dgpml_solver_set_field(solver, field_at(f), starting_value,
                                  &(start){exact, problem, f}));
    run_to(solver, t);
    const size_t count = info_of(solver).nodes, dim = (size_t)info_of(solver).dim;
    double *nodes = zeros(dim * count), *weights = zeros(count), *values = zeros(count);
    OK(dgpml_solver_get_nodes(solver, count, nodes, weights));
    double error = 0, norm = 0;
    for (int f = 0; f < FIELDS; f++) {
        OK(dgpml_solver_get_values(solver, field_at(f), count, values));
        for (size_t i = 0; i < count; i++) {
            if (fabs(nodes[dim * i]) >= reach)
                continue;
            const double expected = exact(problem, nodes + dim * i, t, f);
            error += weights[i] * pow(weight_of(m, f) * (values[i] - expected), 2);
            norm += weights[i] * pow(weight_of(m, f) * expected, 2);
        }
    }
    free(nodes);
    free(weights);
    free(values);
    dgpml_solver_destroy(solver);
    return sqrt(error / norm);
}

/* Cavities */

typedef struct {
    int dim;
    medium medium;
    dgpml_quadrature family;
    dgpml_integrator integrator;
    bool magnetic_walls;
} cavity;

static const double EXTENT[] = {1.5, 1, 1.25};

/* The mode (2, 1, 1) of a box, or in 2D both of its modes (2, 1). A conductor damps it like an
 * oscillator, and a good one lets H creep out. */
static double cavity_mode(const void *problem, const double *x, double t, int field) {
    const cavity *c = problem;
    const medium m = c->magnetic_walls ? (medium){c->medium.mu, c->medium.epsilon, 0} : c->medium;
    const double sign = c->magnetic_walls && field < 3 ? -1 : 1;
    const int own = c->magnetic_walls ? (field + 3) % FIELDS : field, i = own % 3;
    const double k[] = {2 * PI / EXTENT[0], PI / EXTENT[1], c->dim == 3 ? PI / EXTENT[2] : 0};
    const double tilt[] = {0.3, -0.2, 0.25};
    const double e[] = {cross(k, tilt, 0), cross(k, tilt, 1), cross(k, tilt, 2)};
    double shape = own < 3 ? e[i] : -cross(k, e, i) / m.mu;
    for (int axis = 0; axis < (c->dim == 3 ? 3 : 2); axis++)
        shape *= (axis == i) == (own < 3) ? cos(k[axis] * x[axis]) : sin(k[axis] * x[axis]);
    const double gamma = m.sigma / (2 * m.epsilon);
    const double squared = (k[0] * k[0] + k[1] * k[1] + k[2] * k[2]) / (m.epsilon * m.mu);
    const double complex root = csqrt(gamma * gamma - squared);
    const double complex slow = root - gamma, fast = -root - gamma;
    const double complex history =
        own < 3 ? slow * cexp(slow * t) - fast * cexp(fast * t) : cexp(slow * t) - cexp(fast * t);
    return sign * shape * creal(history / (slow - fast));
}

static double cavity_error(cavity c, int degree, int elements) {
    setup box = unit_box(c.dim, degree, elements);
    memcpy(box.upper, EXTENT, sizeof EXTENT);
    for (int side = 0; side < 2 * c.dim; side++)
        box.r[side] = c.magnetic_walls ? 1 : -1;
    box.family = c.family;
    box.integrator = c.integrator;
    return error_after(solver_in(c.medium, box), cavity_mode, &c, c.medium, 2.2, INFINITY);
}

TEST(the_modes_of_a_cavity_converge_at_the_order_of_upwind_dg) {
    /* Theory proves degree + 1/2. */
    for (int dim = 2; dim <= 3; dim++)
        for (int degree = 2; degree <= 3; degree++) {
            const cavity c = {dim, GLASS, .family = DGPML_GL};
            assert_below(degree + 0.5,
                         log2(cavity_error(c, degree, 4) / cavity_error(c, degree, 8)));
        }
}

TEST(a_high_degree_gives_them_closely_on_either_nodes_and_with_magnetic_walls) {
    for (int i = 0; i < 4; i++) {
        const cavity c = {2 + i % 2, GLASS, i / 2 ? DGPML_GLL : DGPML_GL, DGPML_TAYLOR, i % 3 == 0};
        assert_below(cavity_error(c, 8, 2), 1e-5);
    }
}

TEST(a_conductor_damps_a_mode_and_a_good_one_lets_it_diffuse) {
    const double conductivities[] = {1.5, 40, 4000};
    for (int dim = 2; dim <= 3; dim++)
        for (size_t i = 0; i < COUNT(conductivities) - (dim == 3); i++) {
            cavity c = {dim, .medium = {GLASS.epsilon, GLASS.mu, conductivities[i]}};
            c.family = DGPML_GL;
            assert_below(cavity_error(c, 6, 2), 1e-3);
            c.integrator = DGPML_LEAPFROG;
            assert_below(cavity_error(c, 6, 2), 1e-3);
        }
}

/* An interface at x = 0 */

static const medium SIDES[] = {{1, 1, 0}, {4, 1.5, 0}};

/* A plane wave of unit period along y meets it at `*problem` radians. The polarisation of Ez and
 * that of Hz each have Fresnel's reflected and transmitted waves. */
static double fresnel(const void *problem, const double *x, double t, int field) {
    const double ky = 2 * PI, omega = ky * speed_of(SIDES[0]) / sin(*(const double *)problem);
    const bool of_ez = field == 2 || field == 3 || field == 4;
    double kx[2], inertia[2];
    for (int i = 0; i < 2; i++) {
        kx[i] = sqrt(pow(omega / speed_of(SIDES[i]), 2) - ky * ky);
        inertia[i] = of_ez ? SIDES[i].mu : SIDES[i].epsilon;
    }
    const double r =
        (kx[0] / inertia[0] - kx[1] / inertia[1]) / (kx[0] / inertia[0] + kx[1] / inertia[1]);
    const int side = x[0] > 0;
    const double amplitudes[] = {side ? 1 + r : 1, side ? 0 : r};
    double sum = 0;
    for (int wave = 0; wave < 2; wave++) {
        const double k[] = {wave ? -kx[side] : kx[side], ky, 0};
        const double across = cross(k, (double[]){0, 0, 1}, field % 3) / (omega * inertia[side]);
        const double share = field % 3 == 2 ? 1 : of_ez ? across : -across;
        sum += amplitudes[wave] * share * cos(k[0] * x[0] + ky * x[1] - omega * t);
    }
    return sum;
}

static int two_sides(const double *x, const double *centre, double *epsilon, double *mu,
                     double *sigma, void *user) {
    (void)x;
    (void)user;
    const medium m = SIDES[centre[0] > 0];
    *epsilon = m.epsilon;
    *mu = m.mu;
    *sigma = m.sigma;
    return 0;
}

TEST(an_interface_reflects_and_refracts_by_fresnels_coefficients) {
    const dgpml_grid grid = {.size = sizeof grid,
                             .dim = 2,
                             .order = DGPML_FIRST_AXIS_FASTEST,
                             .shape = {2, 1},
                             .origin = {-0.5, 0},
                             .spacing = {1, 1}};
    dgpml_material *materials[2];
    OK(dgpml_material_create_maxwell_function(two_sides, NULL, &materials[0]));
    OK(dgpml_material_create_maxwell_grid(&grid, (double[]){SIDES[0].epsilon, SIDES[1].epsilon},
                                          (double[]){SIDES[0].mu, SIDES[1].mu}, NULL,
                                          &materials[1]));
    const double angles[] = {0.7, 1.2};
    for (int i = 0; i < 2; i++) {
        /* What the ends of the strip disturb does not come within 0.5 of the interface in time. */
        const setup strip = {.dim = 2,
                             .degree = 8,
                             .family = DGPML_GL,
                             .elements = {28, 2},
                             .lower = {-4, 0},
                             .upper = {3, 1},
                             .periodic = {false, true},
                             .material = materials[i]};
        assert_below(error_after(make_solver(&strip), fresnel, &angles[i], SIDES[0], 1, 0.5), 1e-3);
        dgpml_material_destroy(materials[i]);
    }
}

static int unit_value(const double *x, double *value, void *user) {
    (void)x;
    (void)user;
    *value = 1;
    return 0;
}

TEST(fine_layers_are_capacitors_in_series_across_and_in_parallel_along) {
    enum { LAYERS = 400 };
    double epsilon[LAYERS], mu[LAYERS];
    for (int i = 0; i < LAYERS; i++) {
        epsilon[i] = i % 2 ? 1 : 9;
        mu[i] = i % 2 ? 3 : 1;
    }
    const dgpml_grid grid = {.size = sizeof grid,
                             .dim = 2,
                             .order = DGPML_FIRST_AXIS_FASTEST,
                             .shape = {1, LAYERS},
                             .origin = {0, 0.5 / LAYERS},
                             .spacing = {1, 1.0 / LAYERS}};
    dgpml_material *material;
    OK(dgpml_material_create_maxwell_grid(&grid, epsilon, mu, NULL, &material));
    setup box = unit_box(2, 3, 1);
    box.material = material;
    dgpml_solver *solver = make_solver(&box);
    const double means[FIELDS] = {5, 2 / (1 + 1.0 / 9), 5, 2, 2 / (1 + 1.0 / 3), 2};
    for (int f = 0; f < FIELDS; f++) {
        OK(dgpml_solver_reset(solver));
        OK(dgpml_solver_set_field(solver, field_at(f), unit_value, NULL));
        assert_near(2 * energy_of(solver), means[f], 1e-3);
    }
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(material);
}

/* Long runs */

/* A rod of dielectric along x. */
static int rod(const double *x, const double *centre, double *epsilon, double *mu, double *sigma,
               void *user) {
    (void)x;
    (void)user;
    *epsilon = centre[1] < 1 && centre[2] < 1 ? 12 : 1;
    *mu = 1;
    *sigma = 0;
    return 0;
}

static void add_sponge(dgpml_pml *pml) {
    OK(dgpml_pml_set_sponge(pml, DGPML_ALL_SIDES, 0.1));
}

/* A metal pipe with such a rod in a corner, and layers at its ends, just after a dipole's pulse. */
static dgpml_solver *loaded_waveguide(void (*adjust_pml)(dgpml_pml *)) {
    dgpml_material *material;
    dgpml_wavelet *ricker;
    OK(dgpml_material_create_maxwell_function(rod, NULL, &material));
    OK(dgpml_wavelet_create_ricker(0.4, 3.75, &ricker));
    dgpml_solver *solver = make_solver(&(setup){.dim = 3,
                                                .degree = 3,
                                                .family = DGPML_GL,
                                                .elements = {4, 2, 2},
                                                .upper = {4, 2, 2},
                                                .material = material,
                                                .r = {-1, -1, -1, -1, -1, -1},
                                                .layer = {1, 1},
                                                .adjust_pml = adjust_pml});
    OK(dgpml_solver_add_dipole(solver, (double[]){1.7, 1.4, 1.3}, ricker, CURRENT));
    dgpml_wavelet_destroy(ricker);
    dgpml_material_destroy(material);
    OK(dgpml_solver_advance(solver, 8));
    return solver;
}

TEST(a_loaded_waveguide_grows_in_a_layer_and_the_sponge_that_is_advised_cures_it) {
    dgpml_solver *plain = loaded_waveguide(NULL), *cured = loaded_waveguide(add_sponge);
    const double energy = energy_of(cured);
    REFUSED(dgpml_solver_advance(plain, 600), DGPML_ERR_UNSTABLE, "sponge of 0.1");
    OK(dgpml_solver_advance(cured, 600));
    assert_below(energy_of(cured), 1e-6 * energy);
    dgpml_solver_destroy(plain);
    dgpml_solver_destroy(cured);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_of_dipoles_radiates_both_polarisations_into_the_layers),
        cmocka_unit_test(a_source_of_h_radiates_the_dual_fields),
        cmocka_unit_test(a_hertzian_dipole_has_its_near_and_far_fields),
        cmocka_unit_test(single_precision_takes_si_units_from_light_to_long_waves),
        cmocka_unit_test(the_leapfrog_radiates_the_same_fields),
        cmocka_unit_test(the_modes_of_a_cavity_converge_at_the_order_of_upwind_dg),
        cmocka_unit_test(a_high_degree_gives_them_closely_on_either_nodes_and_with_magnetic_walls),
        cmocka_unit_test(a_conductor_damps_a_mode_and_a_good_one_lets_it_diffuse),
        cmocka_unit_test(an_interface_reflects_and_refracts_by_fresnels_coefficients),
        cmocka_unit_test(fine_layers_are_capacitors_in_series_across_and_in_parallel_along),
        cmocka_unit_test(
            a_loaded_waveguide_grows_in_a_layer_and_the_sponge_that_is_advised_cures_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
