/* Solvers from a description, and calls that must succeed. */
#include "support.h"

static dgpml_pml *make_pml(const setup *d) {
    dgpml_pml *pml;
    OK(dgpml_pml_create(&pml));
    if (d->tolerance > 0)
        OK(dgpml_pml_set_tolerance(pml, DGPML_ALL_SIDES, d->tolerance));
    for (unsigned side = 0; side < 6; side++) {
        OK(dgpml_pml_set_layer(pml, 1U << side, d->layer[side]));
        if (d->strength[side] > 0)
            OK(dgpml_pml_set_strength(pml, 1U << side, d->strength[side]));
    }
    if (d->adjust_pml)
        d->adjust_pml(pml);
    return pml;
}

dgpml_status try_solver(const setup *d, dgpml_solver **solver) {
    dgpml_basis *basis;
    dgpml_mesh *mesh;
    dgpml_material *material;
    OK(d->family == DGPML_FITTED && d->fit > 0
           ? dgpml_basis_create_fitted(d->degree, d->fit, &basis)
           : dgpml_basis_create(d->family, d->degree, &basis));
    OK(d->has_edges ? dgpml_mesh_create(d->dim, d->elements, d->edges, &mesh)
                    : dgpml_mesh_create_uniform(d->dim, d->lower, d->upper, d->elements, &mesh));
    if (d->surfaces) {
        dgpml_mesh *flat = mesh;
        OK(dgpml_mesh_create_bent(flat, d->surfaces, d->faces, d->surface, d->surface_user, &mesh));
        dgpml_mesh_destroy(flat);
    }
    for (int axis = 0; axis < d->dim; axis++)
        OK(dgpml_mesh_set_periodic(mesh, axis, d->periodic[axis]));
    OK(d->medium ? dgpml_material_create_function(d->medium, d->user, &material)
                 : dgpml_material_create_uniform(d->density > 0 ? d->density : 1,
                                                 d->speed > 0 ? d->speed : 1, &material));
    dgpml_pml *pml = make_pml(d);
    const dgpml_solver_options options = {.size = sizeof options,
                                          .precision = d->precision,
                                          .threads = d->threads,
                                          .kernel = d->kernel,
                                          .leapfrog_dissipation = d->dissipation,
                                          .integrator = d->integrator};
    const dgpml_status status = (d->create ? d->create : dgpml_solver_create)(
        basis, mesh, d->material ? d->material : material, pml, &options, solver);
    dgpml_basis_destroy(basis);
    dgpml_mesh_destroy(mesh);
    dgpml_material_destroy(material);
    dgpml_pml_destroy(pml);
    for (unsigned side = 0; status == DGPML_OK && side < 6; side++)
        if (d->r[side] != 0)
            OK(dgpml_solver_set_reflection(*solver, 1U << side, d->r[side]));
    return status;
}

dgpml_solver *make_solver(const setup *description) {
    dgpml_solver *solver;
    OK(try_solver(description, &solver));
    return solver;
}

int available_kernels(dgpml_kernel kernels[8]) {
    int count = 0;
    setup box = unit_box(2, 1, 1);
    for (box.kernel = DGPML_KERNEL_REFERENCE; dgpml_kernel_name(box.kernel); box.kernel++) {
        dgpml_solver *solver;
        const dgpml_status status = try_solver(&box, &solver);
        if (status == DGPML_ERR_UNSUPPORTED) {
            print_message("not tested: %s\n", dgpml_last_error());
            continue;
        }
        OK(status);
        dgpml_solver_destroy(solver);
        kernels[count++] = box.kernel;
    }
    assert_true(count >= 2);
    return count;
}

void compare_kernels(setup s, const dgpml_kernel *kernels, int kernel_count, exercise_fn *exercise,
                     uint64_t seed) {
    size_t count;
    s.kernel = DGPML_KERNEL_REFERENCE;
    double *expected = exercise(&s, seed, &count);
    for (int k = 1; k < 2 * kernel_count; k++) {
        s.kernel = kernels[k / 2];
        s.precision = (dgpml_precision)(k % 2);
        const double tolerance = s.precision == DGPML_SINGLE ? 1e-5 : 1e-13;
        double *got = exercise(&s, seed, &count);
        assert_below(relative_difference(got, expected, count), tolerance);
        assert_below(relative_difference(got + count, expected + count, count), tolerance);
        free(got);
    }
    free(expected);
}

double *zeros(size_t count) {
    double *values = calloc(count + 1, sizeof *values);
    if (!values)
        abort();
    return values;
}

size_t size_of(const dgpml_solver *solver) {
    size_t count;
    OK(dgpml_solver_state_size(solver, &count));
    return count;
}

double *state_of(const dgpml_solver *solver) {
    double *q = zeros(size_of(solver));
    OK(dgpml_solver_get_state(solver, size_of(solver), q));
    return q;
}

