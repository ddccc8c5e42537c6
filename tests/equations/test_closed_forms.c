/* Waves whose solution is known in closed form. */
#include "support.h"

static const double DENSITY = 2.5, SPEED = 1.3, DELAY = 0.9, SIGMA = 0.15, INTERVAL = 0.02;

static setup open_box(int dim, int degree, int elements) {
    setup box = unit_box(dim, degree, elements);
    box.density = DENSITY;
    box.speed = SPEED;
    for (int side = 0; side < 6; side++) {
        box.upper[side / 2] = 3;
        box.layer[side] = 0.75;
    }
    return box;
}

/* The largest error of a trace over its peak, for `strength` times the free-space response. */
static double trace_error(const setup *box, const double *source, const double *receiver,
                          double strength) {
    dgpml_solver *solver = make_solver(box);
    add_gaussian_source(solver, source, DELAY, SIGMA);
    size_t recording, samples;
    OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, receiver, INTERVAL, &recording));
    OK(dgpml_solver_advance(solver, 2.6));
    double *trace = recording_of(solver, recording, &samples), *exact = zeros(samples), square = 0;
    for (int axis = 0; axis < box->dim; axis++)
        square += pow(receiver[axis] - source[axis], 2);
    for (size_t i = 0; i < samples; i++)
        exact[i] = strength * gaussian_response(box->dim, DENSITY, SPEED, DELAY, SIGMA,
                                                sqrt(square), (double)i * INTERVAL);
    const double error = relative_difference(trace, exact, samples);
    free(trace);
    free(exact);
    dgpml_solver_destroy(solver);
    return error;
}

static void check_convergence(int dim, int highest_degree, double final_error) {
    const double source[] = {0.9, 1.3, 1.4}, receiver[] = {2.1, 1.7, 1.2};
    double previous = 1;
    for (int degree = 2; degree <= highest_degree; degree += 2) {
        const setup box = open_box(dim, degree, 8);
        const double error = trace_error(&box, source, receiver, 1);
        assert_below(error, previous / 4);
        previous = error;
    }
    assert_below(previous, final_error);
}

TEST(a_point_source_converges_to_the_closed_form_in_2d) {
    check_convergence(2, 8, 1e-5);
}

TEST(a_point_source_converges_to_the_closed_form_in_3d) {
    check_convergence(3, 6, 1e-3);
}

TEST(points_on_faces_edges_and_vertices_count_once) {
    for (int family = DGPML_GLL; family <= DGPML_GLR; family++) {
        setup box = open_box(2, 6, 12);
        box.family = (dgpml_quadrature)family;
        assert_below(trace_error(&box, (double[3]){1, 1.5}, (double[3]){2, 1.6}, 1), 1e-3);
        assert_below(trace_error(&box, (double[3]){1.1, 1.25 + 2e-16}, (double[3]){2, 2}, 1), 1e-3);
    }
    const setup cube = open_box(3, 5, 8);
    assert_below(trace_error(&cube, (double[]){1.125, 1.125, 1.5}, (double[]){2.25, 1.5, 1.3}, 1),
                 1e-2);
}

TEST(a_source_on_a_rigid_wall_radiates_twice_the_pressure) {
    setup box = open_box(2, 6, 12);
    box.layer[2] = 0;
    box.r[2] = 1;
    assert_below(trace_error(&box, (double[3]){1, 0}, (double[3]){2.1, 0}, 2), 1e-3);
}

static int two_media(const double *x, const double *centre, double *density, double *speed,
                     void *user) {
    (void)x;
    const bool beyond = centre[*(int *)user] > 0;
    *density = beyond ? 2.5 : 1;
    *speed = beyond ? 3 : 1;
    return 0;
}

static double profile(double x) {
    return exp(-20 * (x + 1.5) * (x + 1.5));
}

static int incident(const double *x, double *value, void *user) {
    *value = profile(x[*(int *)user]);
    return 0;
}

TEST(an_interface_reflects_and_transmits_a_plane_wave_as_theory_says) {
    const double reflected = (7.5 - 1) / (7.5 + 1), transmitted = 1 + reflected;
    for (int axis = 0; axis < 3; axis++) {
        setup duct = unit_box(axis < 2 ? 2 : 3, 8, 1);
        for (int side = 0; side < 6; side++)
            duct.r[side] = side / 2 != axis;
        duct.elements[axis] = 24;
        duct.lower[axis] = -3;
        duct.upper[axis] = 3;
        duct.medium = two_media;
        duct.user = &axis;
        dgpml_solver *solver = make_solver(&duct);
        OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, incident, &axis));
        OK(dgpml_solver_set_field(solver, (dgpml_field)(1 + axis), incident, &axis));
        OK(dgpml_solver_advance(solver, 2.1));
        for (int i = -29; i < 30; i += 2) {
            double x[3] = {0.3, 0.3, 0.3};
            const double s = x[axis] = 0.1 * i;
            const double p = s < 0 ? profile(s - 2.1) + reflected * profile(-s - 2.1)
                                   : transmitted * profile(s / 3 - 2.1);
            assert_near(probe(solver, DGPML_PRESSURE, x), p, 1e-5);
        }
        dgpml_solver_destroy(solver);
    }
}

