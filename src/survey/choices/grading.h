/* The edges of the elements that cover the model. */
#ifndef DGPML_SURVEY_CHOICES_GRADING_H
#define DGPML_SURVEY_CHOICES_GRADING_H

#include "survey/choices/mesh_axis.h"
#include "survey/earth/earth.h"

/* Equal elements from 0 on, until they have covered `extent`. */
dgpml_status dgpml_lay_evenly(double size, double extent, mesh_axis *a);

/* The same along depth, but with edges on the host's `interfaces`, or on a choice of them if they
 * are many and close; `faces` gets those, and its owner frees them also after a failure. If
 * `graded`, elements grow from `size` where the speed exceeds the model's least. */
dgpml_status dgpml_lay_depths(const model *earth, double size, bool graded,
                              const number_list *interfaces, number_list *faces, mesh_axis *a);

#endif
