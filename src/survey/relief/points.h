/* Sources and receivers next to the surfaces. */
#ifndef DGPML_SURVEY_RELIEF_POINTS_H
#define DGPML_SURVEY_RELIEF_POINTS_H

#include "survey/relief/relief.h"

/* Moves a point as smoothing has moved a surface next to it. With `below_surface` its depth counts
 * from the top. One that lies above the top stays there. */
void dgpml_settle_point(const relief *r, bool below_surface, double *x);

/* The depth of `x`, but a hair's breadth inside the solid, or else the fluid, if it lies on a face
 * between the two. */
double dgpml_beside_face(const relief *r, const double *x, bool in_solid);

#endif
