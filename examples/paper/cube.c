/* A point source in a cube: seismograms with the PML, without it, and exact. */
#include "experiment.h"

enum { SAMPLES = 501 };
static const double INTERVAL = 0.02, DELAY = 0.7, SIGMA = 0.1149;
static const double SOURCE[] = {1.5, 2.5, 2.5}, RECEIVER[] = {3.5, 2.5, 2.5};

static void run(int elements, const dgpml_pml *pml, FILE *snapshots, double *trace) {
    /* Rounding in single precision is far below the errors that this shows. */
    const box cube = {3, 4, DGPML_GL, {0, 0, 0}, {5, 5, 5}, 5.0 / elements, SPEED, DGPML_SINGLE};
    dgpml_solver *solver = box_solver(&cube, pml);
    dgpml_wavelet *wavelet;
    size_t recording;
    check(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 5));
    check(dgpml_wavelet_create_gaussian(DELAY, SIGMA, &wavelet));
    check(dgpml_solver_add_source(solver, SOURCE, wavelet, 1));
    check(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, 1, RECEIVER, INTERVAL, &recording));
    dgpml_wavelet_destroy(wavelet);

    /* The paper's CFL number is just beyond the limit in 3D, so the library chooses the step. */
    char label[16];
    snprintf(label, sizeof label, "%d", elements);
    for (int picture = 2; snapshots && picture <= 5; picture++) {
        check(dgpml_solver_advance(solver, 0.7 * picture));
        write_snapshot(snapshots, label, solver, &cube);
    }
    check(dgpml_solver_advance(solver, (SAMPLES - 1) * INTERVAL));
    check(dgpml_solver_get_recording(solver, recording, SAMPLES, trace));
    dgpml_solver_destroy(solver);
}

static double exact(double t) {
    const double r = RECEIVER[0] - SOURCE[0], z = (t - DELAY - r / SPEED) / SIGMA;
    return -z * exp(-z * z / 2) / (SIGMA * SIGMA * sqrt(2 * M_PI)) / (4 * M_PI * r);
}

int main(void) {
    FILE *traces = open_table("cube.csv", "elements,t,p_pml,p_no_pml,p_exact");
    FILE *snapshots = open_table("cube_snapshots.csv", "elements,t,x,y,p");
    dgpml_pml *pml = layers(DGPML_ALL_SIDES, 0.55);
    check(dgpml_pml_set_tolerance(pml, DGPML_ALL_SIDES, 1e-3));
    for (int elements = 9; elements <= 27; elements *= 3) {
        double with[SAMPLES], without[SAMPLES];
        run(elements, pml, snapshots, with);
        run(elements, NULL, NULL, without);
        for (int i = 0; i < SAMPLES; i++)
            fprintf(traces, "%d,%g,%.10e,%.10e,%.10e\n", elements, i * INTERVAL, with[i],
                    without[i], exact(i * INTERVAL));
    }
    dgpml_pml_destroy(pml);
    close_table(traces);
    close_table(snapshots);
    return 0;
}
