/* Where the points of a bent mesh lie, and what such a mesh refuses. */
#include "media.h"

/* A top, and a horizon that comes close to it. `user` scales both, and may be NULL. */
static int ridges(const double *x, size_t k, double *height, void *user) {
    const double size = user ? *(double *)user : 1;
    *height = size * (0.2 * sin(3 * x[0] + x[1]) + (k ? 0.01 + 0.4 * x[0] * x[0] : 0));
    return 0;
}

static setup under_ridges(int dim) {
    setup s = unit_box(dim, 4, 3);
    s.surfaces = 2;
    s.faces[1] = 1;
    s.surface = ridges;
    return s;
}

static int last_coordinate(const double *x, double *value, void *user) {
    *value = x[*(int *)user - 1];
    return 0;
}

static int is_under_horizon(const double *x, double *value, void *user) {
    const int dim = *(int *)user;
    ridges((double[3]){x[0], dim == 3 ? x[1] : 0}, 1, value, NULL);
    *value = x[dim - 1] > *value;
    return 0;
}

static double value_above(const dgpml_solver *solver, double *x, int dim, double by) {
    x[dim - 1] -= by;
    const double value = probe(solver, DGPML_PRESSURE, x);
    x[dim - 1] += by;
    return value;
}

TEST(a_point_is_read_where_it_is_and_shared_if_it_lies_on_a_horizon) {
    generator g = {1};
    for (int dim = 2; dim <= 3; dim++) {
        setup s = under_ridges(dim);
        s.degree = 7;
        dgpml_solver *solver = make_solver(&s);
        OK(dgpml_solver_set_field(solver, DGPML_VELOCITY_X, last_coordinate, &dim));
        OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, is_under_horizon, &dim));
        for (int trial = 0; trial < 200; trial++) {
            const int face = trial % 2;
            double x[3] = {draw(&g, 0, 1), dim == 3 ? draw(&g, 0, 1) : 0}, height;
            ridges(x, (size_t)face, &height, NULL);
            x[dim - 1] = face / 3.0;
            OK(dgpml_solver_bend_points(solver, 1, x));
            assert_near(x[dim - 1], height, 1e-14);
            assert_near(probe(solver, DGPML_VELOCITY_X, x), height, 1e-9);
            assert_near(probe(solver, DGPML_PRESSURE, x), face / 2.0, 1e-12);
            assert_near(value_above(solver, x, dim, 1e-9), 0, 1e-12);
            assert_near(value_above(solver, x, dim, -1e-9), face, 1e-12);
            x[dim - 1] = draw(&g, height, 1);
            assert_near(probe(solver, DGPML_VELOCITY_X, x), x[dim - 1], 1e-9);
        }
        dgpml_solver_destroy(solver);
    }
}

TEST(a_point_above_the_top_is_refused_with_the_height_there) {
    const setup s = under_ridges(2);
    dgpml_solver *solver = make_solver(&s);
    const double x[] = {M_PI / 6, 0.199};
    REFUSED(dgpml_solver_probe(solver, DGPML_PRESSURE, 1, x, &(double){0}), DGPML_ERR_ARGUMENT,
            "y runs from 0.2 to 1");
    dgpml_solver_destroy(solver);
}

TEST(the_weights_add_up_to_the_true_volume) {
    for (int dim = 2; dim <= 3; dim++) {
        const setup s = under_ridges(dim);
        dgpml_solver *solver = make_solver(&s);
        double *weights = zeros(info_of(solver).nodes), volume = 0;
        OK(dgpml_solver_get_nodes(solver, info_of(solver).nodes, NULL, weights));
        for (size_t i = 0; i < info_of(solver).nodes; i++)
            volume += weights[i];
        assert_near(volume, 1 - 0.2 / 3 * (dim == 2 ? 1 - cos(3) : sin(1) + sin(3) - sin(4)), 1e-7);
        free(weights);
        dgpml_solver_destroy(solver);
    }
}

