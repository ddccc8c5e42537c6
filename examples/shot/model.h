/* The earth model: speed and density on a regular grid. */
#ifndef SHOT_MODEL_H
#define SHOT_MODEL_H

#include "options.h"

typedef struct {
    float *values; /* one for each sample, or NULL if all equal `least` */
    double least, most;
} property;

/* The last of its `dim` axes is depth. It spans 0 to `extent` along each. */
typedef struct {
    int dim;
    size_t shape[3], stride[3], samples;
    double spacing, extent[3];
    property speed, density;
} model;

/* Reads and checks the model. A zeroed model is safe to free, as is one that failed to load. */
bool model_load(const options *opt, model *earth);
void model_free(model *earth);

bool model_is_uniform(const model *earth);
double model_longest_side(const model *earth);

/* The sample of one of the model's properties that lies nearest to `x`. */
double model_value(const model *earth, const property *p, const double *x);

bool model_create_material(const model *earth, dgpml_sampling sampling, dgpml_material **out);

#endif
