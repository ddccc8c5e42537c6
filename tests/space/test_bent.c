/* What bending must keep: constant states, the energy identity, reciprocity, layers that absorb,
 * and the same bits on any threads. */
#include "hills.h"
#include "media.h"

static int constant(const double *x, double *value, void *user) {
    (void)x;
    *value = *(double *)user;
    return 0;
}

static int wave(const double *x, size_t k, double *height, void *user) {
    const int *dim = user;
    *height = (double)(k + 1) / 3 +
              0.1 * sin(2 * M_PI * x[0] + (double)k) * (*dim == 3 ? cos(2 * M_PI * x[1]) : 1);
    return 0;
}

TEST(a_constant_state_stays_constant) {
    generator g = {1};
    for (int trial = 0; trial < 12; trial++) {
        setup s = unit_box(2 + trial % 2, 2 + trial % 5, 3);
        s.family = trial % 4 < 2 ? DGPML_GL : DGPML_GLL;
        s.periodic[0] = s.periodic[1] = s.periodic[2] = true;
        s.surfaces = 2;
        s.faces[0] = 1;
        s.faces[1] = 2;
        s.surface = wave;
        s.surface_user = &s.dim;
        dgpml_material *material;
        OK(trial < 4   ? dgpml_material_create_uniform(2, 3, &material)
           : trial < 8 ? dgpml_material_create_elastic_uniform(2, 3, 1.5, &material)
                       : dgpml_material_create_maxwell_uniform(2, 3, 0, &material));
        s.material = material;
        dgpml_solver *solver = make_solver(&s);
        assert_int_equal(info_of(solver).bent_elements, info_of(solver).elements);
        for (unsigned field = 0; field <= DGPML_MAGNETIC_Z; field++)
            if (info_of(solver).fields >> field & 1)
                OK(dgpml_solver_set_field(solver, field, constant, &(double){draw(&g, 1, 2)}));
        double *q = state_of(solver);
        assert_signal(q, size_of(solver));
        OK(dgpml_solver_rhs(solver, 0, size_of(solver), q, q));
        assert_below(peak_of(q, size_of(solver)), 1e-10);
        free(q);
        dgpml_solver_destroy(solver);
        dgpml_material_destroy(material);
    }
}

static dgpml_solver *random_bent_solver(generator *g, int trial, dgpml_integrator integrator) {
    const int dim = 2 + trial % 2, degree = draw_int(g, 1, dim == 2 ? 9 : 6);
    setup s = random_setup(g, dim, degree, dim == 2 ? 4 : 2, false);
    hills h;
    raise_hills(g, draw(g, 0.05, 0.35), &h, &s);
    mixture m = {
        (dgpml_equation)(trial % 3), {trial % 5 ? 4 : 1, trial % 4 ? 1 : 0.5, g->state}, 0.25};
    dgpml_material *material =
        trial % 7 ? mixed_material(&m) : mixed_grid(&m, &s, DGPML_SAMPLE_EFFECTIVE);
    s.material = material;
    s.family = degree >= 5 && trial % 4 < 2 ? DGPML_FITTED : s.family ? DGPML_GL : DGPML_GLL;
    s.integrator = integrator;
    dgpml_solver *solver = make_solver(&s);
    dgpml_material_destroy(material);
    shake(g, &s, solver);
    return solver;
}

/* The energy is quadratic, so a central difference gives its rate exactly. */
static double energy_rate(dgpml_solver *solver) {
    const size_t count = size_of(solver);
    const double dt = stable_step_of(solver) / 20;
    double *q = state_of(solver), *rate = zeros(count), energies[2];
    OK(dgpml_solver_rhs(solver, 0, count, q, rate));
    for (int k = 0; k < 2; k++) {
        for (size_t i = 0; i < count; i++)
            q[i] += (k ? -2 : 1) * dt * rate[i];
        OK(dgpml_solver_set_state(solver, 0, count, q));
        energies[k] = energy_of(solver);
    }
    free(q);
    free(rate);
    return (energies[0] - energies[1]) / (energies[0] + energies[1]);
}

