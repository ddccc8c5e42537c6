/* Small meshes round a source in or next to a solid. */
#ifndef DGPML_SURVEY_NEAR_SOLID_PATCH_H
#define DGPML_SURVEY_NEAR_SOLID_PATCH_H

#include "survey/near/region.h"

/* A finer mesh splits the elements of a patch down to the `largest` size, and on towards the source
 * down to the `smallest`. */
typedef struct {
    int degree; /* 0 for no such mesh */
    double largest, smallest;
} splitting;

/* A trace on it is right from this many of the smallest elements away from the source. */
#define CLEAR_OF_SOURCE 2.5

/* The splitting of some `elements` down to the `smallest` size, or else the
 * finest that the shot `s` affords. `speed` is that of the slowest wave there. */
splitting dgpml_splitting_choose(const region *near, const element_range *elements,
                                 const acquisition *s, double speed, double smallest,
                                 double accuracy);

/* Gives a patch that was just cut the layers that waves of this `ratio` of speeds take. Unless it
 * `keeps_surface`, a layer takes the place of a free surface. */
void dgpml_patch_fit_to_solid(double ratio, double accuracy, bool keeps_surface, mesh_plan *patch);

/* `fine` is to be freed as a mesh plan, also after a failure. */
dgpml_status dgpml_patch_split(const mesh_plan *patch, splitting rule, const double *source,
                               mesh_plan *fine);

#endif
