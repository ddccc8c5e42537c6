/* Callbacks, periodic axes and whole fields. */
#include "support.h"

static const double DENSITY = 1200, SPEED = 2;

/* A plane wave along `user`, a unit vector, that has not reached the unit box at t = 0. */
static int plane_wave(double t, const double *x, double *pressure, double *velocity, void *user) {
    const double *direction = user;
    double phase = SPEED * t - 3;
    for (int axis = 0; axis < 3; axis++)
        phase -= direction[axis] * x[axis];
    *pressure = exp(-4 * phase * phase);
    for (int axis = 0; axis < 3; axis++)
        velocity[axis] = direction[axis] * *pressure / (DENSITY * SPEED);
    return 0;
}

/* The largest difference of the pressure at the nodes from `exact` at time t. */
static double nodal_error(const dgpml_solver *solver, dgpml_exterior_fn exact, double t,
                          void *user) {
    const dgpml_solver_info info = info_of(solver);
    const size_t dim = (size_t)info.dim;
    double *points = zeros(dim * info.nodes), *p = zeros(info.nodes), *expected = zeros(info.nodes);
    OK(dgpml_solver_get_nodes(solver, info.nodes, points, NULL));
    OK(dgpml_solver_get_values(solver, DGPML_PRESSURE, info.nodes, p));
    for (size_t i = 0; i < info.nodes; i++) {
        double x[3] = {0}, u[3];
        memcpy(x, points + dim * i, dim * sizeof *x);
        exact(t, x, &expected[i], u, user);
    }
    const double error = relative_difference(p, expected, info.nodes);
    free(points);
    free(p);
    free(expected);
    return error;
}

TEST(an_exterior_plane_wave_passes_through_whatever_the_walls) {
    dgpml_kernel kernels[8];
    const int kernel_count = available_kernels(kernels);
    double directions[2][3] = {{0.6, -0.8, 0}, {2.0 / 7, -3.0 / 7, 6.0 / 7}};
    for (int trial = 0; trial <= kernel_count; trial++) {
        const int dim = trial < kernel_count ? 2 : 3;
        setup box = unit_box(dim, 7, 5 - dim);
        box.density = DENSITY;
        box.speed = SPEED;
        box.kernel = dim == 2 ? kernels[trial] : DGPML_KERNEL_AUTO;
        memcpy(box.r, (double[]){0, 1, -1, 0.4, -0.3, 1}, sizeof box.r);
        dgpml_solver *solver = make_solver(&box);
        OK(dgpml_solver_set_exterior(solver, DGPML_ALL_SIDES, plane_wave, directions[dim - 2]));
        OK(dgpml_solver_advance(solver, 1.6));
        assert_below(nodal_error(solver, plane_wave, 1.6, directions[dim - 2]), 1e-5);
        dgpml_solver_destroy(solver);
    }
}

static int lattice_wave(double t, const double *x, double *pressure, double *velocity, void *user) {
    const double *k = user, length = hypot(hypot(k[0], k[1]), k[2]);
    *pressure = sin(2 * M_PI * (k[0] * x[0] + k[1] * x[1] + k[2] * x[2] - length * t));
    for (int axis = 0; axis < 3; axis++)
        velocity[axis] = k[axis] / length * *pressure;
    return 0;
}

static void load_lattice_wave(dgpml_solver *solver, double *k) {
    const dgpml_solver_info info = info_of(solver);
    const size_t dim = (size_t)info.dim;
    double *points = zeros(dim * info.nodes), *values = zeros(info.nodes);
    OK(dgpml_solver_get_nodes(solver, info.nodes, points, NULL));
    for (size_t field = 0; field <= dim; field++) {
        for (size_t i = 0; i < info.nodes; i++) {
            double x[3] = {0}, state[4];
            memcpy(x, points + dim * i, dim * sizeof *x);
            lattice_wave(0, x, state, state + 1, k);
            values[i] = state[field];
        }
        OK(dgpml_solver_set_values(solver, (dgpml_field)field, info.nodes, values));
    }
    free(points);
    free(values);
}

