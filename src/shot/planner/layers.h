/* The thickness of the absorbing layers. */
#ifndef SHOT_LAYERS_H
#define SHOT_LAYERS_H

#include "shot/planner/plan.h"

/* The elements across a layer that meets `accuracy` at all but grazing angles. */
int layers_thinnest(int degree, double accuracy);

/* Puts layers around a plan's interior, thick enough for all shots, and sets their tolerance.
 * Refuses points that they do not cover. */
bool layers_choose(const options *opt, const model *earth, const survey *s, plan *p);

#endif
