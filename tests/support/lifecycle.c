/* A solver's whole life through every callback of the API. */
#include "lifecycle.h"

#define TRY_UNTIL_DONE(call)                                                                       \
    while (must_repeat(life, (call)))                                                              \
    continue

static bool must_repeat(lifecycle *life, dgpml_status status) {
    if (life->after_call)
        return life->after_call(life, status);
    OK(status);
    return false;
}

static int visit(void *user) {
    lifecycle *life = user;
    return life->in_callback ? life->in_callback(life) : 0;
}

static int medium(const double *x, const double *centre, double *density, double *speed,
                  void *user) {
    *density = x[0] > centre[0] && centre[1] > 1 ? 2 : 1;
    *speed = 1;
    return visit(user);
}

static int window(const size_t *first, const size_t *count, void *density, void *speed,
                  void *user) {
    (void)density;
    for (size_t i = 0; i < count[0] * count[1] * count[2]; i++)
        ((double *)speed)[i] = (double)(1 + (first[0] + i % count[0]) % 2);
    return visit(user);
}

/* The third property is a shear speed or a conductivity. Shear leaves a fluid at the high y. */
static int triple_medium(const double *x, const double *centre, double *first, double *second,
                         double *third, void *user) {
    *third = centre[1] > 1 && centre[0] > 1 ? 0 : 0.5;
    return medium(x, centre, first, second, user);
}

static int elastic_window(const size_t *first, const size_t *count, void *density, void *speed,
                          void *shear_speed, void *user) {
    for (size_t i = 0; i < count[0] * count[1] * count[2]; i++)
        ((double *)shear_speed)[i] = 0.5;
    return window(first, count, density, speed, user);
}

static int rule(double width, double h, int degree, double *tol, void *user) {
    (void)width;
    (void)h;
    (void)degree;
    *tol = 0.125;
    return visit(user);
}

static int profile(double depth, double *value, void *user) {
    *value = depth;
    return visit(user);
}

static int signal_at(double t, double *value, void *user) {
    *value = t;
    return visit(user);
}

static int field(const double *x, double *value, void *user) {
    *value = x[1] / 4;
    return visit(user);
}

static int term(double t, const double *x, double *value, void *user) {
    (void)x;
    return signal_at(t, value, user);
}

static int exterior(double t, const double *x, double *pressure, double *velocity, void *user) {
    velocity[1] = x[0];
    return signal_at(t, pressure, user);
}

static int progress(const dgpml_solver *solver, double t, double t_end, void *user) {
    (void)solver;
    (void)t;
    (void)t_end;
    return visit(user);
}

static dgpml_status own_step(dgpml_solver *solver, double dt, void *user) {
    dgpml_ops defaults = {.size = sizeof defaults};
    OK(dgpml_ops_get_default(&defaults));
    if (visit(user) == 0)
        return defaults.step(solver, dt, NULL);
    dgpml_set_last_error("the host's step failed");
    return DGPML_ERR_CALLBACK;
}

static int put(size_t count, const void *bytes, void *user) {
    lifecycle *life = user;
    assert_true(count <= LIFE_TAPE - life->tape_used);
    memcpy(life->tape + life->tape_used, bytes, count);
    life->tape_used += count;
    return visit(user);
}

static int get(size_t count, void *bytes, void *user) {
    lifecycle *life = user;
    memcpy(bytes, life->tape + life->tape_used, count);
    life->tape_used += count;
    return visit(user);
}

static void create_materials(lifecycle *life, dgpml_material *materials[4]) {
    const double samples[] = {1, 2, 3, 4}, third[] = {0.5, 1, 0, 2};
    dgpml_grid grid = {.size = sizeof grid,
                       .dim = life->dim,
                       .order = DGPML_FIRST_AXIS_FASTEST,
                       .shape = {2, 2, 1},
                       .spacing = {2, 2, 2}};
    if (life->equation == DGPML_ACOUSTIC) {
        TRY_UNTIL_DONE(dgpml_material_create_uniform(1, 1, &materials[0]));
        TRY_UNTIL_DONE(dgpml_material_create_grid(&grid, samples, samples, &materials[1]));
        TRY_UNTIL_DONE(dgpml_material_create_windowed(&grid, window, life, &materials[2]));
        TRY_UNTIL_DONE(dgpml_material_create_function(medium, life, &materials[3]));
    } else if (life->equation == DGPML_ELASTIC) {
        TRY_UNTIL_DONE(dgpml_material_create_elastic_uniform(1, 1, 0.5, &materials[0]));
        TRY_UNTIL_DONE(
            dgpml_material_create_elastic_windowed(&grid, elastic_window, life, &materials[2]));
        grid.sampling = DGPML_SAMPLE_EFFECTIVE;
        TRY_UNTIL_DONE(
            dgpml_material_create_elastic_grid(&grid, samples, samples, third, &materials[1]));
        TRY_UNTIL_DONE(dgpml_material_create_elastic_function(triple_medium, life, &materials[3]));
    } else {
        TRY_UNTIL_DONE(dgpml_material_create_maxwell_uniform(1, 1, 0.5, &materials[0]));
        TRY_UNTIL_DONE(
            dgpml_material_create_maxwell_grid(&grid, samples, samples, third, &materials[1]));
        grid.sampling = DGPML_SAMPLE_EFFECTIVE;
        TRY_UNTIL_DONE(
            dgpml_material_create_maxwell_grid(&grid, samples, samples, NULL, &materials[2]));
        TRY_UNTIL_DONE(dgpml_material_create_maxwell_function(triple_medium, life, &materials[3]));
    }
}

