/* The thickness of the absorbing layers. */
#ifndef DGPML_SURVEY_CHOICES_LAYERS_H
#define DGPML_SURVEY_CHOICES_LAYERS_H

#include "survey/choices/mesh_plan.h"

/* A layer absorbs a source's near field badly, so it is kept this many wavelengths away. */
#define SOURCE_CLEARANCE 0.35

/* The nominal echo that layers are made thick enough for. */
double dgpml_layers_tolerance(double accuracy);

/* The elements across a layer that meets `accuracy` at all but grazing angles. */
int dgpml_layers_thinnest(int degree, double accuracy);

/* Puts layers around a plan's interior, thick enough for all shots, and sets their tolerance.
 * Refuses points that they do not cover. */
dgpml_status dgpml_layers_choose(const dgpml_survey *opt, const model *earth, const acquisition *s,
                                 mesh_plan *p);

/* The elements of the layer on a side of an axis whose interior stands, where the model's samples
 * end at `edge` and `margin` undamped elements follow. */
dgpml_status dgpml_layer_choose(const dgpml_survey *opt, const model *earth, const acquisition *s,
                                int axis, int side, double edge, int margin, mesh_plan *p);

/* With less dissipation than the upwind flux, a layer disturbs the points on its face. They are
 * kept this part of an element away. */
double dgpml_layer_clearance(const mesh_plan *p);

#endif
