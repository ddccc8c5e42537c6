/* The reverberation time of a small room in two octave bands, against the formulas of Eyring and
 * Sabine. These assume diffuse sound. A bare box rings longer, since a mode that runs along a wall
 * loses half as much to it: so the time lies between Eyring's and twice that. */
#include "../set_up.h"

#include <math.h>

enum { BANDS = 4, MICROPHONES = 12, SAMPLES = 1400 };
static const double size[3] = {5.1, 3.9, 2.8}, speed = 343, interval = 0.00025;
static const double bands[BANDS] = {62.5, 125, 250, 500};
static const double lining[BANDS] = {0.15, 0.22, 0.35, 0.45}; /* absorbed, at random incidence */

/* Adds the square of a trace in the octave round `centre`, after two resonant filters. */
static void add_band_energy(const double *trace, double centre, double *energy) {
    const double angle = 2 * acos(-1) * centre * interval, width = sin(angle) / 2;
    double memory[2][2] = {{0}};
    for (int i = 0; i < SAMPLES; i++) {
        double p = trace[i];
        for (int k = 0; k < 2; k++) {
            double *m = memory[k];
            const double next = (p + 2 * cos(angle) * m[0] - (1 - width) * m[1]) / (1 + width);
            p = width * (next - m[1]);
            m[1] = m[0];
            m[0] = next;
        }
        energy[i] += p * p;
    }
}

/* Three times the time in which the energy still to come falls from -5 to -25 dB. */
static double reverberation_time(double *energy) {
    int between = 0;
    for (int i = SAMPLES - 1; i > 0; i--)
        energy[i - 1] += energy[i];
    for (int i = 0; i < SAMPLES; i++)
        between += fabs(10 * log10(energy[i] / energy[0]) + 15) < 10;
    return 3 * between * interval;
}

int main(void) {
    const uniform_box room = {.dim = 3,
                              .upper = {size[0], size[1], size[2]},
                              .elements = {5, 4, 3},
                              .degree = 6,
                              .density = 1.2,
                              .speed = speed,
                              .precision = DGPML_SINGLE};
    dgpml_solver *solver = create_solver(&room, NULL);
    dgpml_wall *wall;
    check(dgpml_wall_create_absorption(BANDS, bands, lining, DGPML_RANDOM_INCIDENCE, 0, &wall));
    check(dgpml_solver_set_wall(solver, DGPML_ALL_SIDES, wall));
    dgpml_wall_destroy(wall);

    dgpml_wavelet *clap;
    check(dgpml_wavelet_create_ricker(140, 0.011, &clap));
    check(dgpml_solver_add_source(solver, (double[]){0.7, 0.6, 0.9}, clap, 1e-3));
    dgpml_wavelet_destroy(clap);
    double points[MICROPHONES][3];
    for (int i = 0; i < MICROPHONES; i++)
        for (int axis = 0; axis < 3; axis++)
            points[i][axis] = size[axis] * (0.3 + 0.65 * fmod((i + 1) * sqrt(2 + axis * axis), 1));
    size_t recording;
    check(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, MICROPHONES, *points, interval,
                                     &recording));
    check(dgpml_solver_advance(solver, (SAMPLES - 1) * interval));
    static double traces[MICROPHONES][SAMPLES];
    check(dgpml_solver_get_recording(solver, recording, MICROPHONES * SAMPLES, *traces));
    dgpml_solver_destroy(solver);

    const double free_path = 2 / (1 / size[0] + 1 / size[1] + 1 / size[2]); /* 4 V / S */
    int agrees = 1;
    for (int band = 1; band <= 2; band++) {
        double energy[SAMPLES] = {0};
        for (int i = 0; i < MICROPHONES; i++)
            add_band_energy(traces[i], bands[band], energy);
        const double time = reverberation_time(energy);
        const double sabine = log(1e6) * free_path / (speed * lining[band]);
        const double eyring = sabine * lining[band] / -log(1 - lining[band]);
        printf("%3.0f Hz: %.3f s; Eyring %.3f s, Sabine %.3f s\n", bands[band], time, eyring,
               sabine);
        agrees &= eyring < time && time < 2 * eyring;
    }
    return agrees ? EXIT_SUCCESS : EXIT_FAILURE;
}
