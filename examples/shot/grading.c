/* The edges of the elements that cover the model. */
#include "grading.h"

#include "message.h"

#include <math.h>
#include <stdlib.h>

/* Waves from a slow layer reach into a fast one as tails that are no longer than their own
 * wavelength, and a rough model scatters such tails everywhere. Elements therefore grow by at most
 * SLOPE times the distance, and up to a limit. */
static const double SLOPE = 0.3, LARGEST_GROWTH = 2.5;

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
        const double own = smallest * (earth->slowest[i] / earth->speed.least);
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
static bool lay_intervals(const profile *p, const number_list *interfaces, double extent,
                          mesh_axis *a) {
    const int last = interfaces->count;
    double above[LONGEST_LIST + 2] = {0}, count[LONGEST_LIST + 1], total = 0;
    for (int i = 0; i <= last; i++) {
        above[i + 1] = elements_above(p, i < last ? interfaces->at[i] : extent);
        total += count[i] = whole_elements(above[i + 1] - above[i], 1);
    }
    if (!axis_reserve(total, a))
        return false;
    double *edge = a->edges;
    for (int i = 0; i <= last; i++) {
        const double share = i < last ? (above[i + 1] - above[i]) / count[i] : 1;
        for (int k = 1; k <= count[i]; k++)
            *++edge = depth_below(p, above[i] + k * share);
        if (i < last)
            *edge = interfaces->at[i];
    }
    *edge = fmax(*edge, extent); /* against rounding */
    return true;
}

static bool check_interfaces(const number_list *interfaces, double extent) {
    for (int i = 0; i < interfaces->count; i++) {
        if (interfaces->at[i] >= extent)
            return fail("--interfaces: %g is not above the model's bottom, %g", interfaces->at[i],
                        extent);
        if (i > 0 && interfaces->at[i] <= interfaces->at[i - 1])
            return fail("--interfaces: %g follows %g; give each depth once, from the top down",
                        interfaces->at[i], interfaces->at[i - 1]);
    }
    return true;
}

bool lay_evenly(double size, double extent, mesh_axis *a) {
    const profile even = {1, extent, &size};
    return lay_intervals(&even, &(number_list){0}, extent, a);
}

bool lay_depths(const model *earth, double size, bool graded, const number_list *interfaces,
                mesh_axis *a) {
    const int depth = earth->dim - 1;
    graded = graded && earth->speed.most > earth->speed.least;
    profile p = {graded ? earth->depths : 1, earth->spacing[depth], NULL};
    if (!check_interfaces(interfaces, earth->extent[depth]) ||
        !(p.size = allocate(p.cells, sizeof *p.size, "mesh")))
        return false;
    p.size[0] = size;
    if (graded)
        limit_sizes(earth, size, &p);
    const bool ok = lay_intervals(&p, interfaces, earth->extent[depth], a);
    free(p.size);
    return ok;
}
