/* One pass over a material, a slab at a time, of which each rank takes a share. */
#include "base/memory.h"
#include "base/team.h"
#include "survey/earth/checksum.h"
#include "survey/earth/loss.h"

#include <stdlib.h>

enum { SLAB_SAMPLES = 1 << 16, PROPERTIES = 3 };

/* The leading bits of a positive double sort it into one of eight classes an octave. */
enum { CLASS_SHIFT = 49, CLASSES = 1 << (63 - CLASS_SHIFT) };

typedef struct {
    const transport *team;
    model *earth;
    int properties; /* the slowest speed is one of its own only if the material is elastic */
    int axes[3];    /* from the fastest on */
} pass;

/* What a rank gathers beside the members of a property. Samples count in the material's order. */
typedef struct {
    property *found;
    size_t least, most;
    uint64_t *histogram;
    double *slab;
} tally;

static size_t class_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (size_t)(bits >> CLASS_SHIFT);
}

/* The binary logarithm to within 0.008, in units that sum to the same in any order. */
enum { LEVEL_BITS = 20, OCTAVE = 1 << LEVEL_BITS };

static uint64_t level_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const uint64_t level = bits >> (52 - LEVEL_BITS), part = level % OCTAVE;
    return level + (11 * part * (OCTAVE - part) >> (LEVEL_BITS + 5));
}

static double step_in(const property *p, size_t index) {
    const uint64_t *levels = p->level_by_depth;
    return levels ? fabs((double)(int64_t)(levels[index + 1] - levels[index])) : 0;
}

double dgpml_flat_contrast(const model *earth, size_t index) {
    const double change = fmax(step_in(&earth->speed, index), step_in(slowest_of(earth), index)) +
                          step_in(&earth->density, index);
    return 0.5 * M_LN2 * change / (model_columns(earth) * OCTAVE) +
           fabs(fluid_share(earth, index + 1) - fluid_share(earth, index));
}

bool dgpml_top_is_even(const model *earth) {
    const double least = (double)level_of(least_at(&earth->speed, earth->dim - 1, 0));
    const double mean = (double)earth->speed.level_by_depth[0] / model_columns(earth);
    return M_LN2 * (mean - least) < 0.01 * OCTAVE;
}

void dgpml_earth_order(const model *earth, const dgpml_material *material, int *axes) {
    for (int place = 0; place < earth->dim; place++)
        axes[place] =
            material->grid.order == DGPML_FIRST_AXIS_FASTEST ? place : earth->dim - 1 - place;
}

