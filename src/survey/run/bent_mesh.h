/* The library's mesh for a plan, and what has to agree with its very faces if it is bent. */
#ifndef DGPML_SURVEY_RUN_BENT_MESH_H
#define DGPML_SURVEY_RUN_BENT_MESH_H

#include "survey/choices/mesh_plan.h"
#include "survey/earth/loss.h"

dgpml_status dgpml_planned_mesh_create(const mesh_plan *p, dgpml_mesh **mesh);

typedef struct {
    dgpml_material material; /* it owns nothing, and points into this struct */
    strata sorted, sorted_loss;
    dgpml_material given_loss;
    lent_loss loss;
} sorted_material;

/* `given`, whose grid is a part of the earth's, with each sample on the right side of the faces of
 * `mesh`. The result may be `given` itself, or lie in `room`. One with pins is sorted already. */
const dgpml_material *dgpml_sort_material(const mesh_plan *p, const dgpml_mesh *mesh,
                                          const dgpml_material *given, sorted_material *room);

/* The mesh's polynomials differ from the plan's surfaces by a little. This moves points by as much,
 * so that one on the top or next to a face stays so. */
dgpml_status dgpml_place_on_mesh(const dgpml_solver *solver, const mesh_plan *p, size_t count,
                                 double *points);

#endif
