/* What holds in any lossy medium: energy, the stable step, reciprocity, units and memory. */
#include "hills.h"
#include "media.h"

static dgpml_solver *solver_of(setup s, dgpml_material *material) {
    s.material = material;
    dgpml_solver *solver = make_solver(&s);
    dgpml_material_destroy(material);
    return solver;
}

static dgpml_attenuation law_of(double power, double top) {
    return (dgpml_attenuation){.size = sizeof(dgpml_attenuation),
                               .power = power,
                               .lowest_frequency = top / 10,
                               .highest_frequency = top,
                               .tolerance = 0.03};
}

/* These two take over `base`. */
static dgpml_material *with_loss(dgpml_material *base, dgpml_attenuation law, double loss,
                                 double shear_loss) {
    dgpml_material *material;
    OK(dgpml_material_create_lossy_uniform(base, &law, loss, shear_loss, &material));
    dgpml_material_destroy(base);
    return material;
}

/* Patches without loss lie next to a Q of 5, and P and S waves have nothing in common. */
static dgpml_material *with_random_grid(generator *g, dgpml_material *base, const setup *s,
                                        dgpml_sampling rule) {
    enum { N = 23 };
    static double quality[2][N * N * N];
    for (int i = 0; i < 2 * N * N * N; i++) {
        generator patch = {g->state + (uint64_t)(i / 3)};
        quality[i / (N * N * N)][i % (N * N * N)] = 5 * pow(draw_int(&patch, 0, 3), 3);
    }
    dgpml_grid grid = {.size = sizeof grid,
                       .dim = s->dim,
                       .order = DGPML_FIRST_AXIS_FASTEST,
                       .sampling = rule,
                       .shape = {N, N, N}};
    for (int axis = 0; axis < s->dim; axis++) {
        grid.origin[axis] = s->lower[axis];
        grid.spacing[axis] = (s->upper[axis] - s->lower[axis]) / (N - 1);
    }
    const dgpml_attenuation law = law_of(0, 2);
    dgpml_material *material;
    OK(dgpml_material_create_lossy_grid(base, &law, &grid, quality[0], quality[1], &material));
    dgpml_material_destroy(base);
    return material;
}

static dgpml_material *uniform(rock r) {
    dgpml_material *material;
    OK(r.shear_speed > 0
           ? dgpml_material_create_elastic_uniform(r.density, r.speed, r.shear_speed, &material)
           : dgpml_material_create_uniform(r.density, r.speed, &material));
    return material;
}

/* With nothing but the mechanisms astir no face has a jump, whose loss could hide a gain. */
static void stir_mechanisms(generator *g, dgpml_solver *solver, size_t lossless_size, size_t one) {
    double *q = zeros(size_of(solver));
    q[lossless_size + one % (size_of(solver) - lossless_size)] = draw(g, 1, 2);
    OK(dgpml_solver_set_state(solver, 0, size_of(solver), q));
    free(q);
}

TEST(energy_never_grows_in_any_lossy_medium_on_any_mesh) {
    generator g = {1};
    for (int trial = 0; trial < 96; trial++) {
        const int dim = 2 + trial % 2, rule = trial / 4 % 6;
        setup s = random_setup(&g, dim, draw_int(&g, 1, dim == 2 ? 6 : 2), 8 - 2 * dim, false);
        s.family = s.degree >= 5 ? DGPML_FITTED : s.family ? DGPML_GL : DGPML_GLL;
        s.integrator = trial % 5 < 2 ? DGPML_LEAPFROG : DGPML_LOW_STORAGE_RK;
        hills h;
        if (trial % 7 < 2)
            raise_hills(&g, 0.3, &h, &s);
        mixture m = {trial & 2 ? DGPML_ELASTIC : DGPML_ACOUSTIC,
                     {pow(10, draw(&g, 0, 2)), draw_int(&g, 0, 1) * 0.5, g.state},
                     draw_int(&g, 0, 2) * 0.2};
        dgpml_material *base = m.equation == DGPML_ELASTIC && trial % 3 == 0
                                   ? mixed_grid(&m, &s, DGPML_SAMPLE_PROJECTION)
                                   : mixed_material(&m);
        s.material = base;
        dgpml_solver *solver = make_solver(&s);
        const size_t lossless_size = size_of(solver);
        dgpml_solver_destroy(solver);
        solver = solver_of(s, rule > DGPML_SAMPLE_EFFECTIVE
                                  ? with_rough_loss(base, 0.03)
                                  : with_random_grid(&g, base, &s, (dgpml_sampling)rule));
        shake(&g, &s, solver);
        const double first = energy_of(solver);
        take_steps(solver, 20, stable_step_of(solver));
        assert_below(energy_of(solver), first);
        assert_below(energy_gain(solver), 1e-12);
        for (int k = 0; k < 8 && size_of(solver) > lossless_size; k++) {
            stir_mechanisms(&g, solver, lossless_size, (size_t)draw_int(&g, 0, 1 << 30));
            assert_true(energy_of(solver) >= 0);
            if (energy_of(solver) > 0)
                assert_below(energy_gain(solver), 1e-12);
        }
        dgpml_solver_destroy(solver);
    }
}

