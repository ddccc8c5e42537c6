/* A solver on several ranks gives the bits of a solver on one. */
#include "combinations.h"
#include "ranks.h"

#include <dgpml/io.h>
#include <unistd.h>

static const double *edges_of(const setup *d, int axis) {
    const double *edges = d->edges;
    for (int lower = 0; lower < axis; lower++)
        edges += d->elements[lower] + 1;
    return edges;
}

/* Half of the coordinates lie on faces, so that points fall on cuts and where cuts meet. */
static void draw_point(generator *g, const setup *d, double *x) {
    for (int axis = 0; axis < d->dim; axis++) {
        const double *edge = edges_of(d, axis);
        x[axis] = draw_int(g, 0, 1) ? edge[draw_int(g, 0, d->elements[axis])]
                                    : draw(g, edge[0], edge[d->elements[axis]]);
    }
}

static setup draw_problem(generator *g, int dim, roughness *medium) {
    setup d;
    do
        d = random_setup(g, dim, draw_int(g, 1, 4), dim == 2 ? 9 : 5, true);
    while (d.elements[0] * d.elements[1] * (dim == 3 ? d.elements[2] : 1) < 8);
    for (int axis = 0; axis < dim; axis++) {
        d.periodic[axis] = draw_int(g, 0, 3) == 0;
        for (int side = 2 * axis; d.periodic[axis] && side < 2 * axis + 2; side++)
            d.layer[side] = 0;
    }
    *medium = (roughness){3, draw(g, 0, 1), g->state};
    d.medium = rough_medium;
    d.user = medium;
    d.precision = (dgpml_precision)draw_int(g, 0, 1);
    d.threads = draw_int(g, 1, 2);
    return d;
}

enum { POINTS = 12 };

static void add_survey(twins t, generator *g, const setup *d) {
    double points[3 * POINTS], source[3], force[3] = {1, -2, 0.5};
    for (int i = 0; i < POINTS; i++)
        draw_point(g, d, points + i * d->dim);
    draw_point(g, d, source);
    const double dt = stable_step_of(t.alone);
    dgpml_wavelet *wavelet;
    OK(dgpml_wavelet_create_gaussian(3 * dt, 2 * dt, &wavelet));
    size_t recording;
    ON_BOTH(
        t, OK(dgpml_solver_add_source(solver, source, wavelet, 2));
        OK(dgpml_solver_add_force(solver, points, wavelet, force)); OK(dgpml_solver_add_receivers(
            solver, DGPML_PRESSURE, POINTS, points, 0.7 * dt, &recording));
        OK(dgpml_solver_add_receivers(solver, DGPML_VELOCITY_Y, 3, points, 2 * dt, &recording)));
    dgpml_wavelet_destroy(wavelet);
}

static void advance_both(twins t, double steps) {
    const double t_end = time_of(t.alone) + steps * stable_step_of(t.alone);
    ON_BOTH(t, OK(dgpml_solver_advance(solver, t_end)));
    assert_true(energy_of(t.alone) > 0);
    assert_twins(t);
}

TEST(random_problems_match_with_every_integrator) {
    generator g = {7};
    for (int trial = 0; trial < 24; trial++) {
        roughness medium;
        const setup d = draw_problem(&g, 2 + trial / 6 % 2, &medium);
        const twins t = make_twins(d);
        ON_BOTH(t, OK(dgpml_solver_set_integrator(solver, (dgpml_integrator)(trial % 6), 0)));
        add_survey(t, &g, &d);
        advance_both(t, 7.5);
        double x[3];
        draw_point(&g, &d, x);
        assert_true(probe(t.alone, DGPML_VELOCITY_X, x) == probe(t.shared, DGPML_VELOCITY_X, x));
        ON_BOTH(t, OK(dgpml_solver_reset(solver)));
        advance_both(t, 2);
        destroy_twins(t);
    }
}

/* Also passes a checkpoint from the one to the many. */
static void check_across_a_restart(twins t) {
    advance_both(t, 2);
    const tape checkpoint = saved(t.alone);
    OK(dgpml_solver_reset(t.shared));
    OK(load_tape(t.shared, my_rank() == 0 ? checkpoint : (tape){0}));
    free(checkpoint.bytes);
    advance_both(t, 1);
}