static int level(const double *x, size_t k, double *height, void *user) {
    (void)x;
    (void)k;
    *height = *(double *)user;
    return 0;
}

TEST(level_surfaces_make_boxes) {
    setup moved = unit_box(2, 3, 2), flat = moved;
    moved.surfaces = 1;
    moved.surface = level;
    moved.surface_user = &(double){-0.5};
    flat.lower[1] = -0.5;
    dgpml_solver *solvers[] = {make_solver(&moved), make_solver(&flat)};
    assert_int_equal(info_of(solvers[0]).bent_elements, 0);
    assert_true(stable_step_of(solvers[0]) == stable_step_of(solvers[1]));
    for (int k = 0; k < 2; k++) {
        add_gaussian_source(solvers[k], (double[]){0.4, -0.125}, 0.2, 0.1);
        OK(dgpml_solver_advance(solvers[k], 0.5));
    }
    double *a = state_of(solvers[0]), *b = state_of(solvers[1]);
    assert_below(relative_difference(a, b, size_of(solvers[0])), 1e-13);
    free(a);
    free(b);
    dgpml_solver_destroy(solvers[0]);
    dgpml_solver_destroy(solvers[1]);
}

static int spike(const double *x, size_t k, double *height, void *user) {
    (void)k;
    (void)user;
    *height = fabs(x[0] - 0.5) < 0.05 ? -50 : 0.9;
    return 0;
}

TEST(what_cannot_be_solved_is_refused_by_name) {
    dgpml_solver *solver;
    for (int dim = 2; dim <= 3; dim++) {
        for (int side = 0; side < 2 * dim; side++) {
            setup s = under_ridges(dim);
            s.layer[side] = 1.0 / 3;
            REFUSED(try_solver(&s, &solver), DGPML_ERR_ARGUMENT, "level out");
            s.layer[side] = 0;
            s.periodic[side / 2] = true;
            REFUSED(try_solver(&s, &solver), DGPML_ERR_ARGUMENT, "is periodic");
        }
    }
    setup s = under_ridges(2);
    s.family = DGPML_GLR;
    REFUSED(try_solver(&s, &solver), DGPML_ERR_UNSUPPORTED,
            "bent meshes do not combine with Radau");
    s.family = DGPML_GL;
    s.adjust_pml = drop_stabilization;
    REFUSED(try_solver(&s, &solver), DGPML_ERR_UNSUPPORTED, "stabilization");
    s = unit_box(2, 7, 1);
    s.surfaces = 1;
    s.surface = spike;
    REFUSED(try_solver(&s, &solver), DGPML_ERR_ARGUMENT, "smoother surfaces");
}

TEST(a_checkpoint_opens_only_under_its_own_surfaces) {
    setup s = under_ridges(2);
    dgpml_solver *solver = make_solver(&s);
    const tape t = saved(solver);
    for (int other = 0; other < 3; other++) {
        s = under_ridges(2);
        s.surface_user = other == 0 ? &(double){1.001} : NULL;
        s.faces[1] = other == 1 ? 2 : 1;
        s.surfaces = other == 2 ? 0 : 2;
        dgpml_solver *stranger = make_solver(&s);
        REFUSED(load_tape(stranger, t), DGPML_ERR_ARGUMENT, "mesh");
        dgpml_solver_destroy(stranger);
    }
    OK(load_tape(solver, t));
    free(t.bytes);
    dgpml_solver_destroy(solver);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_point_is_read_where_it_is_and_shared_if_it_lies_on_a_horizon),
        cmocka_unit_test(a_point_above_the_top_is_refused_with_the_height_there),
        cmocka_unit_test(the_weights_add_up_to_the_true_volume),
        cmocka_unit_test(level_surfaces_make_boxes),
        cmocka_unit_test(what_cannot_be_solved_is_refused_by_name),
        cmocka_unit_test(a_checkpoint_opens_only_under_its_own_surfaces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
