/* Units of length, and the even spacing behind rounded coordinates. */
#include "io/model/arrays/coordinates.h"

#include "base/error.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Rounding in a file may move a coordinate by this share of the step. */
static const double EVENNESS = 0.02;

typedef struct {
    const char *spellings; /* in lower case, without blanks, carets and stars */
    double factor;
} known_unit;

/* 0 if the unit is not in the list, which ends with an empty entry. */
static double factor_of(const char *unit, const known_unit *known) {
    char word[32] = " ";
    size_t length = 1;
    for (; *unit && length < sizeof word - 2; unit++)
        if (!strchr(" ^*", *unit))
            word[length++] = lower_case(*unit);
    word[length] = ' ';
    while (known->spellings && !strstr(known->spellings, word))
        known++;
    return known->factor;
}

double dgpml_io_factor_to_si(const char *unit) {
    static const known_unit known[] = {{" km/s km/sec kms-1 km.s-1 g/cm3 g/cc gcm-3 g.cm-3 ", 1000},
                                       {" ft/s ft/sec feet/s fts-1 ", 0.3048},
                                       {" kft/s ", 304.8},
                                       {0}};
    const double factor = factor_of(unit, known);
    return factor != 0 ? factor : 1;
}

/* The number with the fewest decimal digits within `noise` of `value`. */
static double plainest_near(double value, double noise) {
    for (int digits = 1; digits < DBL_DECIMAL_DIG; digits++) {
        char text[32];
        snprintf(text, sizeof text, "%.*g", digits, value);
        const double plain = strtod(text, NULL);
        if (fabs(plain - value) <= noise)
            return plain;
    }
    return value;
}

static double converted(double length, double factor) {
    const double metres = length * factor;
    return factor == 1 ? length : plainest_near(metres, 2 * DBL_EPSILON * fabs(metres));
}

dgpml_status dgpml_io_to_metres(const char *path, const char *name, const char *unit,
                                stored_axis *axis) {
    static const known_unit known[] = {{"  m meter meters metre metres ", 1},
                                       {" km kilometer kilometers kilometre kilometres ", 1e3},
                                       {" cm centimeter centimeters centimetre centimetres ", 1e-2},
                                       {" mm millimeter millimeters millimetre millimetres ", 1e-3},
                                       {" ft foot feet ", 0.3048},
                                       {" kft ", 304.8},
                                       {0}};
    const double factor = factor_of(unit, known);
    if (factor == 0)
        return FAIL(DGPML_ERR_UNSUPPORTED,
                    "the axis %s of %s is in '%s'; a model's axes are in m, km, cm, mm or ft", name,
                    path, unit);
    axis->step = converted(axis->step, factor);
    axis->start = converted(axis->start, factor);
    return DGPML_OK;
}

dgpml_status dgpml_io_fit_axis(const char *path, const char *name, const double *coordinates,
                               stored_axis *axis) {
    const size_t last = axis->count - 1;
    const double start = coordinates[0], end = coordinates[last];
    const double step = last ? (end - start) / (double)last : 0;
    const double size = fmax(fabs(start), fabs(end));
    /* Single precision holds map coordinates to half a metre. */
    const double allowed = fmin(EVENNESS * fabs(step) + FLT_EPSILON * size, fabs(step) / 8);
    double worst = 0;
    for (size_t i = 0; i <= last; i++) {
        const double even = start + step * (double)i, error = fabs(coordinates[i] - even);
        if (!(error <= allowed))
            return FAIL(DGPML_ERR_UNSUPPORTED,
                        "the axis %s of %s is uneven: coordinate %zu is %.9g, not %.9g; resample "
                        "the model on an even grid",
                        name, path, i + 1, coordinates[i], even);
        worst = fmax(worst, error);
    }
    const double noise = fmin(4 * worst, FLT_EPSILON * size) + 4 * DBL_EPSILON * size;
    axis->has_start = true;
    axis->has_step = last > 0;
    axis->start = start;
    axis->step = last ? plainest_near(step, noise / (double)last) : 0;
    return DGPML_OK;
}