double *random_state(generator *g, const dgpml_solver *solver) {
    const size_t count = size_of(solver);
    double *q = zeros(count);
    for (size_t i = 0; i < count; i++)
        q[i] = draw(g, -1, 1);
    return q;
}

double *recording_of(const dgpml_solver *solver, size_t recording, size_t *samples) {
    size_t receivers;
    OK(dgpml_solver_recording_size(solver, recording, &receivers, samples));
    double *values = zeros(receivers * *samples);
    OK(dgpml_solver_get_recording(solver, recording, receivers * *samples, values));
    return values;
}

dgpml_solver_info info_of(const dgpml_solver *solver) {
    dgpml_solver_info info = {.size = sizeof info};
    OK(dgpml_solver_get_info(solver, &info));
    return info;
}

static double ask(dgpml_status (*getter)(const dgpml_solver *, double *),
                  const dgpml_solver *solver) {
    double value;
    OK(getter(solver, &value));
    return value;
}

double time_of(const dgpml_solver *solver) {
    return ask(dgpml_solver_time, solver);
}

double energy_of(const dgpml_solver *solver) {
    return ask(dgpml_solver_energy, solver);
}

double stable_step_of(const dgpml_solver *solver) {
    return ask(dgpml_solver_stable_step, solver);
}

double max_pressure(const dgpml_solver *solver) {
    double value;
    OK(dgpml_solver_max_abs(solver, DGPML_PRESSURE, &value));
    return value;
}

double probe(const dgpml_solver *solver, dgpml_field field, const double *x) {
    double value;
    OK(dgpml_solver_probe(solver, field, 1, x, &value));
    return value;
}

void take_steps(dgpml_solver *solver, int steps, double dt) {
    for (int step = 0; step < steps; step++)
        OK(dgpml_solver_step(solver, dt));
}

void add_gaussian_source(dgpml_solver *solver, const double *x, double t0, double sigma) {
    dgpml_wavelet *wavelet;
    OK(dgpml_wavelet_create_gaussian(t0, sigma, &wavelet));
    OK(dgpml_solver_add_source(solver, x, wavelet, 1));
    dgpml_wavelet_destroy(wavelet);
}

static int pulse_value(const double *x, double *value, void *user) {
    const pulse *shape = user;
    double square = 0;
    for (int axis = 0; axis < shape->dim; axis++)
        square += pow(x[axis] - shape->centre[axis], 2);
    *value = exp(-shape->sharpness * square);
    return 0;
}

void set_pulse(dgpml_solver *solver, pulse shape) {
    OK(dgpml_solver_set_field(solver, DGPML_PRESSURE, pulse_value, &shape));
}

double energy_gain(dgpml_solver *solver) {
    const size_t count = size_of(solver);
    const double dt = stable_step_of(solver), now = energy_of(solver);
    double *q = state_of(solver), *rate = zeros(count), energy[2];
    OK(dgpml_solver_rhs(solver, 0, count, q, rate));
    for (int later = 0; later < 2; later++) {
        for (size_t i = 0; i < count; i++)
            q[i] += (later ? 2 * dt : -dt) * rate[i];
        OK(dgpml_solver_set_state(solver, 0, count, q));
        energy[later] = energy_of(solver);
    }
    free(q);
    free(rate);
    return (energy[1] - energy[0]) / (2 * now);
}

double *trace_between(dgpml_solver *solver, field_point from, field_point to, int steps, double dt,
                      size_t *samples) {
    dgpml_wavelet *wavelet;
    size_t recording;
    OK(dgpml_solver_clear_sources(solver));
    OK(dgpml_solver_clear_receivers(solver));
    OK(dgpml_solver_reset(solver));
    OK(dgpml_wavelet_create_gaussian(steps * dt / 8, steps * dt / 32, &wavelet));
    OK(dgpml_solver_add_field_source(solver, from.x, wavelet, from.field, 1, &(double){1}));
    dgpml_wavelet_destroy(wavelet);
    OK(dgpml_solver_add_receivers(solver, to.field, 1, to.x, 0.9 * dt, &recording));
    take_steps(solver, steps, dt);
    return recording_of(solver, recording, samples);
}

static bool is_like_velocity(dgpml_field field) {
    return (field >= DGPML_VELOCITY_X && field <= DGPML_VELOCITY_Z) || field >= DGPML_MAGNETIC_X;
}

double reciprocity_error(dgpml_solver *solver, field_point a, field_point b, int steps, double dt) {
    size_t samples;
    double *forth = trace_between(solver, a, b, steps, dt, &samples);
    double *back = trace_between(solver, b, a, steps, dt, &samples);
    for (size_t i = 0; is_like_velocity(a.field) != is_like_velocity(b.field) && i < samples; i++)
        back[i] = -back[i];
    const double error = relative_difference(forth, back, samples);
    free(forth);
    free(back);
    return error;
}
