/* A sea floor that is not flat is a staircase of samples. Inside an element its water cannot slide,
 * which more nodes mend only to first order. On faces it is exact. */
#ifndef DGPML_SURVEY_CHOICES_STAIRS_H
#define DGPML_SURVEY_CHOICES_STAIRS_H

#include "survey/choices/mesh_plan.h"

/* Whether a face on every step is worth its cost, among elements of this size. */
bool dgpml_stairs_are_affordable(const model *earth, double size);

/* Lists those faces along an axis. The caller frees `faces->at`. */
dgpml_status dgpml_stairs_list(const model *earth, int axis, number_list *faces);

/* Gives the corners of the box round the steps of a floor, if any of them lies inside an element.
 */
bool dgpml_stairs_inside_elements(const model *earth, const mesh_plan *p, double *low,
                                  double *high);

#endif
