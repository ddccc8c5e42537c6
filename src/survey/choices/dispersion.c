/* The resolution that an accuracy takes: the tabulated errors of harmonic waves, weighted with the
 * spectrum of a trace. */
#include "survey/choices/dispersion.h"

#include "survey/choices/dispersion_table.h"

#include <math.h>

static double look_up(const double *row, double nodes_per_wavelength) {
    const double place = fmax(2 * log2(nodes_per_wavelength) - 2, 0);
    const int column = (int)fmin(place, DISPERSION_COLUMNS - 2);
    return pow(10, row[column] + (place - column) * (row[column + 1] - row[column]));
}

static double trace_error(dgpml_quadrature family, int degree, const acquisition *s, double travel,
                          double nodes) {
    const wavelet_band *band = &s->signal.band;
    const int table = family != DGPML_GLL;
    const double elements = travel * band->highest * nodes / (degree + 1);
    double total = 0, wrong = 0;
    for (int i = 0; i < BANDS; i++) {
        if (band->frequency[i] == 0)
            continue;
        const double ratio = band->frequency[i] / band->highest;
        /* The far field is the wavelet's derivative in 3D, and its half derivative in 2D. */
        const double power = band->power[i] * pow(ratio, s->dim - 1);
        /* The source, being a receiver's adjoint, has the same ripple. */
        const double error = elements * look_up(DRIFT[table][degree - 1], nodes / ratio) +
                             2 * look_up(RIPPLE[table][degree - 1], nodes / ratio);
        total += power;
        wrong += power * pow(fmin(error, 2), 2);
    }
    return sqrt(wrong / total);
}

/* Whole tenths keep the mesh from depending on the rounding of a machine's libm. */
double dgpml_dispersion_nodes_needed(dgpml_quadrature family, int degree, const acquisition *s,
                                     double travel, double accuracy) {
    int too_few = 20, enough = 1000000;
    while (enough - too_few > 1) {
        const int tenths = (too_few + enough) / 2;
        if (trace_error(family, degree, s, travel, tenths / 10.0) <= accuracy)
            enough = tenths;
        else
            too_few = tenths;
    }
    return enough / 10.0;
}