/* The mechanisms are slower than the mesh's waves, like them, or a hundred times as fast. */
TEST(the_stable_step_holds_for_every_integrator_and_any_rates) {
    generator g = {2};
    for (int trial = 0; trial < 54; trial++) {
        setup s = unit_box(2, draw_int(&g, 1, 5), 3);
        s.periodic[0] = s.periodic[1] = true;
        s.integrator = (dgpml_integrator)(DGPML_TAYLOR + trial % 6);
        s.degree = s.integrator <= DGPML_ADER ? 3 : s.degree;
        const double top = pow(30, trial / 6 % 3), power = floor(trial / 18.0);
        const rock r = {1, 1, draw_int(&g, 0, 1) * 0.6};
        const double loss = power == 0 ? 5 : M_PI / 20 * pow(top / sqrt(10), 1 - power);
        dgpml_solver *solver = solver_of(
            s, with_loss(uniform(r), law_of(power, top), loss, power == 0 ? loss : loss / 0.6));
        shake(&g, &s, solver);
        const double first = energy_of(solver);
        take_steps(solver, 100, stable_step_of(solver));
        assert_below(energy_of(solver), first);
        dgpml_solver_destroy(solver);
    }
}

TEST(long_runs_with_layers_decay) {
    generator g = {3};
    for (int trial = 0; trial < 8; trial++) {
        setup s = unit_box(2, 4, 6);
        s.layer[0] = s.layer[1] = s.layer[3] = 1.0 / 6;
        s.r[2] = trial & 4 ? -1 : 0;
        s.integrator = trial & 1 ? DGPML_LEAPFROG : DGPML_AUTO;
        const rock r = {1, 1, trial & 2 ? 0.55 : 0};
        dgpml_solver *solver = solver_of(
            s, with_loss(uniform(r), law_of(0, 8), trial % 3 ? 8 : 300, trial % 3 ? 5 : 200));
        shake(&g, &s, solver);
        double energy[3], *q[2];
        for (int k = 0; k < 3; k++) {
            OK(dgpml_solver_advance(solver, 30 * k));
            energy[k] = energy_of(solver);
        }
        /* Eddies stay, so it is the rate of change that must vanish. */
        q[0] = state_of(solver);
        OK(dgpml_solver_advance(solver, 60.3));
        q[1] = state_of(solver);
        assert_below(energy[1], energy[0]);
        assert_below(energy[2], energy[1]);
        assert_below(relative_difference(q[0], q[1], 3 * info_of(solver).nodes), 1e-2);
        free(q[0]);
        free(q[1]);
        dgpml_solver_destroy(solver);
    }
}

TEST(sources_and_receivers_are_reciprocal) {
    const dgpml_field fields[] = {DGPML_PRESSURE, DGPML_VELOCITY_Y, DGPML_STRESS_XX};
    for (int trial = 0; trial < 10; trial++) {
        setup s = unit_box(2, 3, 3);
        s.r[2] = -1;
        s.integrator = DGPML_RUNGE_KUTTA;
        mixture m = {trial < 4 ? DGPML_ACOUSTIC : DGPML_ELASTIC, {2, 0.5, (uint64_t)trial}, 0.2};
        dgpml_solver *solver = solver_of(s, with_rough_loss(mixed_material(&m), 0.03));
        const field_point a = {fields[trial % 2], {0.2, 0.15}};
        const field_point b = {fields[trial < 4 ? trial / 2 : trial % 3], {0.7, 0.8}};
        assert_below(reciprocity_error(solver, a, b, 200, 0.005), 1e-11);
        dgpml_solver_destroy(solver);
    }
}

