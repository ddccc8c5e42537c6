/* The depths that get element faces. A contrast on a face is exact on any mesh. */
#include "survey/choices/faces.h"

#include "base/error.h"
#include "base/memory.h"
#include "survey/earth/shores.h"

#include <math.h>
#include <stdlib.h>

/* A short list of interfaces is taken as it is. A longer one is a log, whose faces stay this many
 * elements apart, since the thinnest element sets the step. So do those that are found. */
enum { SHORT_LIST = 32 };
static const double LEAST_GAP = 0.5, LEAST_FOUND_GAP = 0.35, LEAST_TOP = 0.08;

/* A contrast is found if it reflects this much, and this many times as much as those nearby. */
static const double STRONG = 0.03, STANDS_OUT = 1.5;

static dgpml_status check_interfaces(const model *earth, const number_list *interfaces) {
    const int depth = earth->dim - 1;
    const double extent = earth->extent[depth];
    for (int i = 0; i < interfaces->count; i++) {
        const double z = dgpml_from_map(earth, depth, interfaces->at[i]);
        if (z <= 0)
            return FAIL(DGPML_ERR_ARGUMENT,
                        "`interfaces`: item %d, %g, is not below the model's top, %g", i + 1,
                        interfaces->at[i], earth->origin[depth]);
        if (z >= extent)
            return FAIL(DGPML_ERR_ARGUMENT, "`interfaces`: %g is not above the model's bottom, %g",
                        interfaces->at[i], dgpml_to_map(earth, depth, extent));
        if (i > 0 && interfaces->at[i] <= interfaces->at[i - 1])
            return FAIL(DGPML_ERR_ARGUMENT,
                        "`interfaces`: %g follows %g; give each depth once, from the top down",
                        interfaces->at[i], interfaces->at[i - 1]);
    }
    return DGPML_OK;
}

typedef struct {
    double depth, gap, cover; /* that it keeps to others, and to the top */
    double contrast;
} candidate;

/* The contrast counts for less the farther `depth` is from the middle between two samples, where
 * the jump lies. Elements grow with the lower of their speeds. */
static candidate weigh(const model *earth, double gap, double depth) {
    const int axis = earth->dim - 1;
    const double *least = slowest_of(earth)->least_along[axis];
    if (!least)
        return (candidate){depth, gap, gap, 0};
    const double place = depth / earth->spacing[axis];
    const size_t above = (size_t)fmin(floor(place), (double)(earth->shape[axis] - 2));
    const double own = gap * fmin(least[above], least[above + 1]) / slowest_of(earth)->least;
    return (candidate){depth, own, own,
                       dgpml_flat_contrast(earth, above) * (1 - fabs(place - (double)above - 0.5))};
}

static int by_depth(const void *one, const void *other) {
    const candidate *a = one, *b = other;
    return (a->depth > b->depth) - (a->depth < b->depth);
}

static int by_falling_contrast(const void *one, const void *other) {
    const candidate *a = one, *b = other;
    return a->contrast == b->contrast ? by_depth(a, b) : a->contrast < b->contrast ? 1 : -1;
}

/* Moves the strongest that keep their distance to the front, from the top down, and counts them. */
static int thin_out(int count, candidate *list) {
    qsort(list, (size_t)count, sizeof *list, by_falling_contrast);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        bool clear = list[i].depth >= list[i].cover;
        for (int k = 0; clear && k < kept; k++)
            clear = fabs(list[i].depth - list[k].depth) >= list[i].gap;
        if (clear)
            list[kept++] = list[i];
    }
    qsort(list, (size_t)kept, sizeof *list, by_depth);
    return kept;
}

/* Among thin layers a face would gain little. */
static bool stands_out(const model *earth, size_t index, const candidate *c) {
    const int axis = earth->dim - 1;
    const size_t last = earth->shape[axis] - 2;
    bool alone = c->contrast >= STRONG;
    for (size_t away = 1; alone && away <= last && (double)away * earth->spacing[axis] < c->gap;
         away++)
        alone =
            (away > index || STANDS_OUT * dgpml_flat_contrast(earth, index - away) < c->contrast) &&
            (index + away > last ||
             STANDS_OUT * dgpml_flat_contrast(earth, index + away) < c->contrast);
    return alone;
}

static bool needs_face(const model *earth, bool stairs, size_t index) {
    return stairs ? dgpml_has_shore_after(earth, earth->dim - 1, index)
                  : dgpml_is_flat_shore(earth, index);
}

static int search(const model *earth, double size, bool stairs, candidate *list) {
    const int axis = earth->dim - 1;
    int count = 0;
    for (size_t i = 0; i + 1 < earth->shape[axis]; i++) {
        list[count] = weigh(earth, LEAST_FOUND_GAP * size, between_samples(earth, axis, i));
        /* A slow layer on top takes as long to cross as a larger element below. */
        if (least_at(slowest_of(earth), axis, i) * 1.5001 <
            least_at(slowest_of(earth), axis, i + 1))
            list[count].cover *= LEAST_TOP / LEAST_FOUND_GAP;
        if (needs_face(earth, stairs, i))
            list[count++] = (candidate){between_samples(earth, axis, i), .contrast = INFINITY};
        else
            count += stands_out(earth, i, &list[count]);
    }
    return thin_out(count, list);
}

static int take_listed(const model *earth, double size, const number_list *given, candidate *list) {
    for (int i = 0; i < given->count; i++)
        list[i] =
            weigh(earth, LEAST_GAP * size, dgpml_from_map(earth, earth->dim - 1, given->at[i]));
    return given->count > SHORT_LIST && !earth->flattened ? thin_out(given->count, list)
                                                          : given->count;
}

/* A fluid slides along a solid only on a face, so these get one whatever else is asked. A listed
 * depth that means the same is moved onto it. */
static int add_shores(const model *earth, bool stairs, int count, candidate *list) {
    const int axis = earth->dim - 1, listed = count;
    for (size_t i = 0; earth->has_shores && i + 1 < earth->shape[axis]; i++) {
        if (!needs_face(earth, stairs, i))
            continue;
        const double depth = between_samples(earth, axis, i);
        int same = 0;
        while (same < listed && fabs(list[same].depth - depth) > 1e-3 * earth->spacing[axis])
            same++;
        list[same < listed ? same : count++].depth = depth;
    }
    qsort(list, (size_t)count, sizeof *list, by_depth);
    return count;
}

dgpml_status dgpml_faces_choose(const dgpml_survey *opt, const model *earth, double size,
                                bool may_search, bool stairs, number_list *faces) {
    TRY(check_interfaces(earth, &opt->interfaces));
    const bool searches = may_search && !opt->interfaces.count && !model_is_uniform(earth);
    const size_t room = (searches || earth->has_shores ? earth->shape[earth->dim - 1] : 1) +
                        (size_t)opt->interfaces.count;
    candidate *list = dgpml_allocate(room, sizeof *list);
    faces->at = dgpml_allocate(room, sizeof *faces->at);
    const bool ok = list && faces->at;
    if (ok)
        faces->count =
            searches
                ? search(earth, size, stairs, list)
                : add_shores(earth, stairs, take_listed(earth, size, &opt->interfaces, list), list);
    for (int i = 0; ok && i < faces->count; i++)
        faces->at[i] = list[i].depth;
    free(list);
    return ok ? DGPML_OK : DGPML_ERR_MEMORY;
}