TEST(energy_never_grows_on_randomly_bent_meshes) {
    generator g = {2};
    for (int trial = 0; trial < 36; trial++) {
        dgpml_solver *solver = random_bent_solver(&g, trial, DGPML_AUTO);
        for (int step = 0; step < 12; step++) {
            const double before = energy_of(solver);
            take_steps(solver, 1, stable_step_of(solver));
            assert_below(energy_of(solver), before * (1 + 1e-12));
        }
        assert_below(energy_rate(solver), 1e-13);
        dgpml_solver_destroy(solver);
    }
}

TEST(the_leapfrog_is_stable_at_its_step) {
    generator g = {3};
    for (int trial = 0; trial < 36; trial++) {
        dgpml_solver *solver = random_bent_solver(&g, trial, DGPML_LEAPFROG);
        const double start = energy_of(solver);
        take_steps(solver, 20, stable_step_of(solver));
        assert_below(energy_of(solver), start);
        dgpml_solver_destroy(solver);
    }
}

/* Both are slack in shear but stiff otherwise, and a bent face mixes the two. */
TEST(the_step_is_stable_in_mud_and_in_fine_mixtures_of_fluid_and_solid) {
    generator g = {7};
    for (int trial = 0; trial < 120; trial++) {
        const int dim = 2 + trial % 2;
        setup s = random_setup(&g, dim, draw_int(&g, 1, dim == 2 ? 6 : 2), 8 - 2 * dim, false);
        s.family = s.degree >= 5 ? DGPML_FITTED : s.family ? DGPML_GL : DGPML_GLL;
        s.integrator = trial % 3 ? DGPML_LEAPFROG : DGPML_LOW_STORAGE_RK;
        hills h;
        raise_hills(&g, draw(&g, 0.02, 0.35), &h, &s);
        mixture m = {DGPML_ELASTIC, {pow(10, draw(&g, 0, 2)), 0.5, g.state}, draw(&g, 0, 0.4)};
        two_rocks mud = {.before = {1, 1, pow(10, draw(&g, -4, -1))}, .level = INFINITY};
        dgpml_material *material = trial % 5 == 0   ? mixed_material(&m)
                                   : trial % 5 == 1 ? two_rock_material(&mud)
                                                    : mixed_grid(&m, &s, DGPML_SAMPLE_PROJECTION);
        s.material = material;
        dgpml_solver *solver = make_solver(&s);
        shake(&g, &s, solver);
        const double start = energy_of(solver);
        take_steps(solver, 10, stable_step_of(solver));
        assert_below(energy_of(solver), start);
        dgpml_solver_destroy(solver);
        dgpml_material_destroy(material);
    }
}

TEST(a_source_on_a_hill_and_a_receiver_under_it_can_change_places) {
    /* Of the leapfrog's fields, only those like the pressure are reciprocal to rounding. */
    static const dgpml_field FIELDS[6][2] = {
        {DGPML_VELOCITY_X, DGPML_VELOCITY_Y}, {DGPML_VELOCITY_Y, DGPML_VELOCITY_X},
        {DGPML_MAGNETIC_X, DGPML_MAGNETIC_Y}, {DGPML_PRESSURE, DGPML_PRESSURE},
        {DGPML_STRESS_XX, DGPML_STRESS_YY},   {DGPML_ELECTRIC_X, DGPML_ELECTRIC_Y}};
    generator g = {4};
    for (int trial = 0; trial < 12; trial++) {
        setup s = unit_box(2 + trial % 2, trial % 2 ? 3 : 6, 2);
        s.family = trial % 4 ? DGPML_GL : DGPML_FITTED;
        s.integrator = trial < 6 ? DGPML_AUTO : DGPML_LEAPFROG;
        for (int side = 0; side < 2 * s.dim; side++)
            s.r[side] = side == 2 * s.dim - 2 ? -1 : 1;
        hills h;
        raise_hills(&g, 0.25, &h, &s);
        mixture m = {(dgpml_equation)(trial % 3), {2, 0.5, g.state}, 0.1};
        dgpml_material *material = mixed_material(&m);
        s.material = material;
        dgpml_solver *solver = make_solver(&s);
        double points[] = {0.3, 0.4, 0.7, 0.6, 0.55, 0.35};
        points[s.dim - 1] = s.faces[0] / 2.0;
        OK(dgpml_solver_bend_points(solver, 2, points));
        const dgpml_field *fields = FIELDS[trial % 3 + trial / 6 * 3];
        const double *x = points, *y = points + s.dim;
        const field_point a = {fields[0], {x[0], x[1], x[2]}}, b = {fields[1], {y[0], y[1], y[2]}};
        assert_below(reciprocity_error(solver, a, b, 40, stable_step_of(solver)), 1e-12);
        dgpml_solver_destroy(solver);
        dgpml_material_destroy(material);
    }
}