static int loss_at(const double *x, const double *centre, double *quality, double *shear_quality,
                   void *user) {
    *quality = *shear_quality = centre[0] < 2 ? 0 : x[0] > centre[0] ? 16 : 32;
    return visit(user);
}

static int loss_window(const size_t *first, const size_t *count, void *quality, void *shear_quality,
                       void *user) {
    for (size_t i = 0; i < count[0] * count[1] * count[2]; i++)
        ((double *)quality)[i] = ((double *)shear_quality)[i] = (double)(8 + first[0] + i);
    return visit(user);
}

static void add_losses(lifecycle *life, dgpml_material *materials[4]) {
    const dgpml_attenuation law = {
        .size = sizeof law, .lowest_frequency = 1, .highest_frequency = 2, .tolerance = 1};
    const double samples[] = {8, 0, 16, 32};
    const dgpml_grid grid = {.size = sizeof grid,
                             .dim = life->dim,
                             .order = DGPML_FIRST_AXIS_FASTEST,
                             .shape = {2, 2, 1},
                             .spacing = {2, 2, 2}};
    dgpml_material *lossy[4];
    TRY_UNTIL_DONE(dgpml_material_create_lossy_uniform(materials[0], &law, 8, 8, &lossy[0]));
    TRY_UNTIL_DONE(
        dgpml_material_create_lossy_grid(materials[1], &law, &grid, samples, NULL, &lossy[1]));
    TRY_UNTIL_DONE(dgpml_material_create_lossy_windowed(materials[2], &law, &grid, loss_window,
                                                        life, &lossy[2]));
    TRY_UNTIL_DONE(
        dgpml_material_create_lossy_function(materials[3], &law, loss_at, life, &lossy[3]));
    for (int i = 0; i < 4; i++) {
        dgpml_material_destroy(materials[i]);
        materials[i] = lossy[i];
    }
}

/* It is level in the layer. */
static int slope(const double *x, size_t k, double *height, void *user) {
    (void)k;
    *height = fmin(x[0], 2) / 8;
    return visit(user);
}

static void bend(lifecycle *life, dgpml_mesh **mesh) {
    dgpml_mesh *flat = *mesh;
    TRY_UNTIL_DONE(dgpml_mesh_create_bent(flat, 1, (int[]){0}, slope, life, mesh));
    dgpml_mesh_destroy(flat);
    double *point = memset(life->results + LIFE_RESULTS - 3, 0, 3 * sizeof *point);
    point[0] = 0.375;
    TRY_UNTIL_DONE(dgpml_mesh_bend_points(*mesh, 1, point));
}

