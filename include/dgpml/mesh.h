/** @file
 * Cartesian meshes in two and three dimensions, which may be bent to follow surfaces. */
#ifndef DGPML_MESH_H
#define DGPML_MESH_H

#include <dgpml/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A box cut into elements along each axis. Threads may share it once it is set up. An axis
 * holds at most 2^24 elements (DGPML_ERR_LIMIT). */
typedef struct dgpml_mesh dgpml_mesh;

/** Cuts the box from `lower` to `upper` into equal elements. `dim` is 2 or 3, and each array holds
 * `dim` values. */
DGPML_API dgpml_status dgpml_mesh_create_uniform(int dim, const double *lower, const double *upper,
                                                 const int *elements, dgpml_mesh **out);

/** Creates a mesh from its element edges: `elements[0] + 1` strictly increasing values of x, then
 * those of y, then those of z, in one array, which is copied. */
DGPML_API dgpml_status dgpml_mesh_create(int dim, const int *elements, const double *edges,
                                         dgpml_mesh **out);

/** Gives the last `coordinate` of a `surface` over the point `x`, which has three entries: the
 * other coordinates, then zeros. Returns 0 to go on. */
typedef int (*dgpml_surface_fn)(const double *x, size_t surface, double *coordinate, void *user);

/** Creates a copy of `flat` whose faces follow `count` surfaces along its last axis: y in 2D, z in
 * 3D. Surface k takes the place of that axis's edge number `faces[k]`, which must increase. The
 * ends of the axis stay unless they are listed, and the faces between two surfaces share out the
 * room as they did. List an edge with its own coordinate to keep the elements beyond it as they
 * are.
 *
 * Surfaces may not touch. They should be smooth over each element, and may have kinks where two
 * meet. `fn` is called at 13 points along each axis of an element, during this call only. In a
 * layer they must be level across that layer, and a layer of the last axis must be level
 * altogether.
 *
 * Every position that a solver takes or gives is then a true one. A grid is sampled from each side
 * of a surface separately, so that a jump there stays sharp; the nearest and the linear rule
 * average in elements that have moved. Refused with DGPML_ERR_UNSUPPORTED are Radau nodes, the BLAS
 * kernel and a stabilization other than 1. */
DGPML_API dgpml_status dgpml_mesh_create_bent(const dgpml_mesh *flat, size_t count,
                                              const int *faces, dgpml_surface_fn fn, void *user,
                                              dgpml_mesh **out);

/** Moves `count` points from the flat mesh to where bending has taken them, in place. So a point of
 * an edge comes to lie on its surface. On a bent mesh, a point beyond an end of the last axis comes
 * to lie on that end. A mesh that is not bent leaves them. */
DGPML_API dgpml_status dgpml_mesh_bend_points(const dgpml_mesh *mesh, size_t count, double *points);

/** Joins the two ends of `axis` (0 is x), or with `periodic` 0 parts them again. Its sides then
 * take no layer, and calls that set a boundary condition pass over them. */
DGPML_API dgpml_status dgpml_mesh_set_periodic(dgpml_mesh *mesh, int axis, int periodic);

/** Frees the mesh. NULL is fine. */
DGPML_API void dgpml_mesh_destroy(dgpml_mesh *mesh);

#ifdef __cplusplus
}
#endif

#endif