/* A top that is level across each layer, and an edge that stays where it is above the lowest. */
static int land(const double *x, size_t k, double *height, void *user) {
    const setup *s = user;
    double phase = 0;
    for (int axis = 0; axis < s->dim - 1; axis++)
        phase += (1.3 - axis / 2.0) * fmin(fmax(x[axis], 1), s->upper[axis] - 1);
    *height = k ? s->faces[1] : 0.4 * sin(phase);
    return 0;
}

static void describe_land(int dim, int degree, int across, setup *s) {
    *s = unit_box(dim, degree, across);
    s->elements[dim - 1] = 3;
    for (int axis = 0; axis < dim; axis++) {
        s->upper[axis] = s->elements[axis];
        s->layer[2 * axis] = axis < dim - 1;
        s->layer[2 * axis + 1] = 1;
    }
    s->r[2 * dim - 2] = -1;
    s->tolerance = 1e-4;
    s->surfaces = 2;
    s->faces[1] = 2;
    s->surface = land;
    s->surface_user = s;
}

static dgpml_material *uniform_material(dgpml_equation equation) {
    dgpml_material *material;
    OK(equation == DGPML_ACOUSTIC  ? dgpml_material_create_uniform(1, 1, &material)
       : equation == DGPML_ELASTIC ? dgpml_material_create_elastic_uniform(1, 1, 0.55, &material)
                                   : dgpml_material_create_maxwell_uniform(1, 1, 0, &material));
    return material;
}

/* What stays is at rest, so it is the motion that has to die out. */
static double motion_of(dgpml_solver *solver) {
    const size_t count = size_of(solver);
    double *q = state_of(solver);
    OK(dgpml_solver_rhs(solver, 0, count, q, q));
    const double motion = peak_of(q, count);
    free(q);
    return motion;
}

TEST(noise_under_hills_dies_out_in_the_layers) {
    generator g = {5};
    for (int trial = 0; trial < 9; trial++) {
        setup s;
        describe_land(trial < 6 ? 2 : 3, trial < 3 ? 8 : trial < 6 ? 4 : 2, trial < 6 ? 6 : 4, &s);
        s.family = trial < 3 ? DGPML_FITTED : DGPML_GL;
        s.integrator = trial / 3 == 1 ? DGPML_AUTO : DGPML_LEAPFROG;
        dgpml_material *material = uniform_material((dgpml_equation)(trial % 3));
        s.material = material;
        dgpml_solver *solver = make_solver(&s);
        shake(&g, &s, solver);
        const double start = motion_of(solver);
        OK(dgpml_solver_advance(solver, 100));
        const double halfway = motion_of(solver);
        OK(dgpml_solver_advance(solver, 300));
        assert_below(motion_of(solver), fmin(halfway, start / 100));
        dgpml_solver_destroy(solver);
        dgpml_material_destroy(material);
    }
}

static int ridge(const double *x, size_t k, double *height, void *user) {
    (void)k;
    (void)user;
    *height = 0.4 * sin(2 * x[0]);
    return 0;
}