TEST(a_plane_wave_circles_a_periodic_mesh) {
    for (int dim = 2; dim <= 3; dim++) {
        double k[3] = {1, -1, dim - 2};
        setup torus = unit_box(dim, 9, 3);
        torus.elements[1] = 2;
        torus.periodic[0] = torus.periodic[1] = torus.periodic[2] = true;
        torus.r[0] = 1; /* which a periodic axis passes over */
        dgpml_solver *solver = make_solver(&torus);
        load_lattice_wave(solver, k);
        OK(dgpml_solver_advance(solver, 0.9));
        assert_below(nodal_error(solver, lattice_wave, 0.9, k), 1e-6);
        dgpml_solver_destroy(solver);
    }
}

TEST(the_seam_of_a_periodic_axis_is_a_face_like_any_other) {
    setup ring = unit_box(2, 3, 4);
    ring.periodic[0] = true;
    ring.layer[2] = 0.25;
    double values[3];
    const double source[] = {0.5, 0, 1}, receiver[] = {0.75, 0.25, 0.25};
    for (int i = 0; i < 3; i++) {
        dgpml_solver *solver = make_solver(&ring);
        add_gaussian_source(solver, (double[]){source[i], 0.6}, 0.4, 0.1);
        OK(dgpml_solver_advance(solver, 0.7));
        values[i] = probe(solver, DGPML_PRESSURE, (double[]){receiver[i], 0.7});
        assert_near(values[i] / values[0], 1, 1e-12);
        dgpml_solver_destroy(solver);
    }
    dgpml_solver *solver;
    ring.layer[1] = 0.25;
    REFUSED(try_solver(&ring, &solver), DGPML_ERR_ARGUMENT, "x is periodic");
}

static int ramp(const double *x, double *value, void *user) {
    *value = *(double *)user * (2 * x[1] - 1) * x[0];
    return 0;
}

static int one(const double *x, double *value, void *user) {
    (void)x;
    (void)user;
    *value = 1;
    return 0;
}

static double volume_rate(dgpml_solver *solver) {
    const size_t nodes = info_of(solver).nodes;
    double *q = state_of(solver), *weight = zeros(nodes), sum = 0;
    OK(dgpml_solver_get_nodes(solver, nodes, NULL, weight));
    double *x = zeros(2 * nodes);
    OK(dgpml_solver_get_nodes(solver, nodes, x, NULL));
    OK(dgpml_solver_rhs(solver, 0, size_of(solver), q, q));
    for (size_t i = 0; i < nodes; i++)
        sum += weight[i] * x[2 * i + 1] * q[i];
    free(q);
    free(weight);
    free(x);
    return sum;
}

TEST(reflection_follows_a_function_of_position) {
    /* At p = 1 a wall lets (1 - r) / 2 flow out, which is 1 - y here. Its moment in y is 1 / 6. */
    setup box = unit_box(2, 3, 3);
    box.r[0] = box.r[2] = box.r[3] = 1;
    dgpml_solver *solver = make_solver(&box);
    OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, one, NULL));
    OK(dgpml_solver_set_reflection_function(solver, DGPML_X_HIGH, ramp, &(double){1}));
    assert_near(volume_rate(solver), -1.0 / 6, 1e-13);
    REFUSED(dgpml_solver_set_reflection_function(solver, DGPML_X_LOW | DGPML_X_HIGH, ramp,
                                                 &(double){1.2}),
            DGPML_ERR_ARGUMENT, "from -1 to 1");
    assert_near(volume_rate(solver), -1.0 / 6, 1e-13);
    dgpml_solver_destroy(solver);
}

static int own_rule(double width, double h, int degree, double *tol, void *user) {
    (void)user;
    *tol = width * h / degree;
    return degree == 1;
}

static int own_profile(double depth, double *value, void *user) {
    (void)user;
    *value = 7 * depth * depth;
    return 0;
}