TEST(every_combination_of_features_matches) {
    for (int index = 0; index < COMBINATIONS; index++) {
        combination c = draw_combination(index, 700, true);
        if (!is_allowed(&c) || !is_built(&c))
            continue;
        twins t;
        OK(try_combination(&c, &t.alone));
        c.box = shared(c.box);
        OK(try_combination(&c, &t.shared));
        ON_BOTH(t, set_ringing(&c, solver));
        check_across_a_restart(t);
        if (c.has[WALLS]) {
            ON_BOTH(t, OK(dgpml_solver_set_reflection(solver, DGPML_X_LOW | DGPML_Y_HIGH, 1)));
            advance_both(t, 1);
        }
        destroy_twins(t);
    }
}

/* One of these floors lies on a cut, with ranks of nothing but water, and others cross it. */
TEST(a_sea_floor_matches_on_any_face_of_either_axis) {
    generator g = {19};
    for (int trial = 0; trial < 6; trial++) {
        setup d = {.dim = 2,
                   .degree = 2,
                   .family = DGPML_GL,
                   .elements = {4, 4},
                   .has_edges = true,
                   .edges = {0, 1, 2, 3, 4, 0, 1, 2, 3, 4},
                   .layer = {1, 1, 1, 1},
                   .integrator = DGPML_LEAPFROG};
        const int face = 1 + trial / 2;
        two_rocks sea = {{1, 1.5, 0}, {2, 3, 1.6}, trial % 2, face};
        dgpml_material *material = two_rock_material(&sea);
        d.material = material;
        const twins t = make_twins(d);
        dgpml_material_destroy(material);
        add_survey(t, &g, &d);
        ON_BOTH(t, set_pulse(solver, (pulse){2, {2, 2}, 1}));
        check_across_a_restart(t);
        destroy_twins(t);
    }
}

TEST(a_mesh_beyond_the_cache_matches_on_threads) {
    /* Large enough for a wavefront on each thread of up to four ranks. */
    for (int threads = 1; threads <= 2; threads++) {
        setup d = unit_box(2, 7, rank_count() <= 4 ? 56 * (1 + rank_count() / 3) : 20);
        d.threads = threads;
        d.periodic[0] = true;
        d.layer[2] = d.layer[3] = 0.1;
        const twins t = make_twins(d);
        ON_BOTH(t, set_pulse(solver, (pulse){2, {0.4, 0.6}, 9}));
        advance_both(t, 2);
        destroy_twins(t);
    }
}

static int fast_corner(const double *x, const double *centre, double *density, double *speed,
                       void *user) {
    (void)x;
    (void)user;
    *density = 1;
    *speed = centre[0] > 8.0 / 9 && centre[1] > 8.0 / 9 ? 7 : 1;
    return 0;
}

TEST(the_fastest_material_on_one_rank_sets_the_step_and_the_layers_of_all) {
    setup d = unit_box(2, 3, 9);
    d.medium = fast_corner;
    d.layer[1] = d.layer[3] = 2.0 / 9;
    const twins t = make_twins(d);
    const dgpml_solver_info whole = info_of(t.alone), part = info_of(t.shared);
    assert_memory_equal(whole.strength, part.strength, sizeof whole.strength);
    /* The source lies on a cut, and most ranks have no point at all. */
    double corner[] = {part.block_start[0] / 9.0, part.block_start[1] / 9.0};
    MPI_Bcast(corner, 2, MPI_DOUBLE, rank_count() - 1, MPI_COMM_WORLD);
    size_t recording = 0;
    ON_BOTH(t, add_gaussian_source(solver, corner, 0.1, 0.03);
            OK(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, corner, 0.01, &recording)));
    advance_both(t, 120);
    size_t samples;
    double *trace = recording_of(t.shared, recording, &samples);
    assert_below(0, fabs(trace[samples - 1]));
    free(trace);
    destroy_twins(t);
}

TEST(one_element_a_rank_is_enough_even_without_a_boundary) {
    setup d = unit_box(2, 2, 1);
    d.elements[0] = rank_count() % 2 ? rank_count() : 2;
    d.elements[1] = rank_count() / d.elements[0];
    d.periodic[0] = d.periodic[1] = true;
    const twins t = make_twins(d);
    assert_int_equal(info_of(t.shared).elements, 1);
    ON_BOTH(t, set_pulse(solver, (pulse){2, {0.3, 0.4}, 5}));
    advance_both(t, 5);
    destroy_twins(t);
}

