/* Small rough earths and their surveys, for the tests of gradients. */
#ifndef DGPML_TESTS_EXPERIMENT_H
#define DGPML_TESTS_EXPERIMENT_H

#include <dgpml/dgpml.h>
#include <stdbool.h>

enum { SPEED, DENSITY, SHEAR_SPEED, LOSS, SHEAR_LOSS, WAVELET, ARRAYS };

typedef struct {
    const char *name;
    int dim;
    bool elastic, lossy, flooded, uniform_density, x_fastest;
    double power;        /* of the law of its loss */
    const char *options; /* NAME=VALUE, parted by blanks; they replace the usual ones */
} gradient_case;

/* A model, a perturbation or a gradient. An array that the case lacks is NULL. */
typedef struct {
    size_t count[ARRAYS];
    double *at[ARRAYS];
} point;

typedef struct {
    const gradient_case *of;
    dgpml_grid grid;
    point model;
    dgpml_material *material;
    dgpml_survey *survey;
    dgpml_plan *plan;
    size_t shots, values;
} experiment;

/* `more` are further options. The model's wavelet is the plan's, or for a Ricker wavelet zeros. */
dgpml_status experiment_create(const gradient_case *c, const char *more, experiment *e);
void experiment_free(experiment *e);

dgpml_status material_at(const experiment *e, const point *model, dgpml_material **out);

/* Zeros in the shape of `like`. */
point point_like(const point *like);
void point_free(point *p);
dgpml_parameters parameters_of(const point *p);

/* Seeded, and even in (-1, 1). */
double next_random(unsigned *seed);

/* A misfit that is the sum of `weights`, which hold all gathers, times the traces. */
typedef struct {
    const dgpml_plan *plan;
    const double *weights;
} linear_misfit;
int weigh_traces(size_t shot, size_t count, const double *traces, double *misfit,
                 double *derivative, void *user);

/* The same, but of least squares with `weights` as the observed gathers. */
int fit_traces(size_t shot, size_t count, const double *traces, double *misfit, double *derivative,
               void *user);

#endif
