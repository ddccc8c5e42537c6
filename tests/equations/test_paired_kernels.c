/* The kernels that serve any equation: the fast ones against the reference, and all against plane
 * waves and the acoustic kernels. */
#include "hills.h"
#include "media.h"

static void shift_layers(dgpml_pml *pml) {
    OK(dgpml_pml_set_shift(pml, DGPML_ALL_SIDES & ~DGPML_Y_LOW, 0.7));
}

static void add_sponges(dgpml_pml *pml) {
    shift_layers(pml);
    OK(dgpml_pml_set_sponge(pml, DGPML_X_LOW | DGPML_Y_LOW | DGPML_Z_HIGH, 0.3));
}

static void add_sponges_and_stretch(dgpml_pml *pml) {
    add_sponges(pml);
    OK(dgpml_pml_set_stretch(pml, DGPML_X_HIGH | DGPML_Y_LOW | DGPML_Z_LOW, 7));
}

/* The operator applied to a random state, followed by that state after a step with a source. */
static double *exercise(const setup *description, uint64_t seed, size_t *count) {
    generator g = {seed};
    dgpml_solver *solver = make_solver(description);
    dgpml_wavelet *wavelet;
    OK(dgpml_wavelet_create_gaussian(0, 0.5, &wavelet));
    double corner[3];
    memcpy(corner, description->upper, sizeof corner);
    OK(dgpml_solver_bend_points(solver, 1, corner));
    OK(dgpml_solver_add_field_source(solver, corner, wavelet,
                                     info_of(solver).equation == DGPML_MAXWELL ? DGPML_ELECTRIC_Z
                                                                               : DGPML_PRESSURE,
                                     2, (double[]){0.01, -0.02}));
    dgpml_wavelet_destroy(wavelet);
    *count = size_of(solver);
    double *q = random_state(&g, solver), *results = zeros(2 * *count);
    OK(dgpml_solver_set_state(solver, 0, *count, q));
    OK(dgpml_solver_rhs(solver, 0.1, *count, q, results));
    if (description->integrator != DGPML_LEAPFROG)
        OK(dgpml_solver_set_integrator(solver, description->integrator, 3));
    take_steps(solver, 1, stable_step_of(solver));
    OK(dgpml_solver_get_state(solver, *count, results + *count));
    dgpml_solver_destroy(solver);
    free(q);
    return results;
}

/* All but that of BLAS, which comes last. */
static int paired_kernels(dgpml_kernel kernels[8]) {
    const int count = available_kernels(kernels);
    return count - (kernels[count - 1] == DGPML_KERNEL_BLAS);
}

TEST(every_kernel_agrees_with_the_reference_for_every_equation_and_degree) {
    dgpml_kernel kernels[8];
    const int kernel_count = paired_kernels(kernels);
    generator g = {1};
    /* An emulator takes each dimension and degree once, with the equations in turn. */
    const bool emulated = getenv("DGPML_TEST_EMULATED");
    for (int trial = 0; trial < 2 * 12 * 3; trial++) {
        const int dim = 2 + trial % 2, degree = 1 + trial / 2 % 12;
        if ((emulated || (dim == 3 && degree > 5)) && trial % 3 != trial / 24)
            continue;
        const int most_elements = dim == 2 ? (degree < 5 ? 12 : 5) : degree < 3 ? 5 : 2;
        setup s = random_setup(&g, dim, degree, most_elements, true);
        mixture m = {(dgpml_equation)(trial / 24), {4, draw_int(&g, 0, 2) / 2.0, g.state}, 0.25};
        dgpml_material *material = mixed_material(&m);
        s.material = material;
        s.family = degree >= 5 && trial % 5 < 2 ? DGPML_FITTED : s.family ? DGPML_GL : DGPML_GLL;
        const int scheme = draw_int(&g, 0, 3),
                  options = draw_int(&g, m.equation == DGPML_ACOUSTIC, 3);
        s.integrator = scheme == 0 ? DGPML_ADER : scheme == 1 ? DGPML_TAYLOR : DGPML_LEAPFROG;
        s.adjust_pml = options == 0   ? NULL
                       : options == 1 ? shift_layers
                       : scheme > 1   ? add_sponges
                                      : add_sponges_and_stretch;
        if (trial % 7 == 0) {
            s.periodic[1] = true;
            s.layer[2] = s.layer[3] = 0;
        }
        compare_kernels(s, kernels, kernel_count, exercise, g.state);
        dgpml_material_destroy(material);
    }
}

