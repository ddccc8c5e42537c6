/* The edges of the elements that cover the model. */
#include "survey/choices/grading.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Waves from a slow layer reach into a fast one as tails that are no longer than their own
 * wavelength, and a rough model scatters such tails everywhere. Elements therefore grow by at most
 * SLOPE times the distance, and up to a limit. */
static const double SLOPE = 0.3, LARGEST_GROWTH = 2.5;

/* A short list of interfaces is taken as it is. A longer one is a log, whose faces stay this many
 * elements apart, since the thinnest element sets the step. */
enum { SHORT_LIST = 32 };
static const double LEAST_GAP = 0.5;

/* The largest element for the cell of each sample in depth. The last cell has no bottom. */
typedef struct {
    size_t cells;
    double spacing, *size;
} profile;

static double cell_top(const profile *p, size_t cell) {
    return cell == 0 ? 0 : cell == p->cells ? INFINITY : ((double)cell - 0.5) * p->spacing;
}

/* A cell's own limit holds for one such element's length to either side, which is as far as an
 * element that touches the cell can reach. */
static void limit_sizes(const model *earth, double smallest, profile *p) {
    const double largest = LARGEST_GROWTH * smallest;
    for (size_t i = 0; i < p->cells; i++)
        p->size[i] = largest;
    for (size_t i = 0; i < p->cells; i++) {
        const double own = smallest * (earth->speed.least_by_depth[i] / earth->speed.least);
        for (size_t away = 0; away < p->cells; away++) {
            const double limit = own + SLOPE * fmax(((double)away - 1) * p->spacing - own, 0);
            if (limit >= largest)
                break;
            if (away <= i)
                p->size[i - away] = fmin(p->size[i - away], limit);
            if (i + away < p->cells)
                p->size[i + away] = fmin(p->size[i + away], limit);
        }
    }
}

/* The elements, with their fraction, that fit above `depth`. */
static double elements_above(const profile *p, double depth) {
    double elements = 0;
    for (size_t i = 0; cell_top(p, i) < depth; i++)
        elements += (fmin(cell_top(p, i + 1), depth) - cell_top(p, i)) / p->size[i];
    return elements;
}

/* The inverse of that. */
static double depth_below(const profile *p, double elements) {
    for (size_t i = 0;; i++) {
        const double inside = (cell_top(p, i + 1) - cell_top(p, i)) / p->size[i];
        if (elements <= inside)
            return cell_top(p, i) + elements * p->size[i];
        elements -= inside;
    }
}

/* Each interval between interfaces shares its elements evenly, except the last, whose elements
 * keep their full size and reach beyond the model. */
static dgpml_status lay_intervals(const profile *p, const number_list *interfaces, double extent,
                                  mesh_axis *a) {
    const int last = interfaces->count;
    double total = 0, top = 0;
    for (int i = 0; i <= last; i++) {
        const double bottom = elements_above(p, i < last ? interfaces->at[i] : extent);
        total += dgpml_whole_elements(bottom - top, 1);
        top = bottom;
    }
    TRY(dgpml_axis_reserve(total, a));
    double *edge = a->edges;
    top = 0;
    for (int i = 0; i <= last; i++) {
        const double bottom = elements_above(p, i < last ? interfaces->at[i] : extent);
        const double count = dgpml_whole_elements(bottom - top, 1);
        const double share = i < last ? (bottom - top) / count : 1;
        for (int k = 1; k <= count; k++)
            *++edge = depth_below(p, top + k * share);
        if (i < last)
            *edge = interfaces->at[i];
        top = bottom;
    }
    *edge = fmax(*edge, extent); /* against rounding */
    return DGPML_OK;
}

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
    double depth, elements; /* above it */
    double contrast;
} candidate;

/* The relative jump of a property between the samples around `depth`. It counts for less the
 * farther `depth` is from the middle between them, where the jump lies. */
static double contrast_at(const model *earth, const property *p, double depth) {
    if (!p->least_by_depth)
        return 0;
    const int axis = earth->dim - 1;
    const double place = depth / earth->spacing[axis];
    const double above = fmin(floor(place), (double)(earth->shape[axis] - 2));
    const double *pair = p->least_by_depth + (size_t)above;
    return fabs(pair[1] - pair[0]) / (pair[1] + pair[0]) * (1 - fabs(place - above - 0.5));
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
        bool clear = list[i].elements >= LEAST_GAP;
        for (int k = 0; clear && k < kept; k++)
            clear = fabs(list[i].elements - list[k].elements) >= LEAST_GAP;
        if (clear)
            list[kept++] = list[i];
    }
    qsort(list, (size_t)kept, sizeof *list, by_depth);
    return kept;
}

static dgpml_status choose_faces(const model *earth, const profile *p,
                                 const number_list *interfaces, number_list *faces) {
    const size_t room = (size_t)interfaces->count + 1;
    candidate *list = dgpml_allocate(room, sizeof *list);
    faces->at = dgpml_allocate(room, sizeof *faces->at);
    const bool ok = list && faces->at;
    for (int i = 0; ok && i < interfaces->count; i++) {
        const double z = dgpml_from_map(earth, earth->dim - 1, interfaces->at[i]);
        list[i] = (candidate){z, elements_above(p, z),
                              contrast_at(earth, &earth->speed, z) +
                                  contrast_at(earth, &earth->density, z)};
    }
    faces->count = ok ? interfaces->count : 0;
    if (faces->count > SHORT_LIST)
        faces->count = thin_out(faces->count, list);
    for (int i = 0; ok && i < faces->count; i++)
        faces->at[i] = list[i].depth;
    free(list);
    return ok ? DGPML_OK : DGPML_ERR_MEMORY;
}

dgpml_status dgpml_lay_evenly(double size, double extent, mesh_axis *a) {
    const profile even = {1, extent, &size};
    return lay_intervals(&even, &(number_list){0}, extent, a);
}

dgpml_status dgpml_lay_depths(const model *earth, double size, bool graded,
                              const number_list *interfaces, number_list *faces, mesh_axis *a) {
    const int depth = earth->dim - 1;
    graded = graded && earth->speed.most > earth->speed.least;
    profile p = {graded ? earth->shape[depth] : 1, earth->spacing[depth], NULL};
    TRY(check_interfaces(earth, interfaces));
    if (!(p.size = dgpml_allocate(p.cells, sizeof *p.size)))
        return DGPML_ERR_MEMORY;
    p.size[0] = size;
    if (graded)
        limit_sizes(earth, size, &p);
    dgpml_status status = choose_faces(earth, &p, interfaces, faces);
    if (status == DGPML_OK)
        status = lay_intervals(&p, faces, earth->extent[depth], a);
    free(p.size);
    return status;
}