static double middle_of_class(size_t index) {
    const uint64_t bits = (2 * (uint64_t)index + 1) << (CLASS_SHIFT - 1);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static dgpml_status refuse_sample(const model *earth, const property *p, const size_t *at,
                                  double value, const char *rule) {
    double index[3] = {0}, x[3] = {0};
    for (int axis = 0; axis < earth->dim && axis < 3; axis++) {
        index[axis] = (double)at[axis];
        x[axis] = index[axis] * earth->spacing[axis];
    }
    return FAIL(DGPML_ERR_ARGUMENT,
                "`%s`: %g at sample %s, position %s; %s (for a raw "
                "file, is `byte_order` right?)",
                p->name, value, dgpml_point_phrase(earth->dim, index).text,
                dgpml_place_phrase(earth, x).text, rule);
}

static void next_sample(const pass *scan, size_t *at) {
    for (int place = 0; place < scan->earth->dim &&
                        ++at[scan->axes[place]] == scan->earth->shape[scan->axes[place]];
         place++)
        at[scan->axes[place]] = 0;
}

/* Takes in the slab's `samples`, of which the first has the index `first` and the number `next`. */
static dgpml_status take_in(const pass *scan, const size_t *first, size_t next, size_t samples,
                            tally *t) {
    const int dim = scan->earth->dim;
    const size_t *shape = scan->earth->shape;
    size_t at[3] = {first[0], first[1], first[2]};
    property *p = t->found;
    for (size_t i = 0; i < samples; i++, next++) {
        const double value = t->slab[i];
        if (!(value > 0 && isfinite(value)))
            return refuse_sample(scan->earth, p, at, value,
                                 value == 0 && p == &scan->earth->speed &&
                                         scan->properties == PROPERTIES
                                     ? "it must be positive; is it swapped with the `shear_speed`?"
                                     : "values must be positive and finite");
        t->least = value < p->least ? next : t->least;
        t->most = value > p->most ? next : t->most;
        t->histogram[class_of(value)]++;
        p->least = value < p->least ? value : p->least;
        p->most = value > p->most ? value : p->most;
        p->checksum += checksum_term((at[0] * shape[1] + at[1]) * shape[2] + at[2], value);
        p->level_by_depth[at[dim - 1]] += level_of(value);
        for (int axis = 0; axis < dim && axis < 3; axis++)
            if (value < p->least_along[axis][at[axis]])
                p->least_along[axis][at[axis]] = value;
        next_sample(scan, at);
    }
    return DGPML_OK;
}

static const char *shear_rule(double shear, double speed) {
    if (!(isfinite(shear) && shear >= 0))
        return "values must be finite, and positive or 0";
    return shear > 100 * speed ? "it must be below 0.866 of the `speed`; is that in km/s?"
                               : "it must be below 0.866 of the `speed`; are the two swapped?";
}

/* Takes in a slab of shear speeds, and leaves the slowest speeds in it. */
static dgpml_status take_in_shear(const pass *scan, const size_t *first, size_t samples,
                                  const double *speed, double *shear) {
    model *earth = scan->earth;
    const size_t *shape = earth->shape;
    size_t at[3] = {first[0], first[1], first[2]};
    property *p = &earth->shear;
    for (size_t i = 0; i < samples; i++, next_sample(scan, at)) {
        const double value = shear[i] == 0 ? 0 : shear[i];
        if (!(isfinite(value) && value >= 0 && value < sqrt(0.75) * speed[i]))
            return refuse_sample(earth, &earth->slowest, at, value, shear_rule(value, speed[i]));
        p->checksum += checksum_term((at[0] * shape[1] + at[1]) * shape[2] + at[2], value);
        p->least = value > 0 && value < p->least ? value : p->least;
        p->most = value > p->most ? value : p->most;
        for (int axis = 0; value == 0 && axis < earth->dim && axis < 3; axis++)
            earth->fluids_along[axis][at[axis]]++;
        shear[i] = value > 0 ? value : speed[i];
    }
    return DGPML_OK;
}

static dgpml_status start_tally(const model *earth, size_t slab, tally *t) {
    const size_t depths = earth->shape[earth->dim - 1];
    property *p = t->found;
    if (!(p->level_by_depth = dgpml_allocate(depths, sizeof *p->level_by_depth)) ||
        !(t->histogram = dgpml_allocate(CLASSES, sizeof *t->histogram)) ||
        !(t->slab = dgpml_allocate(slab, sizeof *t->slab)))
        return DGPML_ERR_MEMORY;
    p->least = INFINITY;
    for (int axis = 0; axis < earth->dim; axis++) {
        if (!(p->least_along[axis] = dgpml_allocate(earth->shape[axis], sizeof(double))))
            return DGPML_ERR_MEMORY;
        for (size_t i = 0; i < earth->shape[axis]; i++)
            p->least_along[axis][i] = INFINITY;
    }
    return DGPML_OK;
}

/* This rank's share of the slowest axis. `t` has the tallies of speed, density and slowest speed.
 */
static dgpml_status scan_share(const pass *scan, const dgpml_material *material, tally *t) {
    const size_t *shape = scan->earth->shape;
    const int axis = scan->axes[scan->earth->dim - 1];
    const size_t ranks = scan->team->ranks > 1 ? (size_t)scan->team->ranks : 1;
    const size_t rank = (size_t)scan->team->rank, end = shape[axis] * (rank + 1) / ranks;
    size_t first[3] = {0}, count[3] = {shape[0], shape[1], shape[2]};
    count[axis] = 1;
    const size_t slice = count[0] * count[1] * count[2], slices = 1 + SLAB_SAMPLES / slice;
    for (int i = 0; i < scan->properties; i++)
        TRY(start_tally(scan->earth, slices * slice, &t[i]));
    for (int other = 0; is_elastic(material) && other < scan->earth->dim; other++)
        if (!(scan->earth->fluids_along[other] = dgpml_allocate(shape[other], sizeof(uint64_t))))
            return DGPML_ERR_MEMORY;
    for (first[axis] = shape[axis] * rank / ranks; first[axis] < end; first[axis] += slices) {
        count[axis] = end - first[axis] < slices ? end - first[axis] : slices;
        TRY(dgpml_earth_sample(scan->earth, material, first, count, t[1].slab, t[0].slab,
                               t[2].slab));
        for (int i = 0; i < scan->properties; i++) {
            if (t[i].found == &scan->earth->slowest)
                TRY(take_in_shear(scan, first, count[axis] * slice, t[0].slab, t[i].slab));
            TRY(take_in(scan, first, first[axis] * slice, count[axis] * slice, &t[i]));
        }
    }
    return DGPML_OK;
}

void dgpml_team_least(const transport *team, size_t count, double *values) {
    for (size_t i = 0; i < count; i++)
        values[i] = -values[i];
    dgpml_team_max(team, count, values);
    for (size_t i = 0; i < count; i++)
        values[i] = -values[i];
}

/* Turns this rank's `sample` into the position of the first among the ranks that `have` one. */
static void locate(const pass *scan, bool have, size_t sample, double *x) {
    double first = have ? (double)sample : (double)INFINITY;
    dgpml_team_least(scan->team, 1, &first);
    sample = (size_t)first;
    for (int place = 0; place < scan->earth->dim; place++) {
        const int axis = scan->axes[place];
        x[axis] = (double)(sample % scan->earth->shape[axis]) * scan->earth->spacing[axis];
        sample /= scan->earth->shape[axis];
    }
}

static void find_median(const pass *scan, const tally *t) {
    const size_t *shape = scan->earth->shape;
    property *p = t->found;
    size_t next = class_of(p->least);
    team_reduce(scan->team, REDUCE_SUM, class_of(p->most) + 1 - next, t->histogram + next);
    for (uint64_t below = 0; 2 * below < shape[0] * shape[1] * shape[2];)
        below += t->histogram[next++];
    p->median = fmin(fmax(middle_of_class(next - 1), p->least), p->most);
}

/* Gives every rank the same property, and the same verdict on it. */
static dgpml_status merge(const pass *scan, const tally *t) {
    property *p = t->found;
    const double least = p->least, most = p->most;
    dgpml_team_least(scan->team, 1, &p->least);
    dgpml_team_max(scan->team, 1, &p->most);
    /* Bytes in the wrong order, or of another type, scatter the exponents or make them extreme. */
    if (!(p->most < 1e12 * p->least && p->least > 1e-30))
        return FAIL(DGPML_ERR_ARGUMENT,
                    "`%s`: values range from %g to %g; are `byte_order` and `encoding` right?",
                    p->name, p->least, p->most);
    locate(scan, least == p->least, t->least, p->least_at);
    locate(scan, most == p->most, t->most, p->most_at);
    team_reduce(scan->team, REDUCE_SUM, 1, &p->checksum);
    team_reduce(scan->team, REDUCE_SUM, scan->earth->shape[scan->earth->dim - 1],
                p->level_by_depth);
    for (int axis = 0; axis < scan->earth->dim; axis++)
        dgpml_team_least(scan->team, scan->earth->shape[axis], p->least_along[axis]);
    find_median(scan, t);
    return DGPML_OK;
}

static void merge_shear(const transport *team, model *earth) {
    const size_t depths = earth->shape[earth->dim - 1];
    dgpml_team_least(team, 1, &earth->shear.least);
    dgpml_team_max(team, 1, &earth->shear.most);
    team_reduce(team, REDUCE_SUM, 1, &earth->shear.checksum);
    for (int axis = 0; axis < earth->dim; axis++)
        team_reduce(team, REDUCE_SUM, earth->shape[axis], earth->fluids_along[axis]);
    earth->shear.least = fmin(earth->shear.least, earth->shear.most);
    for (size_t i = 0; has_solids(earth) && i < depths; i++)
        earth->has_shores = earth->has_shores || fluid_share(earth, i) > 0;
}

dgpml_status dgpml_earth_scan(const transport *team, const dgpml_material *material, model *earth) {
    const bool uniform = material->kind == MATERIAL_UNIFORM;
    const signature call =
        THIS_CALL_WITH(uniform + 2 * is_elastic(material), material->grid.order,
                       (double)earth->shape[0], (double)earth->shape[1], (double)earth->shape[2]);
    if (uniform) {
        earth->speed.least = earth->speed.most = earth->speed.median =
            material->uniform[PROPERTY_SPEED];
        earth->density.least = earth->density.most = earth->density.median =
            material->uniform[PROPERTY_DENSITY];
        earth->shear.least = earth->shear.most = earth->slowest.least = earth->slowest.most =
            earth->slowest.median = material->uniform[PROPERTY_SHEAR_SPEED];
        TRY(agree(team, DGPML_OK, call));
        return dgpml_loss_scan(team, material, earth);
    }
    pass scan = {team, earth, material->physics->properties, {0}};
    earth->shear.least = is_elastic(material) ? INFINITY : 0;
    dgpml_earth_order(earth, material, scan.axes);
    tally t[PROPERTIES] = {
        {.found = &earth->speed}, {.found = &earth->density}, {.found = &earth->slowest}};
    dgpml_status status = agree(team, scan_share(&scan, material, t), call);
    if (status == DGPML_OK && is_elastic(material))
        merge_shear(team, earth);
    for (int i = 0; i < scan.properties && i < PROPERTIES; i++) {
        if (status == DGPML_OK)
            status = merge(&scan, &t[i]);
        free(t[i].histogram);
        free(t[i].slab);
    }
    return status == DGPML_OK ? dgpml_loss_scan(team, material, earth) : status;
}
