/* What solids ask of the absorbing layers, beyond what fluids do. */
#ifndef DGPML_SURVEY_CHOICES_SOLID_LAYERS_H
#define DGPML_SURVEY_CHOICES_SOLID_LAYERS_H

#include "survey/choices/mesh_plan.h"

/* A layer's damping is made for the fastest wave, so that one `ratio` times slower decays that much
 * more steeply. This many elements follow the decay. */
double dgpml_layer_elements_for_shear(double ratio, double tolerance, double accuracy);

/* The solver shifts the frequency of a layer in solids with its damping, and frequencies below
 * the shift pass. So many elements of this `size` keep it below the wavelet's. */
double dgpml_layer_elements_for_shift(const acquisition *s, double tolerance, double size);

/* The ratio of speeds on a side of the model; 0 without solids. */
double dgpml_layer_speed_ratio(const model *earth, int axis, int side);

/* Whether the solid may guide waves whose energy runs against their phase, which layers amplify. */
bool dgpml_may_guide_backward_waves(const model *earth, const number_list *faces);

/* The sponge against those, as far as the accuracy bears its echo. */
double dgpml_layer_sponge(const dgpml_survey *opt, const model *earth, const number_list *faces);

/* The sponge that stopped nearly all growth that was seen. */
#define AMPLE_SPONGE 0.05

#endif