TEST(blocks_tile_the_mesh_and_those_in_a_layer_are_smaller) {
    setup d = unit_box(3, 1, 24);
    d.layer[4] = 0.5;
    d = shared(d);
    dgpml_solver *solver = make_solver(&d);
    const dgpml_solver_info info = info_of(solver);
    assert_int_equal(info.rank, my_rank());
    assert_int_equal(info.ranks, rank_count());
    /* A damped element has five fields to the others' four, and takes longer still. */
    double own[] = {(double)info.elements, (double)size_of(solver)}, sum[2], largest[2];
    MPI_Allreduce(own, sum, 2, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    MPI_Allreduce(own, largest, 2, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    assert_near(sum[0], 24 * 24 * 24, 0);
    assert_below(largest[1], 1.1 * sum[1] / rank_count());
    for (int axis = 0; rank_count() == 8 && axis < 3; axis++) /* cut along every axis */
        assert_in_range(info.block_shape[axis], 9, 15);
    if (rank_count() == 8 && info.damped_elements == info.elements)
        assert_below((double)info.elements, 12 * 12 * 12 - 1);
    dgpml_solver_destroy(solver);
}

static int ripple(double t, const double *x, double *value, void *user) {
    (void)user;
    *value = sin(9 * t + 3 * x[0] - 2 * x[1]);
    return 0;
}

static int incoming(double t, const double *x, double *pressure, double *velocity, void *user) {
    velocity[0] = 0.5;
    return ripple(t, x, pressure, user);
}

static int wall(const double *x, double *value, void *user) {
    return ripple(0, x, value, user);
}

static dgpml_status euler_step(dgpml_solver *solver, double dt, void *user) {
    (void)user;
    const size_t count = size_of(solver);
    double *q = state_of(solver), *slope = zeros(count);
    OK(dgpml_solver_rhs(solver, time_of(solver), count, q, slope));
    for (size_t i = 0; i < count; i++)
        q[i] += dt * slope[i];
    OK(dgpml_solver_set_state(solver, time_of(solver) + dt, count, q));
    free(q);
    free(slope);
    return DGPML_OK;
}

TEST(the_hosts_functions_and_integrator_see_local_data) {
    generator g = {11};
    for (int trial = 0; trial < 4; trial++) {
        roughness medium;
        const setup d = draw_problem(&g, 2 + trial % 2, &medium);
        const twins t = make_twins(d);
        add_survey(t, &g, &d);
        ON_BOTH(t, OK(dgpml_solver_set_reflection_function(solver, DGPML_ALL_SIDES, wall, NULL));
                OK(dgpml_solver_set_source_term(solver, DGPML_VELOCITY_X, ripple, NULL));
                OK(dgpml_solver_set_exterior(solver, DGPML_ALL_SIDES, incoming, NULL)));
        advance_both(t, 3);
        const dgpml_ops ops = {.size = sizeof ops, .step = euler_step};
        ON_BOTH(t, OK(dgpml_solver_set_ops(solver, &ops, NULL)));
        advance_both(t, 2);
        destroy_twins(t);
    }
}

TEST(a_checkpoint_moves_between_one_rank_and_many) {
    generator g = {13};
    for (int dim = 2; dim <= 3; dim++) {
        roughness medium;
        const setup d = draw_problem(&g, dim, &medium);
        const twins first = make_twins(d), second = make_twins(d);
        generator same = g;
        add_survey(first, &g, &d);
        add_survey(second, &same, &d);
        advance_both(first, 4);
        /* advance_both() has shown that this is also the checkpoint of all ranks. */
        const tape checkpoint = saved(first.alone);
        OK(load_tape(second.shared, my_rank() == 0 ? checkpoint : (tape){0}));
        advance_both((twins){first.alone, second.shared}, 4);
        free(checkpoint.bytes);
        destroy_twins(first);
        destroy_twins(second);
    }
}

enum { SAMPLES = 401 };

static int count_window(const size_t *first, const size_t *count, void *density, void *speed,
                        void *user) {
    (void)density;
    for (size_t j = 0; j < count[1]; j++)
        for (size_t i = 0; i < count[0]; i++)
            ((double *)speed)[j * count[0] + i] =
                2 + sin((double)((first[0] + i) * (first[1] + j)));
    *(size_t *)user += count[0] * count[1];
    return 0;
}

TEST(a_rank_asks_only_for_its_part_of_a_grid) {
    const dgpml_grid grid = {.size = sizeof grid,
                             .dim = 2,
                             .order = DGPML_FIRST_AXIS_FASTEST,
                             .shape = {SAMPLES, SAMPLES},
                             .spacing = {1.0 / (SAMPLES - 1), 1.0 / (SAMPLES - 1)}};
    size_t asked = 0;
    dgpml_material *material;
    OK(dgpml_material_create_windowed(&grid, count_window, &asked, &material));
    setup d = unit_box(2, 2, 24);
    d.material = material;
    const twins t = make_twins(d);
    assert_below((double)asked / (SAMPLES * SAMPLES) - 1, 1.05 / rank_count());
    ON_BOTH(t, set_pulse(solver, (pulse){2, {0.5, 0.5}, 5}));
    advance_both(t, 2);
    destroy_twins(t);
    dgpml_material_destroy(material);
}

static tape file_content(const char *path) {
    tape content = {0};
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    char bytes[4096];
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, file));)
        assert_int_equal(write_tape(count, bytes, &content), 0);
    fclose(file);
    return content;
}

