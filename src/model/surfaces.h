/* The surfaces that a bent mesh follows. They move its faces along the last axis, "the vertical".
 */
#ifndef DGPML_MODEL_SURFACES_H
#define DGPML_MODEL_SURFACES_H

#include "model/mesh.h"

static inline int vertical_of(const dgpml_mesh *mesh) {
    return mesh->dim - 1;
}

/* The lower of the two surfaces between which a layer of elements lies. */
static inline const mesh_surface *surface_before(const dgpml_mesh *mesh, int layer) {
    const mesh_surface *s = mesh->surfaces->surface;
    while (s[1].face <= layer)
        s++;
    return s;
}

static inline bool is_moved(const dgpml_mesh *mesh, int layer) {
    const mesh_surface *s = mesh->surfaces ? surface_before(mesh, layer) : NULL;
    return s && (s[0].shifts || s[1].shifts);
}

/* How far a face has come from surface `s` to the next. */
static inline double share_of_next(const dgpml_mesh *mesh, const mesh_surface *s, int face) {
    const double *edge = mesh->edges[vertical_of(mesh)];
    return (edge[face] - edge[s[0].face]) / (edge[s[1].face] - edge[s[0].face]);
}

/* Exact at both ends. */
static inline double blend_shifts(double before, double after, double share) {
    return (1 - share) * before + share * after;
}

/* A coordinate along a horizontal axis, as weights of the surfaces' nodes. */
typedef struct {
    size_t first;
    int count;
    double weight[SURFACE_NODES];
} surface_place;

/* Outside the mesh it gives the nearest place. Along the second axis of a 2D mesh, `x` is unused.
 */
surface_place dgpml_surface_place(const dgpml_mesh *mesh, int axis, double x);

/* The vertical coordinate of a surface. */
double dgpml_surface_height(const dgpml_mesh *mesh, const mesh_surface *s, const surface_place *x,
                            const surface_place *y);

/* The place in the flat mesh of a point, which may lie outside. On a mesh that is not bent, and
 * along the horizontal axes, that is the point itself. */
void dgpml_mesh_flatten(const dgpml_mesh *mesh, const double *x, double *flat);

/* The reverse, along the vertical. */
double dgpml_mesh_raise(const dgpml_mesh *mesh, const double *flat);

/* Gives a flat copy of a whole mesh its surfaces, if it has any. */
dgpml_status dgpml_surfaces_copy(const dgpml_mesh *from, dgpml_mesh *to);

/* Refuses surfaces that do not close along a periodic axis. */
dgpml_status dgpml_surfaces_check_periods(const dgpml_mesh *mesh);

#endif