/* One problem with the given units of length, speed and density, in those of the first. */
static double *trace_in_units(int kind, dgpml_precision precision, const double *unit,
                              size_t *samples) {
    const double length = unit[0], speed = unit[1], time = length / speed,
                 power = kind & 1 ? 1.4 : 0;
    setup s = unit_box(2, 3, 4);
    s.upper[0] = s.upper[1] = length;
    s.layer[1] = s.layer[3] = length / 4;
    s.precision = precision;
    s.integrator = kind % 3 ? DGPML_LEAPFROG : DGPML_RUNGE_KUTTA;
    dgpml_attenuation law = law_of(power, 8 / time);
    law.scale = pow(time, power) / length;
    dgpml_solver *solver =
        solver_of(s, with_loss(uniform((rock){unit[2], 1.5 * speed, kind & 2 ? speed : 0}), law,
                               power > 0 ? 0.05 : 20, power > 0 ? 0.1 : 15));
    const field_point from = {DGPML_PRESSURE, {0.3 * length, 0.6 * length}};
    const field_point to = {DGPML_VELOCITY_Y, {0.6 * length, 0.2 * length}};
    double *trace = trace_between(solver, from, to, 200, 0.005 * time, samples);
    for (size_t i = 0; i < *samples; i++)
        trace[i] *= length * time; /* The pulse has an area of 1. */
    dgpml_solver_destroy(solver);
    return trace;
}

TEST(single_precision_serves_for_rock_for_tissue_and_in_any_units) {
    const double units[][3] = {{1, 1, 1}, {3e4, 1e3, 2e3}, {1e-4, 1e3, 1e3}, {1e15, 1e-9, 1e30}};
    for (int kind = 0; kind < 4; kind++) {
        size_t samples;
        double *expected = trace_in_units(kind, DGPML_DOUBLE, units[0], &samples);
        for (size_t k = 0; k < COUNT(units); k++) {
            double *got = trace_in_units(kind, DGPML_SINGLE, units[k], &samples);
            assert_below(relative_difference(got, expected, samples), 2e-5);
            free(got);
        }
        free(expected);
    }
}

static int lossy_at_the_far_end(const double *x, const double *centre, double *quality,
                                double *shear_quality, void *user) {
    (void)x, (void)user;
    /* So slight that the layers and the units stay as they are. */
    *quality = *shear_quality = centre[0] > 39 ? 1e9 : centre[0] > 2 ? INFINITY : 0;
    return 0;
}

TEST(elements_without_loss_keep_their_bits_and_their_size) {
    for (int trial = 0; trial < 4; trial++) {
        setup s = unit_box(2, 2, 2);
        s.upper[0] = s.elements[0] = 40;
        s.layer[0] = 1;
        s.integrator = trial & 1 ? DGPML_LEAPFROG : DGPML_RUNGE_KUTTA;
        mixture m = {trial & 2 ? DGPML_ELASTIC : DGPML_ACOUSTIC, {2, 0.5, 1}, 0};
        dgpml_material *base = mixed_material(&m), *material;
        const dgpml_attenuation law = law_of(0, 1);
        OK(dgpml_material_create_lossy_function(base, &law, lossy_at_the_far_end, NULL, &material));
        dgpml_relaxation fit = {.size = sizeof fit};
        OK(dgpml_material_get_relaxation(material, &fit));
        dgpml_solver *solvers[] = {solver_of(s, base), solver_of(s, material)};
        assert_int_equal(info_of(solvers[1]).lossy_elements, 2);
        assert_int_equal(size_of(solvers[1]) - size_of(solvers[0]),
                         2 * 9 * fit.mechanisms * (trial & 2 ? 3 : 1));
        double seen[2][8];
        for (int k = 0; k < 2; k++) {
            add_gaussian_source(solvers[k], (double[]){1.5, 0.4}, 0, 0.1);
            take_steps(solvers[k], 10, 0.01);
            for (int i = 0; i < 8; i++)
                seen[k][i] = probe(solvers[k], DGPML_VELOCITY_X, (double[]){0.4 * i, 0.7});
            dgpml_solver_destroy(solvers[k]);
        }
        assert_same_signal(seen[0], seen[1], 8);
    }
}

static dgpml_status create_and_compare_memory(const dgpml_basis *basis, const dgpml_mesh *mesh,
                                              const dgpml_material *material, const dgpml_pml *pml,
                                              const dgpml_solver_options *options,
                                              dgpml_solver **solver) {
    size_t estimate;
    OK(dgpml_solver_estimate_memory(basis, mesh, material, pml, options, &estimate));
    OK(dgpml_solver_create(basis, mesh, material, pml, options, solver));
    assert_near((double)estimate / (double)info_of(*solver).bytes, 1, 0.1);
    return DGPML_OK;
}

static int sloping_quality(const double *x, const double *centre, double *quality,
                           double *shear_quality, void *user) {
    (void)centre, (void)user;
    *quality = *shear_quality = 20 + x[0];
    return 0;
}

