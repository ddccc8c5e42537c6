/* Bends a mesh, and maps points between it and the flat one. */
#include "model/surfaces.h"

#include "base/check.h"
#include "base/float_scope.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Of the flat thickness. Thinner elements would take steps that never end. */
static const double LEAST_THICKNESS = 1e-4;

/* In elements. A host's own formula for a surface differs from our polynomials by less. */
static const double OUTSIDE_SLACK = 1e-4;

static double node_position(const dgpml_mesh *mesh, int axis, size_t node) {
    const size_t degree = SURFACE_NODES - 1, element = node ? (node - 1) / degree : 0;
    const double *edge = mesh->edges[axis] + element;
    return axis < vertical_of(mesh)
               ? map_to_interval(mesh->surfaces->line.node[node - element * degree], edge[0],
                                 edge[1])
               : 0;
}

static double flat_height(const dgpml_mesh *mesh, const mesh_surface *s) {
    return mesh->edges[vertical_of(mesh)][s->face];
}

static double height_at_node(const dgpml_mesh *mesh, const mesh_surface *s, size_t node) {
    return flat_height(mesh, s) + (s->shifts ? s->shifts[node] : 0);
}

static dgpml_status sample_surface(const dgpml_mesh *mesh, mesh_surface *s, size_t number,
                                   dgpml_surface_fn fn, void *user) {
    const size_t *nodes = mesh->surfaces->nodes, count = nodes[0] * nodes[1];
    if (!(s->shifts = dgpml_allocate(count, sizeof *s->shifts)))
        return DGPML_ERR_MEMORY;
    bool moves = false;
    for (size_t i = 0; i < count; i++) {
        const double x[3] = {node_position(mesh, 0, i % nodes[0]),
                             node_position(mesh, 1, i / nodes[0])};
        double height = NAN;
        const int code = AS_HOST(fn(x, number, &height, user));
        if (code != 0)
            return FAIL(DGPML_ERR_CALLBACK, "the function of surface %zu returned %d at (%g, %g)",
                        number, code, x[0], x[1]);
        if (!is_within(height, -1e60, 1e60))
            return FAIL(DGPML_ERR_ARGUMENT, "surface %zu is at %g over (%g, %g); it must be finite",
                        number, height, x[0], x[1]);
        s->shifts[i] = height - flat_height(mesh, s);
        moves |= s->shifts[i] != 0;
    }
    if (!moves) {
        free(s->shifts);
        s->shifts = NULL;
    }
    return DGPML_OK;
}

static dgpml_status check_order(const dgpml_mesh *mesh, const mesh_surface *s) {
    const size_t *nodes = mesh->surfaces->nodes;
    const double least = LEAST_THICKNESS * (flat_height(mesh, s + 1) - flat_height(mesh, s));
    for (size_t i = 0; i < nodes[0] * nodes[1]; i++) {
        const double low = height_at_node(mesh, s, i), high = height_at_node(mesh, s + 1, i);
        if (high - low < least)
            return FAIL(
                DGPML_ERR_ARGUMENT,
                "faces %d and %d are at %g and %g over (%g, %g); they may not touch or cross",
                s[0].face, s[1].face, low, high, node_position(mesh, 0, i % nodes[0]),
                node_position(mesh, 1, i / nodes[0]));
    }
    return DGPML_OK;
}

static dgpml_status check_faces(const dgpml_mesh *flat, size_t count, const int *faces) {
    const int last = flat->elements[vertical_of(flat)];
    TRY(dgpml_check_range("count", (double)count, 1, last + 1));
    for (size_t k = 0; k < count; k++)
        TRY(dgpml_check_range("an entry of faces, which must increase,", faces[k],
                              k ? faces[k - 1] + 1 : 0, last));
    return flat->surfaces ? FAIL(DGPML_ERR_ARGUMENT, "the mesh is bent already") : DGPML_OK;
}

