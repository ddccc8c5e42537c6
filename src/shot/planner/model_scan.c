/* One pass over a model, a slab at a time. */
#include "shot/console/message.h"
#include "shot/planner/checksum.h"
#include "shot/planner/model.h"
#include "shot/ranks/team.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SLAB_SAMPLES = 1 << 17 };

/* The leading bits of a positive double sort it into one of eight classes an octave. */
enum { CLASS_SHIFT = 49, CLASSES = 1 << (63 - CLASS_SHIFT) };

/* What a rank gathers beside the members of the property. Samples count in the model's order. */
typedef struct {
    size_t next, least, most;
    uint64_t *histogram;
    sample_stretch part;
} tally;

static size_t class_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (size_t)(bits >> CLASS_SHIFT);
}

static double middle_of_class(size_t index) {
    const uint64_t bits = (2 * (uint64_t)index + 1) << (CLASS_SHIFT - 1);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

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

/* Takes in `samples` values that follow each other in the model's order from index `at` on. */
static bool take_in(const model *earth, size_t *at, size_t samples, const double *values,
                    property *p, tally *t) {
    const size_t *shape = earth->shape;
    for (size_t i = 0; i < samples; i++, t->next++) {
        const double value = values[i];
        if (!(value > 0 && isfinite(value)))
            return refuse_sample(earth, p, at, value);
        t->least = value < p->least ? t->next : t->least;
        t->most = value > p->most ? t->next : t->most;
        t->histogram[class_of(value)]++;
        if (t->next - t->part.first < t->part.count)
            t->part.values[t->next - t->part.first] = (float)value;
        p->least = value < p->least ? value : p->least;
        p->most = value > p->most ? value : p->most;
        p->checksum += checksum_term((at[0] * shape[1] + at[1]) * shape[2] + at[2], value);
        if (value < p->least_by_depth[at[earth->dim - 1]])
            p->least_by_depth[at[earth->dim - 1]] = value;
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
static bool scan_share(const model *earth, property *p, tally *t) {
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
             take_in(earth, first, count[axis] * slice, values, p, t);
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

/* Turns this rank's `sample` into the position of the first among the ranks that `have` one. */
static bool locate(const model *earth, bool have, size_t sample, double *x) {
    double first = have ? (double)sample : (double)INFINITY;
    if (!team_least(1, &first))
        return false;
    sample = (size_t)first;
    for (int place = 0; place < earth->dim; place++) {
        const int axis = axis_in_order(earth, place);
        x[axis] = (double)(sample % earth->shape[axis]) * earth->spacing[axis];
        sample /= earth->shape[axis];
    }
    return true;
}

static bool find_range(const model *earth, const tally *t, property *p) {
    const double least = p->least, most = p->most;
    if (!team_least(1, &p->least) || !team_largest(1, &p->most) ||
        !locate(earth, least == p->least, t->least, p->least_at) ||
        !locate(earth, most == p->most, t->most, p->most_at))
        return false;
    /* Bytes in the wrong order, or of another type, scatter the exponents or make them extreme. */
    return (p->most < 1e12 * p->least && p->least > 1e-30) ||
           fail("%s: values range from %g to %g; are --byte-order and --encoding right?", p->flag,
                p->least, p->most);
}

static bool find_median(const model *earth, const tally *t, property *p) {
    const uint64_t samples = earth->shape[0] * earth->shape[1] * earth->shape[2];
    size_t next = class_of(p->least);
    for (uint64_t below = 0; 2 * below < samples; below += t->histogram[next++])
        if (!team_sum(&t->histogram[next]))
            return false;
    p->median = fmin(fmax(middle_of_class(next - 1), p->least), p->most);
    return true;
}

/* `lengths` are those of the axes from the fastest on. */
static bool start_tally(const model *earth, const size_t *lengths, const property *p, tally *t) {
    const size_t slices = lengths[earth->dim - 1];
    const size_t slice = lengths[0] * lengths[1] * lengths[2] / slices;
    t->next = slice * team_share(slices, team_rank());
    if (p->info.format == DGPML_FORMAT_RAW && p->info.order == earth->order)
        t->part = layout_stretch(lengths, t->next, slice * team_share(slices, team_rank() + 1));
    return (t->histogram = allocate(CLASSES, sizeof *t->histogram, p->flag)) != NULL &&
           (t->part.values = allocate(t->part.count + 1, sizeof *t->part.values, p->flag)) != NULL;
}

static bool scan_property(const model *earth, property *p) {
    p->median = p->least;
    if (property_is_constant(p))
        return true;
    const size_t depths = earth->shape[earth->dim - 1];
    if (!(p->least_by_depth = allocate(depths, sizeof *p->least_by_depth, p->flag)))
        return false;
    p->least = INFINITY;
    for (size_t i = 0; i < depths; i++)
        p->least_by_depth[i] = INFINITY;
    size_t lengths[3] = {1, 1, 1};
    for (int place = 0; place < earth->dim; place++)
        lengths[place] = earth->shape[axis_in_order(earth, place)];
    tally t = {0};
    const bool ok = start_tally(earth, lengths, p, &t) && scan_share(earth, p, &t) &&
                    find_range(earth, &t, p) && team_sum(&p->checksum) &&
                    team_least(depths, p->least_by_depth) && find_median(earth, &t, p) &&
                    layout_check(earth->dim, lengths, &t.part, &p->smoother);
    free(t.histogram);
    free(t.part.values);
    return ok;
}

bool model_scan(model *earth) {
    return scan_property(earth, &earth->speed) && scan_property(earth, &earth->density);
}
