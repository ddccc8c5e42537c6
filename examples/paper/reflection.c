/* Beyond the paper: a layer's echo by thickness, degree, profile and angle of incidence.
 *
 * Elements and speed are 1, and the layer lies below y = 0. The source and the receivers stand at
 * one height above it, so a receiver's offset fixes the angle. The echo is the difference from a
 * run on a deep mesh, over the wave that this run has at the receiver's mirror image. */
#include "experiment.h"

enum { ANGLES = 7, SAMPLES = 380, DEEP = 15 };
static const double ANGLE[ANGLES] = {0, 30, 45, 60, 70, 80, 85};
static const double HEIGHT = 1.05, INTERVAL = 0.1;

typedef struct {
    int elements;
    double exponent;
    double tolerance; /* 0 for the paper's rule */
    double stretch;
} layer;

typedef struct {
    double at[2 * ANGLES][SAMPLES]; /* the receivers, then their images */
} traces;

/* `sampling` nodes span the wavelength at 2.5 times the peak frequency. */
typedef struct {
    int degree, sampling;
} resolution;

static double offset(int angle) {
    return 2 * HEIGHT * tan(ANGLE[angle] * M_PI / 180);
}

static dgpml_pml *make_layers(layer below) {
    dgpml_pml *pml = layers(DGPML_Y_HIGH, 1);
    check(dgpml_pml_set_layer(pml, DGPML_Y_LOW, below.elements));
    check(dgpml_pml_set_exponent(pml, DGPML_Y_LOW, below.exponent));
    check(dgpml_pml_set_stretch(pml, DGPML_Y_LOW, below.stretch));
    if (below.tolerance > 0)
        check(dgpml_pml_set_tolerance(pml, DGPML_Y_LOW, below.tolerance));
    return pml;
}

static void shoot(resolution r, int depth, layer below, traces *out) {
    const box half = {2, r.degree, DGPML_GL, {0, -depth}, {26, 3}, 1, 1, DGPML_DOUBLE};
    dgpml_pml *pml = make_layers(below);
    dgpml_solver *solver = box_solver(&half, pml);
    dgpml_pml_destroy(pml);
    check(dgpml_solver_set_reflection(solver, DGPML_X_LOW, 1)); /* a plane of symmetry */
    /* The runs take different steps, so the error in time has to be negligible. */
    check(dgpml_solver_set_integrator(solver, DGPML_TAYLOR, 8));

    dgpml_wavelet *ricker;
    const double frequency = (r.degree + 1) / (2.5 * r.sampling);
    check(dgpml_wavelet_create_ricker(frequency, 1.5 / frequency, &ricker));
    check(dgpml_solver_add_source(solver, (double[]){0, HEIGHT}, ricker, 1));
    dgpml_wavelet_destroy(ricker);

    const size_t count = depth == DEEP ? 2 * ANGLES : ANGLES;
    double points[2 * ANGLES][2];
    for (int i = 0; i < 2 * ANGLES; i++) {
        points[i][0] = offset(i % ANGLES);
        points[i][1] = i < ANGLES ? HEIGHT : -HEIGHT;
    }
    size_t recording;
    check(dgpml_solver_add_receivers(solver, DGPML_PRESSURE, count, *points, INTERVAL, &recording));
    check(dgpml_solver_advance(solver, (SAMPLES - 1) * INTERVAL));
    check(dgpml_solver_get_recording(solver, recording, count * SAMPLES, *out->at));
    dgpml_solver_destroy(solver);
}

static void measure(FILE *table, resolution r, layer below, const traces *deep) {
    static traces layered;
    shoot(r, below.elements, below, &layered);
    for (int angle = 0; angle < ANGLES; angle++) {
        /* The window closes before the deep mesh's own bottom can answer. */
        const double end = hypot(offset(angle), 2 * (DEEP + HEIGHT));
        double echo = 0, incident = 0;
        for (int i = 0; i < SAMPLES && i * INTERVAL < end; i++) {
            echo = larger(echo, fabs(layered.at[angle][i] - deep->at[angle][i]));
            incident = larger(incident, fabs(deep->at[ANGLES + angle][i]));
        }
        fprintf(table, "%d,%d,%d,%g,%g,%g,%g,%.3e\n", r.degree, r.sampling, below.elements,
                below.exponent, below.tolerance, below.stretch, ANGLE[angle], echo / incident);
    }
}

static void measure_layers(FILE *table, resolution r) {
    static traces deep;
    shoot(r, DEEP, (layer){0, 3, 0, 1}, &deep);
    const double tolerance[] = {1e-2, 1e-4, 1e-6, 1e-9, 1e-12};
    for (int elements = 1; elements <= 4; elements++) {
        measure(table, r, (layer){elements, 3, 0, 1}, &deep);
        measure(table, r, (layer){elements, 3, 0, 50}, &deep);

        for (int exponent = 0; exponent <= (elements == 1 && r.degree == 6 ? 3 : 0); exponent++)
            for (int k = 0; k < 5; k++)
                measure(table, r, (layer){elements, exponent, tolerance[k], 1}, &deep);
    }
}

int main(void) {
    FILE *table = open_table("reflection.csv",
                             "degree,sampling,elements,exponent,tolerance,stretch,angle,echo");
    for (int degree = 2; degree <= 8; degree += 2)
        for (int sampling = 5; sampling <= 10; sampling += 5)
            measure_layers(table, (resolution){degree, sampling});
    close_table(table);
    return 0;
}