/* The trace in a channel under a ridge that runs along y, into layers from |y| = `reach` on. */
static double *trace_along_ridge(dgpml_equation equation, int reach, size_t *samples) {
    setup s = unit_box(3, 4, 1);
    s.elements[1] = 2 * (reach + 2);
    s.upper[1] = reach + 2;
    s.lower[1] = -s.upper[1];
    s.layer[2] = s.layer[3] = 2;
    s.tolerance = 1e-4;
    s.r[4] = -1;
    s.surfaces = 1;
    s.surface = ridge;
    dgpml_material *material = uniform_material(equation);
    s.material = material;
    dgpml_solver *solver = make_solver(&s);
    dgpml_material_destroy(material);
    const dgpml_field field = equation == DGPML_MAXWELL ? DGPML_ELECTRIC_Z : DGPML_VELOCITY_Z;
    dgpml_wavelet *wavelet;
    size_t recording;
    OK(dgpml_wavelet_create_ricker(0.4, 3, &wavelet));
    OK(dgpml_solver_add_field_source(solver, (double[]){0.5, -0.5, 0.6}, wavelet, field, 1,
                                     &(double){1}));
    OK(dgpml_solver_add_receivers(solver, field, 1, (double[]){0.4, 0.6, 0.7}, 0.1, &recording));
    OK(dgpml_solver_advance(solver, 8));
    double *trace = recording_of(solver, recording, samples);
    dgpml_wavelet_destroy(wavelet);
    dgpml_solver_destroy(solver);
    return trace;
}

TEST(a_layer_is_matched_to_a_ridge_that_runs_into_it) {
    for (dgpml_equation equation = DGPML_ACOUSTIC; equation <= DGPML_MAXWELL; equation++) {
        size_t samples;
        double *near = trace_along_ridge(equation, 1, &samples);
        double *far = trace_along_ridge(equation, 4, &samples);
        assert_below(relative_difference(near, far, samples), 3e-3);
        free(near);
        free(far);
    }
}

TEST(a_run_that_resumes_on_other_threads_gives_the_same_bits) {
    for (int trial = 0; trial < 6; trial++) {
        setup s;
        describe_land(2 + trial % 2, 3 - trial % 2, trial % 2 ? 24 : 1000, &s);
        s.integrator = trial < 4 ? DGPML_LEAPFROG : DGPML_AUTO;
        s.precision = (dgpml_precision)(trial / 2 % 2);
        dgpml_material *material = uniform_material((dgpml_equation)(trial % 3));
        s.material = material;
        s.threads = 1;
        dgpml_solver *whole = make_solver(&s);
        s.threads = 3;
        dgpml_solver *resumed = make_solver(&s);
#ifdef _OPENMP
        assert_true(info_of(resumed).threads > 1);
#endif
        shake(&(generator){6}, &s, whole);
        take_steps(whole, 1, stable_step_of(whole));
        const tape halfway = saved(whole);
        OK(load_tape(resumed, halfway));
        take_steps(whole, 1, stable_step_of(whole));
        take_steps(resumed, 1, stable_step_of(resumed));
        assert_same_run(whole, resumed);
        free(halfway.bytes);
        dgpml_solver_destroy(whole);
        dgpml_solver_destroy(resumed);
        dgpml_material_destroy(material);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_constant_state_stays_constant),
        cmocka_unit_test(energy_never_grows_on_randomly_bent_meshes),
        cmocka_unit_test(the_leapfrog_is_stable_at_its_step),
        cmocka_unit_test(the_step_is_stable_in_mud_and_in_fine_mixtures_of_fluid_and_solid),
        cmocka_unit_test(a_source_on_a_hill_and_a_receiver_under_it_can_change_places),
        cmocka_unit_test(noise_under_hills_dies_out_in_the_layers),
        cmocka_unit_test(a_layer_is_matched_to_a_ridge_that_runs_into_it),
        cmocka_unit_test(a_run_that_resumes_on_other_threads_gives_the_same_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
