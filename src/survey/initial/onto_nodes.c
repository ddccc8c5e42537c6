/* From the samples of an initial pressure to a solver's nodes, by polynomials, axis after axis. An
 * element's nodes stand in vertical columns, also where the mesh is bent. */
#include "survey/initial/onto_nodes.h"

#include "base/memory.h"
#include "model/line.h"

#include <dgpml/coupling.h>
#include <stdlib.h>

/* They miss a wave of four samples by 0.0008, and one of six by 3e-6. */
enum { TAPS = 16 };

/* The weights of the samples from `first` on. It has none outside the model. */
typedef struct {
    double x;
    size_t first, count;
    double weight[TAPS];
} stencil;

static void lagrange_weights(double x, double *weights) {
    double product = 1;
    for (int k = 0; k < TAPS; k++) {
        weights[k] = product;
        product *= (x - k) / (k + 1);
    }
    product = 1;
    for (int k = TAPS - 1; k >= 0; k--) {
        weights[k] *= product;
        product *= (k - x) / (TAPS - k);
    }
}

/* Beyond the model's edge the nearest sample holds, or minus the mirror image at a free surface. */
static void lay_stencil(const initial_pressure *p, const model *earth, int axis, double x,
                        stencil *s) {
    const ptrdiff_t last = (ptrdiff_t)earth->shape[axis] - 1;
    const double place = x / earth->spacing[axis];
    *s = (stencil){.x = x};
    if (place < -0.5 || place > (double)last + 0.5)
        return;
    const ptrdiff_t start = (ptrdiff_t)floor(place) + 1 - TAPS / 2, first = start > 0 ? start : 0;
    double weights[TAPS];
    lagrange_weights(place - (double)start, weights);
    s->first = (size_t)first;
    s->count = (size_t)(last - first < TAPS ? last - first + 1 : TAPS);
    for (int k = 0; k < TAPS; k++) {
        const bool image = start + k < 0 && p->odd_at_top && axis == earth->dim - 1;
        const ptrdiff_t index = image ? -start - k : start + k;
        s->weight[(index < 0      ? 0
                   : index > last ? last
                                  : index) -
                  first] += image ? -weights[k] : weights[k];
    }
}

/* Combines the rows of `size` values, `stride` apart, that a stencil has. */
static void combine(const stencil *s, const double *rows, size_t stride, size_t size, double *to) {
    for (size_t i = 0; i < size; i++)
        to[i] = 0;
    for (size_t k = 0; k < s->count; k++)
        for (size_t i = 0; i < size; i++)
            to[i] += s->weight[k] * rows[k * stride + i];
}

typedef struct {
    const initial_pressure *p;
    const model *earth;
    size_t n, nodes;
    double *plane, *column; /* room for all the samples that each could have */
} interpolation;

/* The samples that the stencils of an element's nodes can have along an axis. */
static void find_span(const interpolation *in, const double *points, int axis, size_t *first,
                      size_t *count) {
    const model *earth = in->earth;
    double low = INFINITY, high = -INFINITY;
    for (size_t node = 0; node < in->nodes; node++) {
        low = fmin(low, points[node * (size_t)earth->dim + (size_t)axis]);
        high = fmax(high, points[node * (size_t)earth->dim + (size_t)axis]);
    }
    const double margin = (TAPS + 1) / 2.0 * earth->spacing[axis];
    *first = nearest_sample(earth, axis, low - margin);
    *count = nearest_sample(earth, axis, fmax(high, 0) + margin) - *first + 1;
    if (*count < TAPS && *first == 0)
        *count = earth->shape[axis] < TAPS ? earth->shape[axis] : TAPS;
}

static void fill_element(const interpolation *in, const double *points, double *values) {
    const model *earth = in->earth;
    const size_t dim = (size_t)earth->dim, n = in->n, across = dim == 3 ? n : 1;
    const int depth = earth->dim - 1;
    const size_t depths = earth->shape[depth], row = earth->shape[1] * earth->shape[2];
    size_t top, deep, front = 0, wide = 1;
    stencil along_x, along_y[MAX_NODES] = {{.count = 1, .weight = {1}}}, along_z[MAX_NODES];
    find_span(in, points, depth, &top, &deep);
    if (dim == 3)
        find_span(in, points, 1, &front, &wide);
    for (size_t j = 0; j < n; j++) {
        along_z[j].x = NAN;
        if (dim == 3)
            lay_stencil(in->p, earth, 1, points[j * n * dim + 1], &along_y[j]);
    }
    for (size_t i = 0; i < n; i++) {
        lay_stencil(in->p, earth, 0, points[i * dim], &along_x);
        for (size_t y = 0; along_x.count && y < wide; y++)
            combine(&along_x, in->p->values + along_x.first * row + (front + y) * depths + top, row,
                    deep, in->plane + y * deep);
        for (size_t j = 0; along_x.count && j < across; j++) {
            if (!along_y[j].count)
                continue;
            combine(&along_y[j], in->plane + (along_y[j].first - front) * deep, deep, deep,
                    in->column);
            for (size_t k = 0, node = j * n + i; k < n; k++, node += across * n) {
                const double z = points[node * dim + dim - 1];
                if (along_z[k].x != z)
                    lay_stencil(in->p, earth, depth, z, &along_z[k]);
                if (along_z[k].count)
                    combine(&along_z[k], in->column + (along_z[k].first - top), 1, 1,
                            values + node);
            }
        }
    }
}

dgpml_status dgpml_initial_set(const initial_pressure *p, const model *earth,
                               dgpml_solver *solver) {
    dgpml_solver_info info = {.size = sizeof info};
    TRY(dgpml_solver_get_info(solver, &info));
    const size_t dim = (size_t)info.dim, row = earth->shape[1] * earth->shape[2];
    double *values = dgpml_allocate((dim + 1) * info.nodes + 2 * row, sizeof *values);
    dgpml_status status =
        values ? dgpml_solver_get_nodes(solver, info.nodes, values + info.nodes, NULL)
               : DGPML_ERR_MEMORY;
    status = dgpml_solver_agree(solver, status);
    if (status == DGPML_OK && values) {
        double *points = values + info.nodes, *plane = points + dim * info.nodes;
        const interpolation in = {
            p, earth, (size_t)info.degree + 1, info.nodes / info.elements, plane, plane + row};
        for (size_t first = 0; first < info.nodes; first += in.nodes)
            fill_element(&in, points + first * dim, values + first);
        status = dgpml_solver_set_values(solver, DGPML_PRESSURE, info.nodes, values);
    }
    free(values);
    return dgpml_blame(status, "`initial_pressure`");
}
