/* The elements that a source's near field spoils. */
#ifndef DGPML_SURVEY_NEAR_REGION_H
#define DGPML_SURVEY_NEAR_REGION_H

#include "survey/choices/mesh_plan.h"

/* Along an axis of a finer patch. A host's coarse mesh can need more, which no run affords. */
enum { MOST_FINE_ELEMENTS = 10000 };

/* The indices of the edges that bound some elements along each axis. */
typedef struct {
    int first[3], last[3];
} element_range;

/* The near field fills `round` the source's `own` elements, and reaches as `far` along each axis.
 */
typedef struct {
    const mesh_plan *mesh;
    const double *source;
    element_range own, round, far;
    double place[3]; /* of the source among the edges */
} region;

region dgpml_region_around(const mesh_plan *p, const double *source);

/* A receiver on the source is left out: the field is infinite there. */
bool dgpml_region_has(const region *near, const double *x);
size_t dgpml_region_count(const region *near, const point_list *receivers);

/* The elements of a run that has the same errors at those of the `receivers` that are near, for
 * waves of this length. */
element_range dgpml_region_patch(const region *near, const point_list *receivers,
                                 double wavelength);

/* Fewer, for solids, whose near field reaches farther and whose nodes cost more. */
element_range dgpml_region_tight_patch(const region *near, const point_list *receivers);

/* Those of a range, with nearly even weights. */
surroundings dgpml_region_over(const region *near, const element_range *range);

/* The part of the source's elements whose medium the mesh gives the source. */
surroundings dgpml_region_close(const region *near);

/* Those elements whole, and more across them if they are flat. */
surroundings dgpml_region_wide(const region *near);

#endif