static dgpml_status bend(dgpml_mesh *mesh, size_t count, const int *faces, dgpml_surface_fn fn,
                         void *user) {
    mesh_surfaces *all = mesh->surfaces =
        dgpml_allocate(1, sizeof *all + (count + 2) * sizeof *all->surface);
    if (!all)
        return DGPML_ERR_MEMORY;
    dgpml_line_init(&all->line, DGPML_GLL, SURFACE_NODES);
    for (int axis = 0; axis < 2; axis++)
        all->nodes[axis] =
            1 + (axis < vertical_of(mesh) ? (size_t)mesh->elements[axis] * (SURFACE_NODES - 1) : 0);
    TRY(dgpml_check_memory("the surfaces", (double)all->nodes[0] * (double)all->nodes[1] *
                                               (double)count * sizeof(double)));
    all->count = faces[0] > 0;
    for (size_t k = 0; k < count; k++) {
        mesh_surface *s = &all->surface[all->count++];
        s->face = faces[k];
        TRY(sample_surface(mesh, s, k, fn, user));
    }
    if (faces[count - 1] < mesh->elements[vertical_of(mesh)])
        all->surface[all->count++].face = mesh->elements[vertical_of(mesh)];
    for (int k = 0; k + 1 < all->count; k++)
        TRY(check_order(mesh, &all->surface[k]));
    return DGPML_OK;
}

dgpml_status dgpml_mesh_create_bent(const dgpml_mesh *flat, size_t count, const int *faces,
                                    dgpml_surface_fn fn, void *user, dgpml_mesh **out) {
    OWN_FLOAT_MODE;
    REQUIRE(out);
    *out = NULL;
    REQUIRE(flat);
    REQUIRE(faces);
    REQUIRE(fn);
    TRY(check_faces(flat, count, faces));
    dgpml_mesh *mesh;
    TRY(dgpml_mesh_copy(flat, whole_block(flat), &mesh));
    const dgpml_status status = bend(mesh, count, faces, fn, user);
    if (status == DGPML_OK)
        *out = mesh;
    else
        dgpml_mesh_destroy(mesh);
    return status;
}

dgpml_status dgpml_surfaces_copy(const dgpml_mesh *from, dgpml_mesh *to) {
    const mesh_surfaces *all = from->surfaces;
    if (!all)
        return DGPML_OK;
    to->surfaces = dgpml_allocate(1, sizeof *all + (size_t)all->count * sizeof *all->surface);
    if (!to->surfaces)
        return DGPML_ERR_MEMORY;
    *to->surfaces = *all;
    const size_t count = all->nodes[0] * all->nodes[1];
    for (int k = 0; k < all->count; k++) {
        mesh_surface *s = &to->surfaces->surface[k];
        s->face = all->surface[k].face;
        if (!all->surface[k].shifts)
            continue;
        if (!(s->shifts = dgpml_allocate(count, sizeof *s->shifts)))
            return DGPML_ERR_MEMORY;
        memcpy(s->shifts, all->surface[k].shifts, count * sizeof *s->shifts);
    }
    return DGPML_OK;
}

dgpml_status dgpml_surfaces_check_periods(const dgpml_mesh *mesh) {
    const mesh_surfaces *all = mesh->surfaces;
    const double slack = all ? 1e-12 * mesh_extent(mesh, vertical_of(mesh)) : 0;
    for (int axis = 0; all && axis < mesh->dim; axis++) {
        const bool vertical = axis == vertical_of(mesh);
        const size_t stride = axis == 0 ? all->nodes[0] : 1;
        const size_t across = axis == 0 ? all->nodes[0] - 1 : all->nodes[0] * (all->nodes[1] - 1);
        for (int k = 0; mesh->periodic[axis] && k < all->count; k++) {
            const double *shifts = all->surface[k].shifts;
            bool closes = !shifts || !vertical || (k > 0 && k + 1 < all->count);
            for (size_t i = 0; shifts && !vertical && i < all->nodes[1 - axis]; i++)
                closes &= fabs(shifts[i * stride] - shifts[i * stride + across]) <= slack;
            if (!closes)
                return FAIL(DGPML_ERR_ARGUMENT,
                            "%c is periodic, but the surface of face %d does not let its ends meet",
                            axis_name(axis), all->surface[k].face);
        }
    }
    return DGPML_OK;
}

