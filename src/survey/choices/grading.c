/* The edges of the elements that cover the model. */
#include "survey/choices/grading.h"

#include "base/error.h"

#include <math.h>
#include <string.h>

/* Waves from a slow layer reach into a fast one as tails that are no longer than their own
 * wavelength. A cell's size therefore holds for REACH such elements to either side, and grows by
 * SLOPE times the distance from there. */
static const double REACH = 0.5, SLOPE = 0.5;

static double cell_start(const size_profile *p, size_t cell) {
    return cell == 0 ? 0 : cell == p->cells ? INFINITY : ((double)cell - 0.5) * p->spacing;
}

static void lower(double *size, double limit) {
    *size = limit < *size ? limit : *size;
}

/* A neighbour that is no larger reaches about as far. Round sizes stay clear of a tie. */
void dgpml_profile_ease(const size_profile *p, double *work) {
    memcpy(work, p->size, p->cells * sizeof *work);
    for (size_t i = 0; i < p->cells; i++) {
        const size_t reach = (size_t)fmin(REACH * work[i] / p->spacing + 1e-4, (double)p->cells);
        for (size_t away = 1; away <= reach && away <= i && work[i - away] > work[i]; away++)
            lower(&p->size[i - away], work[i]);
        for (size_t k = i + 1; k <= i + reach && k < p->cells && work[k] > work[i]; k++)
            lower(&p->size[k], work[i]);
    }
    for (size_t i = 1; i < p->cells; i++)
        lower(&p->size[i], p->size[i - 1] + SLOPE * p->spacing);
    for (size_t i = p->cells - 1; i > 0; i--)
        lower(&p->size[i - 1], p->size[i] + SLOPE * p->spacing);
}

/* A place that only moves on. */
typedef struct {
    size_t cell;
    double elements; /* before that cell */
} cursor;

static double elements_in(const size_profile *p, size_t cell) {
    return (cell_start(p, cell + 1) - cell_start(p, cell)) / p->size[cell];
}

static double elements_to(const size_profile *p, cursor *at, double x) {
    while (cell_start(p, at->cell + 1) < x)
        at->elements += elements_in(p, at->cell++);
    return at->elements + (x - cell_start(p, at->cell)) / p->size[at->cell];
}

/* The inverse of that. */
static double place_of(const size_profile *p, cursor *at, double elements) {
    while (at->elements + elements_in(p, at->cell) < elements)
        at->elements += elements_in(p, at->cell++);
    return cell_start(p, at->cell) + (elements - at->elements) * p->size[at->cell];
}

double dgpml_profile_elements(const size_profile *p, double x) {
    return elements_to(p, &(cursor){0}, x);
}

/* Each interval between faces shares its elements evenly, except the last, whose elements keep
 * their full size and reach beyond the model. Without `edge` it only counts them. */
static double lay(const size_profile *p, const number_list *faces, double extent,
                  const double *spare, double *edge) {
    cursor counted = {0}, laid = {0};
    double total = 0, start = 0 - spare[0];
    if (edge)
        *edge = place_of(p, &laid, start);
    for (int i = 0; i <= faces->count; i++) {
        const bool last = i == faces->count && spare[1] >= 0;
        const double face = i < faces->count ? faces->at[i] : extent;
        const double end = elements_to(p, &counted, face) + (last ? spare[1] : 0);
        const double count = dgpml_whole_elements(end - start, 1 + 1e-6); /* float32's rounding */
        for (int k = 1; edge && k <= count; k++)
            *++edge = place_of(p, &laid, start + k * (last ? 1 : (end - start) / count));
        if (edge)
            *edge = last ? fmax(*edge, extent) : face; /* against rounding */
        total += count;
        start = end;
    }
    return total;
}

dgpml_status dgpml_lay_elements(const size_profile *p, const number_list *faces, double extent,
                                const double *spare, mesh_axis *a) {
    TRY(dgpml_axis_reserve(lay(p, faces, extent, spare, NULL), a));
    lay(p, faces, extent, spare, a->edges);
    return DGPML_OK;
}
