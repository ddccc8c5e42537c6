/* The choice of degree, mesh and layers. */
#ifndef SHOT_PLAN_H
#define SHOT_PLAN_H

#include "survey.h"

/* A mesh of equal squares or cubes on a lattice through the origin. Along each axis it holds a low
 * layer, the interior, and a high layer, all counted in elements. */
typedef struct {
    int dim, degree;
    dgpml_quadrature family;
    double element_size, nodes_per_wavelength;
    int first[3], interior[3]; /* where the interior starts on the lattice, and its length */
    int layer[3][2];           /* low and high; a side without a layer is a free surface */
    double layer_tolerance;
    dgpml_solver_options solver;
} plan;

/* Chooses whatever the options leave open. */
bool plan_create(const options *opt, const model *earth, const survey *shot, plan *p);

/* Warns if the user's choices are too coarse. */
void plan_warn(const plan *p);

/* The elements along an axis, layers included. */
int plan_elements(const plan *p, int axis);

/* The elements across a layer that absorbs well at all but grazing angles. */
int plan_thinnest_layer(const plan *p);

#endif
