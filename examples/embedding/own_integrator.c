/* A host installs its own integrator in the function table, and still gets recordings and progress.
 * The result is checked against a standing wave. */
#include "standing_wave.h"

#include <math.h>

typedef struct {
    dgpml_ops defaults;
    size_t count;
    double *start, *stage, *slope;
    int steps, reports;
} host;

/* Shu and Osher's third-order scheme: each stage blends the start with an Euler step. */
static dgpml_status step(dgpml_solver *solver, double dt, void *user) {
    static const double when[3] = {0, 1, 0.5}, weight[3] = {1, 0.25, 2.0 / 3};
    host *h = user;
    double t;
    dgpml_status status = dgpml_solver_time(solver, &t);
    if (status == DGPML_OK)
        status = dgpml_solver_get_state(solver, h->count, h->start);
    for (int k = 0; k < 3 && status == DGPML_OK; k++) {
        const double *q = k == 0 ? h->start : h->stage;
        status = dgpml_solver_rhs(solver, t + when[k] * dt, h->count, q, h->slope);
        for (size_t i = 0; i < h->count; i++)
            h->stage[i] = (1 - weight[k]) * h->start[i] + weight[k] * (q[i] + dt * h->slope[i]);
    }
    h->steps++;
    return status == DGPML_OK ? dgpml_solver_set_state(solver, t + dt, h->count, h->stage) : status;
}

/* The scheme has the stability region of the Taylor series of order 3, which main() selects. Half
 * of that limit is taken, for accuracy. */
static dgpml_status stable_step(const dgpml_solver *solver, double *dt, void *user) {
    const host *h = user;
    const dgpml_status status = h->defaults.stable_step(solver, dt, NULL);
    *dt /= 2;
    return status;
}

static int progress(const dgpml_solver *solver, double t, double t_end, void *user) {
    (void)solver;
    host *h = user;
    if (++h->reports % 50 == 0)
        printf("%3.0f%%\n", 100 * t / t_end);
    return 0;
}

int main(void) {
    dgpml_solver *solver = start_standing_wave();
    check(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 3));

    host h = {.defaults = {.size = sizeof(dgpml_ops)}};
    check(dgpml_solver_state_size(solver, &h.count));
    h.start = calloc(3 * h.count, sizeof(double));
    if (!h.start)
        return EXIT_FAILURE;
    h.stage = h.start + h.count;
    h.slope = h.stage + h.count;

    check(dgpml_ops_get_default(&h.defaults));
    dgpml_ops ops = h.defaults;
    ops.step = step;
    ops.stable_step = stable_step;
    check(dgpml_solver_set_ops(solver, &ops, &h));
    check(dgpml_solver_set_progress(solver, progress, &h));

    enum { SAMPLES = 21 };
    const double receiver[2] = {0.2, 0.1}, interval = 0.05;
    double trace[SAMPLES], error = 0;
    size_t recording;
    check(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, receiver, interval, &recording));
    check(dgpml_solver_advance(solver, (SAMPLES - 1) * interval));
    check(dgpml_solver_get_recording(solver, recording, SAMPLES, trace));
    dgpml_solver_destroy(solver);
    free(h.start);

    for (int i = 0; i < SAMPLES; i++)
        error += fabs(trace[i] - standing_wave(receiver, i * interval)) / SAMPLES;
    printf("%d steps, %d reports, mean error %.1e\n", h.steps, h.reports, error);
    return error < 1e-5 && h.steps > 0 && h.reports == h.steps ? EXIT_SUCCESS : EXIT_FAILURE;
}