static void create_solvers(lifecycle *life) {
    const int elements[] = {3, 2, 1};
    const double edges[] = {0, 1, 2, 3, 0, 1, 2, 0, 1};
    dgpml_basis *basis;
    dgpml_mesh *meshes[2];
    dgpml_material *materials[4];
    dgpml_pml *pml;
    TRY_UNTIL_DONE(dgpml_basis_create_fitted(5, 0.01, &basis));
    dgpml_basis_destroy(basis);
    TRY_UNTIL_DONE(dgpml_basis_create(DGPML_GL, 1, &basis));
    TRY_UNTIL_DONE(dgpml_mesh_create(life->dim, elements, edges, &meshes[0]));
    TRY_UNTIL_DONE(dgpml_mesh_create_uniform(life->dim, (double[]){0, 0, 0}, (double[]){3, 2, 1},
                                             elements, &meshes[1]));
    for (int i = 0; life->bent && i < 2; i++)
        bend(life, &meshes[i]);
    create_materials(life, materials);
    if (life->lossy)
        add_losses(life, materials);
    TRY_UNTIL_DONE(dgpml_pml_create(&pml));
    TRY_UNTIL_DONE(dgpml_pml_set_layer(pml, DGPML_X_HIGH, 1));
    for (int i = 0; i < 4; i++) {
        if (i == 2 && life->equation != DGPML_ACOUSTIC) {
            TRY_UNTIL_DONE(dgpml_pml_set_shift(pml, DGPML_X_HIGH, 0.5));
            TRY_UNTIL_DONE(dgpml_pml_set_sponge(pml, DGPML_X_HIGH, 0.125));
        }
        if (i == 3) {
            TRY_UNTIL_DONE(dgpml_pml_set_rule_function(pml, DGPML_X_HIGH, rule, life));
            TRY_UNTIL_DONE(dgpml_pml_set_profile_function(pml, DGPML_X_HIGH, profile, life));
        }
        /* Choosing the default scheme takes longer than all the rest of a life. */
        dgpml_solver_options options = life->options;
        if (i < 3)
            options.integrator =
                options.kernel == DGPML_KERNEL_BLAS ? DGPML_RUNGE_KUTTA : DGPML_LEAPFROG;
        else if (life->equation != DGPML_ACOUSTIC)
            options.integrator = DGPML_LOW_STORAGE_RK;
        dgpml_solver_destroy(life->solver);
        TRY_UNTIL_DONE((life->create ? life->create : dgpml_solver_create)(
            basis, meshes[i % 2], materials[i], pml, &options, &life->solver));
        TRY_UNTIL_DONE(dgpml_solver_stable_step(life->solver, &life->results[i]));
        dgpml_material_destroy(materials[i]);
    }
    dgpml_basis_destroy(basis);
    dgpml_mesh_destroy(meshes[0]);
    dgpml_mesh_destroy(meshes[1]);
    dgpml_pml_destroy(pml);
}

static const double POINT[] = {1, 0.5, 0.5};

/* The equation's field that stands where acoustics has `acoustic`. */
static dgpml_field like(const lifecycle *life, dgpml_field acoustic) {
    return life->equation == DGPML_MAXWELL ? (dgpml_field)(DGPML_ELECTRIC_Z + acoustic) : acoustic;
}

static dgpml_status add_source(const lifecycle *life, int kind, const dgpml_wavelet *wavelet) {
    const double moment[] = {1, 0.5, 0.25, -1, 2, 3};
    dgpml_solver *solver = life->solver;
    if (kind == 2)
        return dgpml_solver_add_field_source(solver, POINT, wavelet, like(life, DGPML_VELOCITY_X),
                                             2, POINT);
    if (life->equation == DGPML_MAXWELL)
        return dgpml_solver_add_dipole(solver, POINT, wavelet, POINT);
    if (life->equation == DGPML_ELASTIC && kind == 3)
        return dgpml_solver_add_moment(solver, POINT, wavelet, moment);
    return kind % 2 ? dgpml_solver_add_source(solver, POINT, wavelet, 1)
                    : dgpml_solver_add_force(solver, POINT, wavelet, POINT);
}

static void add_forcing(lifecycle *life) {
    dgpml_solver *solver = life->solver;
    dgpml_wavelet *wavelets[4];
    TRY_UNTIL_DONE(dgpml_wavelet_create_gaussian(0.125, 0.125, &wavelets[0]));
    /* Its tail is far below the least number of either precision. */
    TRY_UNTIL_DONE(dgpml_wavelet_create_ricker(2, 3.25, &wavelets[1]));
    TRY_UNTIL_DONE(dgpml_wavelet_create_sampled(3, POINT, 0, 0.25, &wavelets[2]));
    TRY_UNTIL_DONE(dgpml_wavelet_create_function(signal_at, life, &wavelets[3]));
    for (int i = 0; i < 4; i++) {
        TRY_UNTIL_DONE(add_source(life, i, wavelets[i]));
        TRY_UNTIL_DONE(dgpml_wavelet_evaluate(wavelets[i], 0.375, &life->results[4 + i]));
        dgpml_wavelet_destroy(wavelets[i]);
    }
    TRY_UNTIL_DONE(dgpml_solver_set_field(solver, like(life, DGPML_PRESSURE), field, life));
    TRY_UNTIL_DONE(dgpml_solver_set_reflection_function(solver, DGPML_ALL_SIDES, field, life));
    TRY_UNTIL_DONE(dgpml_solver_set_source_term(solver, like(life, DGPML_VELOCITY_X), term, life));
    if (life->equation == DGPML_ACOUSTIC)
        TRY_UNTIL_DONE(
            dgpml_solver_set_exterior(solver, DGPML_X_LOW | DGPML_Y_LOW, exterior, life));
    TRY_UNTIL_DONE(dgpml_solver_set_progress(solver, progress, life));
}

