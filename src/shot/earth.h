/* The model as the plan has it: its grid, its properties and the surfaces in it. */
#ifndef SHOT_EARTH_H
#define SHOT_EARTH_H

#include <dgpml/dgpml.h>
#include <dgpml/io.h>
#include <stdbool.h>

/* Numbers that their holder frees. */
typedef struct {
    size_t count;
    double *at;
} numbers;

/* A file, a formula, or with neither a constant. */
typedef struct {
    const dgpml_model *file;
    dgpml_model_info info;
    double (*formula)(double x, double depth);
    double least, most;
} property;

typedef struct {
    int dim;
    size_t shape[3];
    double origin[3], spacing[3];
    property speed, density, shear_speed;
    property quality, shear_quality, absorption, initial_pressure; /* without their ranges */
    numbers top,
        horizons; /* depths on the map, for each column; none if there is no such surface */
    bool bent;
} model;

/* A model that is fluid throughout is acoustic, with or without --shear-speed. */
static inline bool is_elastic(const model *earth) {
    return earth->shear_speed.most > 0;
}

static inline size_t earth_columns(const model *earth) {
    return earth->shape[0] * (earth->dim == 3 ? earth->shape[1] : 1);
}

static inline size_t earth_samples(const model *earth) {
    return earth_columns(earth) * earth->shape[earth->dim - 1];
}

/* Fills in all but the formulas. It may be called again with another plan. */
bool earth_describe(const dgpml_plan *plan, const dgpml_inputs *inputs, model *earth);
void earth_free(model *earth);

/* Replaces `values`, which starts zeroed, with the plan's numbers of that name. */
bool plan_numbers(const dgpml_plan *plan, const char *name, numbers *values);

/* Positions and depths below count from the model's first sample. */

/* The depth over `x` of the surface that has these `depths`. */
double earth_depth_over(const model *earth, const double *depths, const double *x);

/* That of the top, and the least that it has over a box. */
double earth_top_over(const model *earth, const double *x);
double earth_summit(const model *earth, const double *low, const double *extent);

/* The position of the first sample with the largest magnitude, for values [x][y][z]. */
size_t earth_locate_largest(const model *earth, const double *values, double *x);

#endif
