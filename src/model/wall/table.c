/* Like the fit, this uses no function but the square root, so that every machine finds the same
 * wall, and can load the checkpoints of another. */
#include "model/wall/table.h"

#include <math.h>

/* Errors count against no smaller absorption. */
static const double LEAST_ABSORPTION = 0.01;

/* The weights of what a table of absorption only suggests: a straight course between its entries,
 * and a real admittance. */
static const double GAP_WEIGHT = 0.05, PHASE_WEIGHT = 0.003;

/* The widest ratio of frequencies that goes without a sample. */
static const double WIDEST_GAP = 1.3;

static wall_sample entry_of(const wall_table *table, size_t i) {
    const phasor value = {table->values[i], table->reactance ? table->reactance[i] : 0};
    return (wall_sample){table->frequencies[i] / table->frequencies[table->count - 1],
                         table->kind == IMPEDANCES ? phasor_over((phasor){1, 0}, value) : value, 1};
}

static wall_sample *fill_gap(wall_sample low, wall_sample high, wall_sample *next) {
    double ratio = high.omega / low.omega, omega = low.omega;
    int parts = 1;
    for (; ratio > WIDEST_GAP; parts *= 2)
        ratio = sqrt(ratio);
    for (int i = 1; i < parts; i++) {
        omega *= ratio;
        const double value = low.target.re + (high.target.re - low.target.re) * i / parts;
        *next++ = (wall_sample){omega, {value, 0}, GAP_WEIGHT};
    }
    return next;
}

/* Six decades give at most 258 entries and 106 samples in their gaps. */
int dgpml_wall_samples(const wall_table *table, wall_sample *samples) {
    double closest = 1 / entry_of(table, 0).omega;
    for (int i = 0; i < 8; i++)
        closest = sqrt(closest);
    wall_sample *next = samples;
    *next++ = entry_of(table, 0);
    for (size_t i = 1; i < table->count; i++) {
        const wall_sample entry = entry_of(table, i);
        if (table->count > 256 && i + 1 < table->count && entry.omega <= closest * next[-1].omega)
            continue;
        if (table->kind != IMPEDANCES)
            next = fill_gap(next[-1], entry, next);
        *next++ = entry;
    }
    return (int)(next - samples);
}

typedef struct {
    double value;
    phasor slope;
} absorption;

/* Adds a share of 1 - |(cosine - y) / (cosine + y)|^2. */
static void add_direction(double cosine, double share, phasor y, absorption *sum) {
    const double inverse = 1 / ((cosine + y.re) * (cosine + y.re) + y.im * y.im);
    const double factor = 4 * share * cosine * inverse;
    sum->value += factor * y.re;
    sum->slope.re += factor * (1 - 2 * y.re * (cosine + y.re) * inverse);
    sum->slope.im -= factor * 2 * y.re * y.im * inverse;
}

/* Paris's mean over the directions, by Gauss's rule on panels that shrink towards grazing. */
static absorption absorption_of(table_kind kind, phasor y) {
    absorption sum = {0};
    if (kind == NORMAL_ABSORPTION) {
        add_direction(1, 1, y, &sum);
        return sum;
    }
    enum { PANELS = 12 };
    for (int panel = 1; panel <= PANELS; panel++) {
        const double high = 2.0 / (1 << panel);
        const double half = panel < PANELS ? high / 4 : high / 2;
        for (int i = -1; i <= 1; i++) {
            const double cosine = high - half + i * half * sqrt(0.6);
            add_direction(cosine, 2 * cosine * half * (i ? 5 : 8) / 9, y, &sum);
        }
    }
    return sum;
}

wall_misfit dgpml_wall_misfit(table_kind kind, const wall_sample *sample, phasor y) {
    const phasor target = sample->target;
    if (kind == IMPEDANCES) {
        const double w = sample->weight / sqrt(target.re * target.re + target.im * target.im);
        return (wall_misfit){{w * (y.re - target.re), w * (y.im - target.im)}, {{w, 0}, {0, w}}};
    }
    const absorption a = absorption_of(kind, y);
    const double scale = 1 / fmax(target.re, LEAST_ABSORPTION);
    const double w = sample->weight * scale, phase = PHASE_WEIGHT * 4 * scale;
    return (wall_misfit){{w * (a.value - target.re), phase * y.im},
                         {{w * a.slope.re, w * a.slope.im}, {0, phase}}};
}

double dgpml_wall_error(const wall_table *table, const wall_admittance *wall, size_t *worst) {
    double largest = 0;
    *worst = 0;
    for (size_t i = 0; i < table->count; i++) {
        const wall_sample entry = entry_of(table, i);
        const wall_misfit m =
            dgpml_wall_misfit(table->kind, &entry, admittance_at(wall, entry.omega));
        const double second = table->kind == IMPEDANCES ? m.residual[1] : 0;
        const double square = m.residual[0] * m.residual[0] + second * second;
        if (square > largest) {
            largest = square;
            *worst = i;
        }
    }
    return sqrt(largest);
}