static void run_with_walls(lifecycle *life) {
    const double frequency[] = {0.25, 0.5}, resistance[] = {2, 2}, absorption[] = {0.25, 0.25};
    dgpml_wall *wall;
    TRY_UNTIL_DONE(
        dgpml_wall_create_absorption(2, frequency, absorption, DGPML_RANDOM_INCIDENCE, 0, &wall));
    TRY_UNTIL_DONE(dgpml_solver_set_wall(life->solver, DGPML_Y_HIGH, wall));
    dgpml_wall_destroy(wall);
    TRY_UNTIL_DONE(dgpml_wall_create_impedance(2, frequency, resistance, frequency, 0, &wall));
    TRY_UNTIL_DONE(dgpml_solver_set_wall_where(life->solver, DGPML_Y_HIGH, wall, field, life));
    dgpml_wall_destroy(wall);
    TRY_UNTIL_DONE(dgpml_solver_step(life->solver, 1.0 / 64));
    TRY_UNTIL_DONE((life->tape_used = 0, dgpml_solver_save(life->solver, put, life)));
    TRY_UNTIL_DONE((life->tape_used = 0, dgpml_solver_load(life->solver, get, life)));
}

static void run(lifecycle *life) {
    dgpml_solver *solver = life->solver;
    size_t recording;
    TRY_UNTIL_DONE(dgpml_solver_add_receivers(solver, like(life, DGPML_PRESSURE), 1, POINT,
                                              1.0 / 32, &recording));
    TRY_UNTIL_DONE(dgpml_solver_advance(solver, 0.125));
    TRY_UNTIL_DONE((life->tape_used = 0, dgpml_solver_save(solver, put, life)));
    TRY_UNTIL_DONE(dgpml_solver_reset(solver));
    TRY_UNTIL_DONE((life->tape_used = 0, dgpml_solver_load(solver, get, life)));
    TRY_UNTIL_DONE(dgpml_solver_set_integrator(solver, DGPML_RUNGE_KUTTA, 0));
    TRY_UNTIL_DONE(dgpml_solver_step(solver, 0.0625));
    const dgpml_ops ops = {.size = sizeof ops, .step = own_step};
    TRY_UNTIL_DONE(dgpml_solver_set_ops(solver, &ops, life));
    TRY_UNTIL_DONE(dgpml_solver_advance(solver, 0.25));
}

static void read_results(lifecycle *life) {
    dgpml_solver *solver = life->solver;
    double q[1024], *results = life->results + 8;
    const size_t count = size_of(solver);
    assert_true(count <= COUNT(q));
    TRY_UNTIL_DONE(dgpml_solver_energy(solver, &results[0]));
    TRY_UNTIL_DONE(dgpml_solver_max_abs(solver, like(life, DGPML_PRESSURE), &results[1]));
    TRY_UNTIL_DONE(dgpml_solver_probe(solver, like(life, DGPML_VELOCITY_Y), 1, POINT, &results[2]));
    TRY_UNTIL_DONE(dgpml_solver_get_recording(solver, 0, 9, results + 3));
    TRY_UNTIL_DONE(dgpml_solver_get_state(solver, count, q));
    TRY_UNTIL_DONE(dgpml_solver_set_state(solver, 5, count, q));
    TRY_UNTIL_DONE(dgpml_solver_rhs(solver, 0.25, count, q, q));
    memcpy(results + 12, q, 12 * sizeof *q);
    TRY_UNTIL_DONE(dgpml_solver_get_nodes(solver, info_of(solver).nodes, NULL, q));
    results[24] = q[0];
    assert_signal(life->results, 8 + 25);
    assert_below(0, results[0]);
    assert_signal(results + 3, 9);
}

void live(lifecycle *life) {
    life->options.size = sizeof life->options;
    life->solver = NULL;
    memset(life->results, 0, sizeof life->results);
    create_solvers(life);
    add_forcing(life);
    run(life);
    if (life->equation == DGPML_ACOUSTIC)
        run_with_walls(life);
    read_results(life);
    dgpml_solver_destroy(life->solver);
    life->solver = NULL;
}
