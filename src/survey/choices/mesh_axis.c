/* The elements along one axis of a mesh. */
#include "survey/choices/mesh_axis.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

dgpml_status dgpml_axis_reserve(double interior, mesh_axis *a) {
    if (!(interior <= MOST_ELEMENTS))
        return FAIL(DGPML_ERR_LIMIT,
                    "`frequency`, `resolution` or `element_size`: %g elements along an axis are "
                    "too many; check the units",
                    interior);
    a->interior = (int)interior;
    a->edges = dgpml_allocate((size_t)a->interior + 1, sizeof *a->edges);
    return a->edges ? DGPML_OK : DGPML_ERR_MEMORY;
}

dgpml_status dgpml_axis_extend(const int *elements, mesh_axis *a) {
    const mesh_axis before = *a;
    a->edges = NULL;
    const dgpml_status status = dgpml_axis_reserve(elements[0] + before.interior + elements[1], a);
    for (int i = 0; a->edges && i <= a->interior; i++)
        a->edges[i] = dgpml_axis_edge(&before, i - elements[0]);
    free(before.edges);
    return status;
}

void dgpml_axis_locate(const mesh_axis *a, double x, int *first, int *last) {
    const double slack = 1e-9 * dgpml_axis_outer_size(a, 0);
    int edge = -1;
    while (edge < a->interior && dgpml_axis_edge(a, edge + 1) < x - slack)
        edge++;
    *first = edge;
    while (edge <= a->interior && dgpml_axis_edge(a, edge) <= x + slack)
        edge++;
    *last = edge;
}

int dgpml_axis_elements(const mesh_axis *a) {
    return a->layer[0] + a->interior + a->layer[1];
}

double dgpml_axis_thinnest(const mesh_axis *a) {
    double thinnest = INFINITY;
    for (int i = 0; i < a->interior; i++)
        thinnest = fmin(thinnest, a->edges[i + 1] - a->edges[i]);
    return thinnest;
}

double dgpml_axis_outer_size(const mesh_axis *a, int side) {
    const double *edge = side ? a->edges + a->interior - 1 : a->edges;
    return edge[1] - edge[0];
}

double dgpml_axis_layer_width(const mesh_axis *a, int side) {
    return a->layer[side] * dgpml_axis_outer_size(a, side);
}

double dgpml_axis_edge(const mesh_axis *a, int index) {
    if (index < 0)
        return a->edges[0] + index * dgpml_axis_outer_size(a, 0);
    if (index > a->interior)
        return a->edges[a->interior] + (index - a->interior) * dgpml_axis_outer_size(a, 1);
    return a->edges[index];
}

bool dgpml_axis_covers(const mesh_axis *a, double x) {
    return x >= dgpml_axis_edge(a, -a->layer[0]) &&
           x <= dgpml_axis_edge(a, a->interior + a->layer[1]);
}

double dgpml_axis_off_layers(const mesh_axis *a, double x) {
    for (int side = 0; side < 2; side++) {
        const double face = a->edges[side ? a->interior : 0];
        const double hair = 1e-9 * dgpml_axis_outer_size(a, side) + 1e-11 * a->edges[a->interior];
        if (a->layer[side] > 0 && fabs(x - face) < hair)
            return side ? face - hair : face + hair;
    }
    return x;
}

double dgpml_whole_elements(double length, double size) {
    return fmax(1, ceil(length / size * (1 - 1e-12)));
}
