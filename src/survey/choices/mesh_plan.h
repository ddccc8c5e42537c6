/* The choice of degree, mesh, layers and precision. */
#ifndef DGPML_SURVEY_CHOICES_MESH_PLAN_H
#define DGPML_SURVEY_CHOICES_MESH_PLAN_H

#include "survey/acquisition/acquisition.h"
#include "survey/choices/mesh_axis.h"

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
} mesh_plan;

/* Chooses whatever the options leave open. A zeroed plan is safe to free, as is one that failed. */
dgpml_status dgpml_mesh_plan_create(const dgpml_survey *opt, const model *earth,
                                    const acquisition *s, mesh_plan *p);
void dgpml_mesh_plan_free(mesh_plan *p);

double dgpml_mesh_plan_nodes(const mesh_plan *p);

#endif