TEST(exchanging_source_and_receiver_gives_the_same_trace) {
    roughness rough = {4, 0.3, 9};
    setup box = open_box(2, 4, 8);
    box.medium = rough_medium;
    box.user = &rough;
    box.layer[2] = 0;
    box.r[2] = -1;
    const double points[2][2] = {{0.9, 0.2}, {2.1, 1.7}};
    double *traces[2];
    size_t recording, samples;
    for (int i = 0; i < 2; i++) {
        dgpml_solver *solver = make_solver(&box);
        add_gaussian_source(solver, points[i], DELAY, SIGMA);
        OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, points[1 - i], INTERVAL,
                                      &recording));
        OK(dgpml_solver_advance(solver, 5));
        traces[i] = recording_of(solver, recording, &samples);
        dgpml_solver_destroy(solver);
    }
    assert_below(relative_difference(traces[0], traces[1], samples), 1e-10);
    free(traces[0]);
    free(traces[1]);
}

/* The solution of the wave equation for a Gaussian source of width 0.25 that peaks at t = 1.2. */
static double potential(int dim, double r, double t) {
    const double step = 0.005;
    double sum = 0;
    for (int i = 0; i < (dim == 2 ? 1000 : 1); i++) {
        const double z = (t - r / SPEED * cosh(i * step) - 1.2) / 0.25;
        sum += (i ? 2 : 1) * exp(-z * z / 2) / (0.25 * sqrt(2 * M_PI));
    }
    return sum / (4 * M_PI) * (dim == 2 ? step : 1 / r);
}

/* A force gives minus the potential's derivative along it. An injected volume gives a velocity of
 * minus its gradient. */
TEST(a_force_and_a_velocity_receiver_give_the_dipole_of_theory) {
    const double source[] = {1.1, 1.5, 1.4}, receiver[] = {2.1, 1.8, 1.2}, force[] = {2, -1, 3};
    for (int dim = 2; dim <= 3; dim++) {
        setup box = open_box(dim, dim == 2 ? 8 : 6, dim == 2 ? 12 : 8);
        box.precision = dim == 2 ? DGPML_DOUBLE : DGPML_SINGLE;
        dgpml_solver *solver = make_solver(&box);
        dgpml_wavelet *wavelet;
        size_t recording, samples;
        OK(dgpml_wavelet_create_gaussian(1.2, 0.25, &wavelet));
        OK(dgpml_solver_add_force(solver, source, wavelet, force));
        OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, receiver, INTERVAL, &recording));
        OK(dgpml_solver_advance(solver, 2.6));
        double *pressure = recording_of(solver, 0, &samples), *exact = zeros(samples);
        double r = 0, along = 0;
        for (int axis = 0; axis < dim; axis++) {
            r = hypot(r, receiver[axis] - source[axis]);
            along += force[axis] * (receiver[axis] - source[axis]);
        }
        for (size_t i = 0; i < samples; i++)
            exact[i] = -along / r *
                       (potential(dim, r + 1e-4, (double)i * INTERVAL) -
                        potential(dim, r - 1e-4, (double)i * INTERVAL)) /
                       2e-4;
        assert_below(relative_difference(pressure, exact, samples), dim == 2 ? 1e-4 : 1e-2);

        OK(dgpml_solver_clear_sources(solver));
        OK(dgpml_solver_clear_receivers(solver));
        OK(dgpml_solver_reset(solver));
        OK(dgpml_solver_add_source(solver, receiver, wavelet, along / (source[0] - receiver[0])));
        OK(dgpml_solver_add_receivers(solver, DGPML_VELOCITY_X, 1, source, INTERVAL, &recording));
        OK(dgpml_solver_advance(solver, 2.6));
        double *velocity = recording_of(solver, 0, &samples);
        assert_below(relative_difference(velocity, exact, samples), dim == 2 ? 1e-4 : 1e-2);
        free(pressure);
        free(velocity);
        free(exact);
        dgpml_wavelet_destroy(wavelet);
        dgpml_solver_destroy(solver);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_point_source_converges_to_the_closed_form_in_2d),
        cmocka_unit_test(a_point_source_converges_to_the_closed_form_in_3d),
        cmocka_unit_test(points_on_faces_edges_and_vertices_count_once),
        cmocka_unit_test(a_source_on_a_rigid_wall_radiates_twice_the_pressure),
        cmocka_unit_test(an_interface_reflects_and_transmits_a_plane_wave_as_theory_says),
        cmocka_unit_test(exchanging_source_and_receiver_gives_the_same_trace),
        cmocka_unit_test(a_force_and_a_velocity_receiver_give_the_dipole_of_theory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
