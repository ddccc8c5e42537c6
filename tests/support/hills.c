#include "hills.h"

static int hill_height(const double *x, size_t k, double *height, void *user) {
    const hills *h = user;
    double phase = h->phase[k];
    for (int axis = 0; axis < h->dim - 1; axis++)
        phase += h->wavenumber[k][axis] * fmin(fmax(x[axis], h->from[axis]), h->to[axis]);
    *height = h->level[k] + h->height[k] * sin(phase);
    return 0;
}

static double edge_of(const setup *s, int axis, int i) {
    if (!s->has_edges)
        return s->lower[axis] + (s->upper[axis] - s->lower[axis]) * i / s->elements[axis];
    for (int before = 0; before < axis; before++)
        i += s->elements[before] + 1;
    return s->edges[i];
}

void raise_hills(generator *g, double share, hills *h, setup *s) {
    const int v = s->dim - 1;
    *h = (hills){.dim = s->dim};
    for (int axis = 0; axis < v; axis++) {
        int first = 0, last = s->elements[axis];
        while (edge_of(s, axis, first) < s->lower[axis] + s->layer[2 * axis] - 1e-9)
            first++;
        while (last > first &&
               edge_of(s, axis, last) > s->upper[axis] - s->layer[2 * axis + 1] + 1e-9)
            last--;
        h->from[axis] = edge_of(s, axis, first);
        h->to[axis] = edge_of(s, axis, last);
    }
    s->layer[2 * v] = s->layer[2 * v + 1] = 0;
    double thinnest = INFINITY;
    for (int i = 0; i < s->elements[v]; i++)
        thinnest = fmin(thinnest, edge_of(s, v, i + 1) - edge_of(s, v, i));
    s->surfaces = 0;
    for (int face = draw_int(g, 0, 1); face <= s->elements[v] && s->surfaces < 3;
         face += draw_int(g, 1, 2)) {
        const size_t k = s->surfaces++;
        s->faces[k] = face;
        h->level[k] = edge_of(s, v, face);
        h->height[k] = share * thinnest;
        h->phase[k] = draw(g, 0, 2 * M_PI);
        for (int axis = 0; axis < v; axis++)
            h->wavenumber[k][axis] =
                draw(g, 1, 3) * s->elements[axis] / (s->upper[axis] - s->lower[axis]);
    }
    s->surface = hill_height;
    s->surface_user = h;
}