static void use_own_rule(dgpml_pml *pml) {
    OK(dgpml_pml_set_rule_function(pml, DGPML_ALL_SIDES, own_rule, NULL));
    OK(dgpml_pml_set_exponent(pml, DGPML_ALL_SIDES, 2));
}

static void use_own_profile_too(dgpml_pml *pml) {
    use_own_rule(pml);
    OK(dgpml_pml_set_profile_function(pml, DGPML_ALL_SIDES, own_profile, NULL));
}

TEST(a_hosts_rule_and_profile_shape_the_layer) {
    setup box = unit_box(2, 3, 5);
    box.layer[0] = box.layer[3] = 0.3;
    double *states[2];
    size_t count = 0;
    for (int i = 0; i < 2; i++) {
        box.adjust_pml = i ? use_own_profile_too : use_own_rule;
        dgpml_solver *solver = make_solver(&box);
        assert_near(info_of(solver).strength[3], 3 / 0.6 * log(3 / 0.06) / (i ? 7 : 1), 1e-12);
        set_pulse(solver, (pulse){2, {0.4, 0.6}, 20});
        take_steps(solver, 50, 0.005);
        states[i] = state_of(solver);
        count = size_of(solver);
        dgpml_solver_destroy(solver);
    }
    assert_below(relative_difference(states[0], states[1], count), 1e-13);
    free(states[0]);
    free(states[1]);
    dgpml_solver *solver;
    box.degree = 1;
    REFUSED(try_solver(&box, &solver), DGPML_ERR_CALLBACK, "tolerance rule");
}

/* These feed the box from t = 20 on, and fail after t = *user. */
static int late_wavelet(double t, double *value, void *user) {
    *value = t < 20 ? 0 : sin(M_PI * t);
    return t > *(double *)user ? 3 : 0;
}

static int late_term(double t, const double *x, double *value, void *user) {
    const int code = late_wavelet(t, value, user);
    *value *= x[0];
    return code;
}

static int late_exterior(double t, const double *x, double *pressure, double *velocity,
                         void *user) {
    (void)x;
    (void)pressure;
    return late_wavelet(t, velocity, user);
}

TEST(host_forcing_is_no_growth_and_its_failure_leaves_the_run_resumable) {
    for (int kind = 0; kind < 3; kind++) {
        setup box = unit_box(2, 2, 2);
        box.r[0] = box.r[1] = box.r[2] = box.r[3] = 1;
        dgpml_solver *solver = make_solver(&box);
        double fails_after = 30;
        dgpml_wavelet *wavelet;
        OK(dgpml_wavelet_create_function(late_wavelet, &fails_after, &wavelet));
        add_gaussian_source(solver, (double[]){0.2, 0.2}, -0.6, 0.1);
        OK(kind == 0 ? dgpml_solver_add_source(solver, (double[]){0.1, 0.1}, wavelet, 1)
           : kind == 1
               ? dgpml_solver_set_source_term(solver, DGPML_PRESSURE, late_term, &fails_after)
               : dgpml_solver_set_exterior(solver, DGPML_X_LOW, late_exterior, &fails_after));
        dgpml_wavelet_destroy(wavelet);
        REFUSED(dgpml_solver_advance(solver, 60), DGPML_ERR_CALLBACK, "returned 3");
        assert_near(time_of(solver), 30, stable_step_of(solver));
        const double fed = energy_of(solver);
        fails_after = INFINITY;
        OK(dgpml_solver_advance(solver, 60));
        assert_below(4 * fed, energy_of(solver));
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_exterior_plane_wave_passes_through_whatever_the_walls),
        cmocka_unit_test(a_plane_wave_circles_a_periodic_mesh),
        cmocka_unit_test(the_seam_of_a_periodic_axis_is_a_face_like_any_other),
        cmocka_unit_test(reflection_follows_a_function_of_position),
        cmocka_unit_test(a_hosts_rule_and_profile_shape_the_layer),
        cmocka_unit_test(host_forcing_is_no_growth_and_its_failure_leaves_the_run_resumable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
