/* The edges of the elements that cover the model. */
#ifndef SHOT_GRADING_H
#define SHOT_GRADING_H

#include "shot/planner/mesh_axis.h"
#include "shot/planner/model.h"

/* Equal elements from 0 on, until they have covered `extent`. */
bool lay_evenly(double size, double extent, mesh_axis *a);

/* The same along depth, but with edges on the `interfaces`, or on a choice of them if they are many
 * and close; `faces` gets those, and its owner frees them also after a failure. If `graded`,
 * elements grow from `size` where the speed exceeds the model's least. */
bool lay_depths(const model *earth, double size, bool graded, const number_list *interfaces,
                number_list *faces, mesh_axis *a);

#endif
