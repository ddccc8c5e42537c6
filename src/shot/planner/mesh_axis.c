/* The elements along one axis of a mesh. */
#include "shot/planner/mesh_axis.h"

#include "shot/console/message.h"

#include <math.h>
#include <stdlib.h>

bool axis_reserve(double interior, mesh_axis *a) {
    if (!(interior <= MOST_ELEMENTS))
        return fail("--frequency, --resolution or --element-size: %g elements along an axis are "
                    "too many; check the units",
                    interior);
    a->interior = (int)interior;
    a->edges = allocate((size_t)a->interior + 1, sizeof *a->edges, "mesh");
    return a->edges != NULL;
}

bool axis_extend(const int *elements, mesh_axis *a) {
    const mesh_axis before = *a;
    a->edges = NULL;
    const bool ok = axis_reserve(elements[0] + before.interior + elements[1], a);
    for (int i = 0; a->edges && i <= a->interior; i++)
        a->edges[i] = axis_edge(&before, i - elements[0]);
    free(before.edges);
    return ok;
}

void axis_locate(const mesh_axis *a, double x, int *first, int *last) {
    const double slack = 1e-9 * axis_outer_size(a, 0);
    int edge = -1;
    while (edge < a->interior && axis_edge(a, edge + 1) < x - slack)
        edge++;
    *first = edge;
    while (edge <= a->interior && axis_edge(a, edge) <= x + slack)
        edge++;
    *last = edge;
}

int axis_elements(const mesh_axis *a) {
    return a->layer[0] + a->interior + a->layer[1];
}

double axis_outer_size(const mesh_axis *a, int side) {
    const double *edge = side ? a->edges + a->interior - 1 : a->edges;
    return edge[1] - edge[0];
}

double axis_layer_width(const mesh_axis *a, int side) {
    return a->layer[side] * axis_outer_size(a, side);
}

double axis_edge(const mesh_axis *a, int index) {
    if (index < 0)
        return a->edges[0] + index * axis_outer_size(a, 0);
    if (index > a->interior)
        return a->edges[a->interior] + (index - a->interior) * axis_outer_size(a, 1);
    return a->edges[index];
}

bool axis_covers(const mesh_axis *a, double x) {
    return x >= axis_edge(a, -a->layer[0]) && x <= axis_edge(a, a->interior + a->layer[1]);
}

double axis_off_layers(const mesh_axis *a, double x) {
    for (int side = 0; side < 2; side++) {
        const double face = a->edges[side ? a->interior : 0];
        const double hair = 1e-9 * axis_outer_size(a, side) + 1e-11 * a->edges[a->interior];
        if (a->layer[side] > 0 && fabs(x - face) < hair)
            return side ? face - hair : face + hair;
    }
    return x;
}

double whole_elements(double length, double size) {
    return fmax(1, ceil(length / size * (1 - 1e-12)));
}
