/* The elements along one axis of a mesh. */
#include "mesh_axis.h"

#include "message.h"

#include <math.h>

bool axis_reserve(double interior, mesh_axis *a) {
    if (!(interior <= MOST_ELEMENTS))
        return fail("--frequency, --resolution or --element-size: %g elements along an axis are "
                    "too many; check the units",
                    interior);
    a->interior = (int)interior;
    a->edges = allocate((size_t)a->interior + 1, sizeof *a->edges, "mesh");
    return a->edges != NULL;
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

double whole_elements(double length, double size) {
    return fmax(1, ceil(length / size * (1 - 1e-12)));
}
