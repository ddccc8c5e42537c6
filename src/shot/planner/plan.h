/* The choice of degree, mesh, layers and precision. */
#ifndef SHOT_PLAN_H
#define SHOT_PLAN_H

#include "shot/planner/mesh_axis.h"
#include "shot/planner/survey.h"

typedef enum {
    WIDE_BAND,
    SLOW_SAMPLE,
    FAST_SAMPLE,
    LIGHT_SAMPLE,
    DENSE_SAMPLE,
    THIN_ELEMENT,
    COST_CAUSES
} cost_cause;

typedef struct {
    int dim, degree;
    dgpml_quadrature family;
    double travel;       /* the longest time for which a recorded wave is under way */
    double element_size; /* across; in depth they may be larger, or smaller between interfaces */
    double nodes_per_wavelength, nodes_needed;
    mesh_axis axes[3];
    int thinnest_layer; /* in elements, for all but grazing angles */
    double layer_tolerance;
    double layer_strength[3][2]; /* where it is not 0, it stands for the tolerance */
    int near_reach;  /* the elements beyond the source's own that its near field spoils */
    bool near_lasts; /* whether it still matters once the wavelet has passed */
    dgpml_solver_options solver;
    number_list faces;       /* the interfaces that got one */
    double thinnest_element; /* in depth */
    /* Roughly the factors by which the run costs more than one with a Ricker wavelet of the typical
     * frequency, at the median speed and density, and without interfaces. */
    double excess[COST_CAUSES];
} plan;

/* Chooses whatever the options leave open. A zeroed plan is safe to free, as is one that failed. */
bool plan_create(const options *opt, const model *earth, const survey *s, plan *p);
void plan_free(plan *p);

double plan_nodes(const plan *p);

#endif
