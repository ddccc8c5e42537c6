/* One pass over a model, a slab at a time. */
#include "checksum.h"
#include "message.h"
#include "model.h"
#include "team.h"

#include <math.h>
#include <stdlib.h>

enum { SLAB_SAMPLES = 1 << 17 };

/* The axis that comes `place` after the fastest. */
static int axis_in_order(const model *earth, int place) {
    return earth->order == DGPML_FIRST_AXIS_FASTEST ? place : earth->dim - 1 - place;
}

static bool refuse_sample(const model *earth, const property *p, const size_t *at, double value) {
    double index[3] = {0}, x[3] = {0};
    for (int axis = 0; axis < earth->dim; axis++) {
        index[axis] = (double)at[axis];
        x[axis] = index[axis] * earth->spacing[axis];
    }
    return fail("%s: %g at sample %s, position %s; values must be positive and finite%s", p->flag,
                value, point_phrase(earth->dim, index).text, point_phrase(earth->dim, x).text,
                p->info.format == DGPML_FORMAT_RAW ? " (is --byte-order right?)" : "");
}

/* Takes in `samples` values that follow each other in the model's order from index `at` on.
 * `slowest` may be NULL. */
static bool take_in(const model *earth, size_t *at, size_t samples, const double *values,
                    property *p, double *slowest) {
    const size_t *shape = earth->shape;
    for (size_t i = 0; i < samples; i++) {
        const double value = values[i];
        if (!(value > 0 && isfinite(value)))
            return refuse_sample(earth, p, at, value);
        p->least = value < p->least ? value : p->least;
        p->most = value > p->most ? value : p->most;
        p->checksum += checksum_term((at[0] * shape[1] + at[1]) * shape[2] + at[2], value);
        if (slowest && value < slowest[at[earth->dim - 1]])
            slowest[at[earth->dim - 1]] = value;
        for (int place = 0; place < earth->dim; place++) {
            const int axis = axis_in_order(earth, place);
            if (++at[axis] < shape[axis])
                break;
            at[axis] = 0;
        }
    }
    return true;
}

/* This rank's share of the slowest axis. */
static bool scan_share(const model *earth, property *p, double *slowest) {
    const int axis = axis_in_order(earth, earth->dim - 1);
    size_t first[3] = {0}, count[3] = {earth->shape[0], earth->shape[1], earth->shape[2]};
    count[axis] = 1;
    const size_t slice = count[0] * count[1] * count[2], slices = 1 + SLAB_SAMPLES / slice;
    const size_t end = team_share(earth->shape[axis], team_rank() + 1);
    double *values = allocate(slices * slice, sizeof *values, p->flag);
    bool ok = values;
    for (size_t next = team_share(earth->shape[axis], team_rank()); ok && next < end;
         next += slices) {
        first[axis] = next;
        count[axis] = end - next < slices ? end - next : slices;
        ok = model_read(earth, p, first, count, values) &&
             take_in(earth, first, count[axis] * slice, values, p, slowest);
    }
    free(values);
    return ok;
}

static void negate(size_t count, double *values) {
    for (size_t i = 0; i < count; i++)
        values[i] = -values[i];
}

static bool team_least(size_t count, double *values) {
    negate(count, values);
    const bool ok = team_largest(count, values);
    negate(count, values);
    return ok;
}

static bool scan_property(const model *earth, property *p, double *slowest) {
    if (property_is_constant(p))
        return true;
    p->least = INFINITY;
    if (!scan_share(earth, p, slowest) || !team_least(1, &p->least) || !team_largest(1, &p->most) ||
        !team_sum(&p->checksum))
        return false;
    /* Bytes in the wrong order, or of another type, scatter the exponents or make them extreme. */
    return (p->most < 1e12 * p->least && p->least > 1e-30) ||
           fail("%s: values range from %g to %g; are --byte-order and --encoding right?", p->flag,
                p->least, p->most);
}

bool model_scan(model *earth) {
    const bool constant = property_is_constant(&earth->speed);
    earth->depths = constant ? 1 : earth->shape[earth->dim - 1];
    if (!(earth->slowest = allocate(earth->depths, sizeof *earth->slowest, "--speed")))
        return false;
    for (size_t i = 0; i < earth->depths; i++)
        earth->slowest[i] = constant ? earth->speed.least : INFINITY;
    return scan_property(earth, &earth->speed, earth->slowest) &&
           team_least(earth->depths, earth->slowest) && scan_property(earth, &earth->density, NULL);
}