TEST(they_agree_on_bent_meshes_too) {
    dgpml_kernel kernels[8];
    const int kernel_count = paired_kernels(kernels);
    generator g = {2};
    /* Acoustics has bent kernels of its own from degree 6 to 9. */
    static const int DEGREES[3][4] = {{3, 6, 7, 9}, {1, 2, 5, 8}, {1, 3, 4, 6}};
    for (int trial = 0; trial < 2 * 4 * 3; trial += getenv("DGPML_TEST_EMULATED") ? 5 : 1) {
        const int dim = 2 + trial % 2, degree = DEGREES[trial / 8][trial / 2 % 4];
        setup s = random_setup(&g, dim, degree,
                               dim == 2     ? 7
                               : degree < 4 ? 4
                                            : 2,
                               dim == 2 || degree < 4);
        hills h;
        raise_hills(&g, 0.2, &h, &s);
        mixture m = {(dgpml_equation)(trial / 8), {4, 0.5, g.state}, 0.25};
        dgpml_material *material = mixed_material(&m);
        s.material = material;
        s.family = degree >= 7 ? DGPML_FITTED : s.family ? DGPML_GL : DGPML_GLL;
        s.integrator = degree % 5 == 3 || degree == 2 ? DGPML_TAYLOR : DGPML_LEAPFROG;
        s.adjust_pml = trial % 3 ? NULL : add_sponges;
        compare_kernels(s, kernels, kernel_count, exercise, g.state);
        dgpml_material_destroy(material);
    }
}

TEST(and_with_relaxation) {
    dgpml_kernel kernels[8];
    const int kernel_count = paired_kernels(kernels);
    generator g = {3};
    for (int trial = 0; trial < 24; trial += getenv("DGPML_TEST_EMULATED") ? 5 : 1) {
        const int dim = 2 + trial % 2,
                  degree = trial % 3 == 0 ? 6 : draw_int(&g, 1, dim == 2 ? 9 : 3);
        setup s = random_setup(&g, dim, degree, dim == 2 ? 6 : degree < 4 ? 4 : 2, trial % 6 != 3);
        hills h;
        if (trial % 12 >= 6 || trial == 3)
            raise_hills(&g, 0.2, &h, &s);
        mixture m = {(dgpml_equation)(trial / 12), {4, 0.5, g.state}, 0.25};
        dgpml_material *material = with_rough_loss(mixed_material(&m), pow(0.3, trial % 7));
        s.material = material;
        s.family = s.family ? DGPML_GL : DGPML_GLL;
        s.integrator = trial % 3 == 1 ? DGPML_TAYLOR : DGPML_LEAPFROG;
        s.adjust_pml = trial % 5 == 4 ? add_sponges : NULL;
        compare_kernels(s, kernels, kernel_count, exercise, g.state);
        dgpml_material_destroy(material);
    }
}

static int no_shear(const double *x, const double *centre, double *density, double *speed,
                    double *shear_speed, void *user) {
    *shear_speed = 0;
    return rough_medium(x, centre, density, speed, user);
}

static dgpml_solver *short_run(const setup *s) {
    dgpml_solver *solver = make_solver(s);
    size_t recording;
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, s->lower, 0.01, &recording));
    shake(&(generator){2}, s, solver);
    take_steps(solver, 3, stable_step_of(solver));
    return solver;
}

TEST(an_elastic_material_without_shear_gives_the_bits_of_acoustics) {
    generator g = {3};
    for (int trial = 0; trial < 8; trial++) {
        setup s = random_setup(&g, 2 + trial % 2, 2 + trial / 2, 4, true);
        roughness rough = {4, 0.5, g.state};
        s.family = DGPML_GL;
        s.medium = rough_medium;
        s.user = &rough;
        s.precision = (dgpml_precision)(trial / 4);
        s.integrator = trial & 2 ? DGPML_LEAPFROG : DGPML_AUTO;
        dgpml_material *material;
        OK(dgpml_material_create_elastic_function(no_shear, &rough, &material));
        dgpml_solver *acoustic = short_run(&s);
        s.material = material;
        dgpml_solver *elastic = short_run(&s);
        assert_same_run(acoustic, elastic);
        assert_int_equal(info_of(elastic).fluid_elements, info_of(elastic).elements);
        dgpml_solver_destroy(acoustic);
        dgpml_solver_destroy(elastic);
        dgpml_material_destroy(material);
    }
}

static void shift_by_next_to_nothing(dgpml_pml *pml) {
    OK(dgpml_pml_set_shift(pml, DGPML_ALL_SIDES, 1e-30));
}

TEST(the_layer_of_the_paired_kernels_is_that_of_the_acoustic_ones) {
    generator g = {4};
    for (int dim = 2; dim <= 3; dim++) {
        setup s = unit_box(dim, 3, 3);
        for (int side = 0; side < 2 * dim; side++)
            s.layer[side] = draw(&g, 0.2, 0.4);
        dgpml_solver *own = short_run(&s);
        s.adjust_pml = shift_by_next_to_nothing;
        dgpml_solver *paired = short_run(&s);
        assert_true(size_of(paired) > size_of(own));
        double *expected = state_of(own), *got = state_of(paired);
        assert_below(relative_difference(got, expected, info_of(own).nodes), 1e-12);
        free(expected);
        free(got);
        dgpml_solver_destroy(own);
        dgpml_solver_destroy(paired);
    }
}