TEST(the_estimate_of_memory_is_within_a_tenth) {
    for (int trial = 0; trial < 24; trial++) {
        const int dim = 2 + trial % 2;
        setup s = unit_box(dim, dim == 2 ? 4 : 2, dim == 2 ? 32 : 12);
        s.layer[0] = s.layer[3] = 0.25;
        s.integrator = DGPML_RUNGE_KUTTA;
        s.create = create_and_compare_memory;
        mixture m = {trial & 2 ? DGPML_ELASTIC : DGPML_ACOUSTIC, {3, 0, 1}, 0};
        dgpml_material *material,
            *base = trial & 4 ? mixed_material(&m) : uniform((rock){1, 2, trial & 2 ? 1 : 0});
        const dgpml_attenuation law = law_of(trial / 8 == 1, 1);
        const double loss = law.power > 0 ? 0.01 : 20;
        OK(trial < 16 ? dgpml_material_create_lossy_uniform(base, &law, loss, loss, &material)
                      : dgpml_material_create_lossy_function(base, &law, sloping_quality, NULL,
                                                             &material));
        dgpml_material_destroy(base);
        dgpml_solver_destroy(solver_of(s, material));
    }
}

static dgpml_status try_loss(setup s, rock r, dgpml_attenuation law, double loss,
                             double shear_loss) {
    dgpml_material *material = with_loss(uniform(r), law, loss, shear_loss);
    dgpml_solver *solver;
    s.material = material;
    s.integrator = DGPML_RUNGE_KUTTA;
    const dgpml_status status = try_solver(&s, &solver);
    dgpml_solver_destroy(solver);
    dgpml_material_destroy(material);
    return status;
}

/* With no loss in compression, Q of P waves is 4 times that of S waves in 2D, and 3 times in 3D. */
TEST(a_solid_takes_any_qualities_at_which_compression_loses_energy) {
    const rock r = {1, 2, 1};
    const double powers[] = {0, 1, 1.5, 2}, qualities[] = {5, 12, 40, 1000};
    for (int trial = 0; trial < 32; trial++) {
        const setup s = unit_box(2 + trial % 2, 1, 1);
        const double power = powers[trial / 2 % 4], shear = qualities[trial / 8], most = 6 - s.dim;
        dgpml_attenuation law = law_of(power, 3);
        law.reference_frequency = 1;
        law.least_quality = shear;
        const double ratios[] = {1, 2, most, 1.1 * most};
        for (size_t k = 0; k < COUNT(ratios); k++) {
            const double q = ratios[k] * shear;
            const dgpml_status status = power == 0
                                            ? try_loss(s, r, law, q, shear)
                                            : try_loss(s, r, law, M_PI / (2 * q), M_PI / shear);
            if (k < 3)
                OK(status);
            else
                REFUSED(status, DGPML_ERR_ARGUMENT, "P waves must lose more");
        }
    }
}

TEST(what_cannot_be_solved_is_refused_by_name) {
    const rock water = {1, 1, 0};
    setup s = unit_box(3, 1, 1);
    REFUSED(try_loss(s, water, (dgpml_attenuation){.size = sizeof(dgpml_attenuation)}, 20, 0),
            DGPML_ERR_ARGUMENT, "no band");
    REFUSED(try_loss(s, water, law_of(1, 1), M_PI / 3, 0), DGPML_ERR_ARGUMENT, "a Q of 3 at");
    /* Its relaxed bulk modulus would be negative. */
    REFUSED(try_loss(s, (rock){1, 1, 0.86}, law_of(0, 1), 5, 0), DGPML_ERR_ARGUMENT, "no passive");
    s.kernel = DGPML_KERNEL_BLAS;
    REFUSED(try_loss(s, water, law_of(0, 1), 20, 0), DGPML_ERR_UNSUPPORTED, "blas");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(energy_never_grows_in_any_lossy_medium_on_any_mesh),
        cmocka_unit_test(the_stable_step_holds_for_every_integrator_and_any_rates),
        cmocka_unit_test(long_runs_with_layers_decay),
        cmocka_unit_test(sources_and_receivers_are_reciprocal),
        cmocka_unit_test(single_precision_serves_for_rock_for_tissue_and_in_any_units),
        cmocka_unit_test(elements_without_loss_keep_their_bits_and_their_size),
        cmocka_unit_test(the_estimate_of_memory_is_within_a_tenth),
        cmocka_unit_test(a_solid_takes_any_qualities_at_which_compression_loses_energy),
        cmocka_unit_test(what_cannot_be_solved_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