/* Removes both files. */
static void assert_same_file(const char *a, const char *b) {
    const tape first = file_content(a), second = file_content(b);
    assert_int_equal(first.size, second.size);
    assert_memory_equal(first.bytes, second.bytes, first.size);
    free(first.bytes);
    free(second.bytes);
    assert_int_equal(remove(a) | remove(b), 0);
}

TEST(rank_zero_writes_the_files_of_a_single_rank) {
    /* Each rank works in a folder of its own, as if on another machine. */
    char folder[] = "ranks-XXXXXX";
    assert_int_equal(chdir(mkdtemp(folder) ? folder : ""), 0);
    const twins t = make_twins(unit_box(3, 2, 4));
    ON_BOTH(t, set_pulse(solver, (pulse){3, {0.4, 0.5, 0.6}, 5}));
    advance_both(t, 2);
    const dgpml_snapshot grid = {.size = sizeof grid,
                                 .format = DGPML_FORMAT_NPY,
                                 .shape = {9, 9, 9},
                                 .spacing = {0.125, 0.125, 0.125}};
    OK(dgpml_snapshot_write(t.shared, "shared", &grid, 0));
    OK(dgpml_checkpoint_write(t.shared, "shared.ckpt"));
    OK(dgpml_solver_reset(t.shared));
    OK(dgpml_checkpoint_read(t.shared, "shared.ckpt"));
    assert_twins(t);
    REFUSED(dgpml_checkpoint_read(t.shared, "missing.ckpt"), DGPML_ERR_IO, "missing.ckpt");
    REFUSED(dgpml_snapshot_write(t.shared, "missing/a", &grid, 0), DGPML_ERR_IO, "missing/a");
    if (my_rank() == 0) {
        OK(dgpml_snapshot_write(t.alone, "alone", &grid, 0));
        OK(dgpml_checkpoint_write(t.alone, "alone.ckpt"));
        assert_same_file("alone_000000.npy", "shared_000000.npy");
        assert_same_file("alone.ckpt", "shared.ckpt");
        remove("alone.csv");
        remove("shared.csv");
    }
    assert_int_equal(chdir("..") | rmdir(folder), 0);
    destroy_twins(t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_problems_match_with_every_integrator),
        cmocka_unit_test(every_combination_of_features_matches),
        cmocka_unit_test(a_sea_floor_matches_on_any_face_of_either_axis),
        cmocka_unit_test(a_mesh_beyond_the_cache_matches_on_threads),
        cmocka_unit_test(the_fastest_material_on_one_rank_sets_the_step_and_the_layers_of_all),
        cmocka_unit_test(one_element_a_rank_is_enough_even_without_a_boundary),
        cmocka_unit_test(blocks_tile_the_mesh_and_those_in_a_layer_are_smaller),
        cmocka_unit_test(the_hosts_functions_and_integrator_see_local_data),
        cmocka_unit_test(a_checkpoint_moves_between_one_rank_and_many),
        cmocka_unit_test(a_rank_asks_only_for_its_part_of_a_grid),
        cmocka_unit_test(rank_zero_writes_the_files_of_a_single_rank),
    };
    join_ranks();
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failed;
}
