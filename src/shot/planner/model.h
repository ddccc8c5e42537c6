/* The earth model: speed and density on a regular grid, never held whole. */
#ifndef SHOT_MODEL_H
#define SHOT_MODEL_H

#include "shot/command/options.h"
#include "shot/planner/layout_check.h"

#include <dgpml/io.h>
#include <stdint.h>

/* A file, a formula, or with neither a constant. */
typedef struct {
    const char *flag;
    dgpml_model *file;
    dgpml_model_info info;
    double (*formula)(double x, double depth);
    double least, most;
    uint64_t checksum;              /* of the samples and their indices, whatever the format */
    double median;                  /* to within 7% */
    double least_at[3], most_at[3]; /* the positions of the first such samples */
    double *least_by_depth;         /* NULL for a constant */
    smoother_layout smoother;       /* of a raw file */
} property;

typedef struct {
    int dim;
    dgpml_axis_order order; /* of the windows that are read */
    size_t shape[3];        /* in 2D the last is 1 */
    double spacing[3], extent[3];
    property speed, density;
} model;

/* Opens the files and checks their shapes; model_scan() finds the rest. A zeroed model is safe to
 * free, as is one that failed. */
bool model_open(const options *opt, model *earth);
void model_free(model *earth);

/* Checks every sample, and finds the rest of each property. The ranks share this work. */
bool model_scan(model *earth);

bool property_is_constant(const property *p);
bool model_is_uniform(const model *earth);
double model_longest_side(const model *earth);

/* The index of the sample that lies nearest to the coordinate `x`. */
size_t model_index(const model *earth, int axis, double x);

/* Reads a window of one of the model's properties, in the model's order. `first` and `count` have
 * three entries. */
bool model_read(const model *earth, const property *p, const size_t *first, const size_t *count,
                double *values);

/* Reads the sample that lies nearest to the point `x`. */
bool model_value(const model *earth, const property *p, const double *x, double *value);

/* The material reads from `earth` while a solver is created. */
bool model_create_material(model *earth, dgpml_sampling sampling, dgpml_material **out);

#endif