/* A field is its amplitude times sin(2 pi (k . x - |k| speed t)). */
typedef struct {
    double k[3], speed, amplitude[DGPML_MAGNETIC_Z + 1];
    dgpml_field field;
    double t;
} plane_wave;

static int wave_value(const double *x, double *value, void *user) {
    const plane_wave *w = user;
    const double phase = w->k[0] * x[0] + w->k[1] * x[1] + w->k[2] * x[2] -
                         hypot(hypot(w->k[0], w->k[1]), w->k[2]) * w->speed * w->t;
    *value = w->amplitude[w->field] * sin(2 * M_PI * phase);
    return 0;
}

static const rock GRANITE = {1.3, 2, 1.1};
static const double PERMITTIVITY = 0.4, PERMEABILITY = 1.7;
typedef enum { P_WAVE, S_WAVE, LIGHT } wave_kind;

static plane_wave wave_of(wave_kind kind, int dim) {
    plane_wave w = {.k = {1, -1, dim == 3}};
    const double n[] = {1 / sqrt(dim), -1 / sqrt(dim), (dim == 3) / sqrt(dim)};
    const double across[2][3] = {{1, 1, kind == LIGHT ? 0.7 : 0}, {3, 1, -2}};
    const double *v = kind == P_WAVE ? n : across[dim - 2];
    const double mu = GRANITE.density * pow(GRANITE.shear_speed, 2);
    const double lambda = GRANITE.density * pow(GRANITE.speed, 2) - 2 * mu;
    w.speed = kind == P_WAVE   ? GRANITE.speed
              : kind == S_WAVE ? GRANITE.shear_speed
                               : 1 / sqrt(PERMITTIVITY * PERMEABILITY);
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        if (kind == LIGHT) {
            w.amplitude[DGPML_ELECTRIC_X + i] = v[i];
            w.amplitude[DGPML_MAGNETIC_X + i] =
                (n[j] * v[k] - n[k] * v[j]) / PERMEABILITY / w.speed;
        } else if (i < dim) {
            w.amplitude[DGPML_VELOCITY_X + i] = v[i];
            w.amplitude[DGPML_STRESS_XX + i] =
                -(lambda * (kind == P_WAVE) + 2 * mu * n[i] * v[i]) / w.speed;
            w.amplitude[DGPML_STRESS_XY + i + j - 1] = -mu * (n[i] * v[j] + n[j] * v[i]) / w.speed;
        }
    }
    return w;
}

/* The largest at the nodes, over the largest amplitude. */
static double wave_error(wave_kind kind, int dim, int elements) {
    dgpml_material *material;
    OK(kind == LIGHT
           ? dgpml_material_create_maxwell_uniform(PERMITTIVITY, PERMEABILITY, 0, &material)
           : dgpml_material_create_elastic_uniform(GRANITE.density, GRANITE.speed,
                                                   GRANITE.shear_speed, &material));
    setup s = unit_box(dim, 4, elements);
    s.periodic[0] = s.periodic[1] = s.periodic[2] = true;
    s.material = material;
    dgpml_solver *solver = make_solver(&s), *exact = make_solver(&s);
    plane_wave w = wave_of(kind, dim);
    for (w.field = 0; w.field <= DGPML_MAGNETIC_Z; w.field++) {
        for (int later = 0; w.amplitude[w.field] != 0 && later < 2; later++) {
            w.t = 0.3 * later;
            OK(dgpml_solver_set_field(later ? exact : solver, w.field, wave_value, &w));
        }
    }
    OK(dgpml_solver_advance(solver, w.t));
    double *got = state_of(solver), *expected = state_of(exact);
    const double error = relative_difference(got, expected, size_of(solver));
    free(got);
    free(expected);
    dgpml_solver_destroy(solver);
    dgpml_solver_destroy(exact);
    dgpml_material_destroy(material);
    return error;
}

TEST(oblique_plane_waves_converge_at_the_order_of_the_basis) {
    for (int dim = 2; dim <= 3; dim++) {
        for (wave_kind kind = P_WAVE; kind <= LIGHT; kind++) {
            const double coarse = wave_error(kind, dim, 3), fine = wave_error(kind, dim, 6);
            print_message("%dD, wave %d: %.1e, order %.2f\n", dim, kind, fine, log2(coarse / fine));
            assert_below(fine, 1e-4);
            assert_below(4.5, log2(coarse / fine));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_agrees_with_the_reference_for_every_equation_and_degree),
        cmocka_unit_test(they_agree_on_bent_meshes_too),
        cmocka_unit_test(and_with_relaxation),
        cmocka_unit_test(an_elastic_material_without_shear_gives_the_bits_of_acoustics),
        cmocka_unit_test(the_layer_of_the_paired_kernels_is_that_of_the_acoustic_ones),
        cmocka_unit_test(oblique_plane_waves_converge_at_the_order_of_the_basis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