surface_place dgpml_surface_place(const dgpml_mesh *mesh, int axis, double x) {
    if (axis == vertical_of(mesh))
        return (surface_place){.count = 1, .weight = {1}};
    const int element = dgpml_mesh_find(mesh, axis, x);
    const double *edge = mesh->edges[axis] + element;
    surface_place place = {.first = (size_t)element * (SURFACE_NODES - 1), .count = SURFACE_NODES};
    dgpml_line_lagrange(&mesh->surfaces->line,
                        fmin(fmax(2 * (x - edge[0]) / (edge[1] - edge[0]) - 1, -1), 1),
                        place.weight);
    return place;
}

double dgpml_surface_height(const dgpml_mesh *mesh, const mesh_surface *s, const surface_place *x,
                            const surface_place *y) {
    if (!s->shifts)
        return flat_height(mesh, s);
    /* Differences keep a level surface level to the bit. */
    const double *row = s->shifts + y->first * mesh->surfaces->nodes[0] + x->first, first = row[0];
    double sum = 0;
    for (int j = 0; j < y->count; j++, row += mesh->surfaces->nodes[0])
        for (int i = 0; i < x->count; i++)
            sum += y->weight[j] * x->weight[i] * (row[i] - first);
    return flat_height(mesh, s) + (first + sum);
}

static double to_share(double value, double from, double to) {
    return (value - from) / (to - from);
}

void dgpml_mesh_flatten(const dgpml_mesh *mesh, const double *x, double *flat) {
    memcpy(flat, x, (size_t)mesh->dim * sizeof *x);
    const int v = vertical_of(mesh);
    if (!mesh->surfaces || !is_within(x[0], -1e60, 1e60) || !is_within(x[1], -1e60, 1e60) ||
        !is_within(x[v], -1e60, 1e60))
        return;
    const surface_place px = dgpml_surface_place(mesh, 0, x[0]),
                        py = dgpml_surface_place(mesh, 1, x[1]);
    const mesh_surface *first = mesh->surfaces->surface, *s = first;
    double low = dgpml_surface_height(mesh, s, &px, &py),
           high = dgpml_surface_height(mesh, s + 1, &px, &py);
    while (x[v] > high && s + 2 < first + mesh->surfaces->count) {
        low = high;
        high = dgpml_surface_height(mesh, ++s + 1, &px, &py);
    }
    if (!s[0].shifts && !s[1].shifts)
        return;
    const double share = to_share(x[v], low, high), inside = fmin(fmax(share, 0), 1);
    const bool near = fabs(share - inside) * (s[1].face - s[0].face) <= OUTSIDE_SLACK;
    flat[v] = blend_shifts(flat_height(mesh, s), flat_height(mesh, s + 1), near ? inside : share);
}

double dgpml_mesh_raise(const dgpml_mesh *mesh, const double *flat) {
    const int v = vertical_of(mesh), layer = dgpml_mesh_find(mesh, v, flat[v]);
    if (!is_moved(mesh, layer))
        return flat[v];
    const mesh_surface *s = surface_before(mesh, layer);
    const surface_place px = dgpml_surface_place(mesh, 0, flat[0]),
                        py = dgpml_surface_place(mesh, 1, flat[1]);
    return blend_shifts(dgpml_surface_height(mesh, s, &px, &py),
                        dgpml_surface_height(mesh, s + 1, &px, &py),
                        to_share(flat[v], flat_height(mesh, s), flat_height(mesh, s + 1)));
}

dgpml_status dgpml_mesh_bend_points(const dgpml_mesh *mesh, size_t count, double *points) {
    OWN_FLOAT_MODE;
    REQUIRE(mesh);
    if (count > 0)
        REQUIRE(points);
    const size_t dim = (size_t)mesh->dim;
    TRY(dgpml_check_memory("an array of that many points",
                           (double)count * (double)(dim * sizeof *points)));
    for (size_t i = 0; i < count * dim; i++)
        if (!is_within(points[i], -1e60, 1e60))
            return FAIL(DGPML_ERR_ARGUMENT, "point %zu has the coordinate %g; it must be finite",
                        i / dim, points[i]);
    const double *edge = mesh->edges[dim - 1];
    for (size_t i = 0; mesh->surfaces && i < count; i++, points += dim) {
        points[dim - 1] = fmin(fmax(points[dim - 1], edge[0]), edge[mesh->elements[dim - 1]]);
        points[dim - 1] = dgpml_mesh_raise(mesh, points);
    }
    return DGPML_OK;
}
