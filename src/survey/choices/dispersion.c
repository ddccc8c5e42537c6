/* The resolution that an accuracy takes: the tabulated errors of harmonic waves, weighted with the
 * spectrum of a trace. */
#include "survey/choices/dispersion.h"

#include "model/fitted.h"
#include "survey/choices/dispersion_table.h"
#include "survey/choices/fitted_dispersion_table.h"

#include <math.h>

pulse dgpml_pulse_of(const wavelet_band *band, int dim, double travel) {
    pulse wave = {.periods = travel * band->highest};
    double total = 0, sum[PULSE_BANDS] = {0};
    for (int i = 0; i < BANDS; i++) {
        const double ratio = band->frequency[i] / band->highest;
        /* The far field is the wavelet's derivative in 3D, and its half derivative in 2D. */
        const double power = band->power[i] * (dim == 3 ? ratio * ratio : ratio);
        wave.power[i * PULSE_BANDS / BANDS] += power;
        sum[i * PULSE_BANDS / BANDS] += power * ratio;
        total += power;
    }
    for (int i = 0; i < PULSE_BANDS; i++) {
        wave.octave[i] = wave.power[i] > 0 ? log2(sum[i] / wave.power[i]) : 0;
        wave.power[i] /= total;
    }
    return wave;
}

/* `octave` is the binary logarithm of the nodes a wavelength. */
static double look_up(const double *row, double octave) {
    const double place = fmax(2 * octave - 2, 0);
    const int column = (int)fmin(place, DISPERSION_COLUMNS - 2);
    return exp(M_LN10 * (row[column] + (place - column) * (row[column + 1] - row[column])));
}

static double look_up_fitted(const short *row, double octave) {
    const double place = fmin(fmax(FITTED_PER_OCTAVE * (octave - 1), 0), FITTED_COLUMNS - 1);
    const int column = (int)fmin(place, FITTED_COLUMNS - 2);
    return exp(M_LN10 / 100 * (row[column] + (place - column) * (row[column + 1] - row[column])));
}

static const fitted_errors *errors_of(basis_choice basis) {
    return &FITTED_ERRORS[basis.degree - LEAST_FITTED_DEGREE][basis.level];
}

/* The source, being a receiver's adjoint, has the same ripple. That of fitted nodes exceeds its
 * mean by more beside a face. */
static double harmonic_error(basis_choice basis, double elements, double octave) {
    if (basis.family == DGPML_FITTED)
        return elements * look_up_fitted(errors_of(basis)->drift, octave) +
               3 * look_up_fitted(errors_of(basis)->ripple, octave);
    const int table = basis.family != DGPML_GLL;
    return elements * look_up(DRIFT[table][basis.degree - 1], octave) +
           2 * look_up(RIPPLE[table][basis.degree - 1], octave);
}

double dgpml_dispersion_error(basis_choice basis, const pulse *wave, double nodes) {
    const double elements = wave->periods * nodes / (basis.degree + 1), octave = log2(nodes);
    double wrong = 0;
    for (int i = 0; i < PULSE_BANDS; i++) {
        const double error =
            wave->power[i] > 0 ? harmonic_error(basis, elements, octave - wave->octave[i]) : 0;
        wrong += wave->power[i] * (error < 2 ? error * error : 4);
    }
    return sqrt(wrong);
}

/* Whole tenths keep the mesh from depending on the rounding of a machine's libm. */
double dgpml_dispersion_nodes_needed(basis_choice basis, const pulse *wave, double accuracy) {
    const int most = basis.family == DGPML_FITTED ? 160 : 1000000;
    int too_few = 20, enough = 32, best = enough;
    for (double least = INFINITY, error;
         (error = dgpml_dispersion_error(basis, wave, enough / 10.0)) > accuracy;
         enough += enough / 5) {
        best = error < least ? enough : best;
        least = fmin(least, error);
        too_few = enough;
        if (enough > most)
            return best / 10.0;
    }
    while (enough - too_few > 1) {
        const int tenths = (too_few + enough) / 2;
        if (dgpml_dispersion_error(basis, wave, tenths / 10.0) <= accuracy)
            enough = tenths;
        else
            too_few = tenths;
    }
    return enough / 10.0;
}

double dgpml_dispersion_stiffness(basis_choice basis) {
    return basis.family == DGPML_FITTED ? errors_of(basis)->stiffness : basis.degree + 4;
}
