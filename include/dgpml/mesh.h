/** @file
 * Cartesian meshes in two and three dimensions. */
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

/** Joins the two ends of `axis` (0 is x), or with `periodic` 0 parts them again. Its sides then
 * take no layer, and calls that set a boundary condition pass over them. */
DGPML_API dgpml_status dgpml_mesh_set_periodic(dgpml_mesh *mesh, int axis, int periodic);

/** Frees the mesh. NULL is fine. */
DGPML_API void dgpml_mesh_destroy(dgpml_mesh *mesh);

#ifdef __cplusplus
}
#endif

#endif
