/* The choice of basis, mesh, layers and integrator. */
#ifndef DGPML_SURVEY_CHOICES_MESH_PLAN_H
#define DGPML_SURVEY_CHOICES_MESH_PLAN_H

#include "survey/acquisition/acquisition.h"
#include "survey/choices/mesh_axis.h"

#include <stdlib.h>

typedef enum {
    WIDE_BAND,
    SLOW_SAMPLE,
    FAST_SAMPLE,
    LIGHT_SAMPLE,
    DENSE_SAMPLE,
    THIN_ELEMENT,
    COST_CAUSES
} cost_cause;

/* The times that the leapfrog's warp needs; all 0 with another integrator. */
typedef struct {
    double interval; /* the longest at which the wavelet's band can be recorded */
    double overrun;  /* of the run, beyond the duration */
    double fade;     /* the end of that */
} warp_times;

/* The contrast inside an element that is expected to spoil a gather most, and by how much. */
typedef struct {
    double error, at[3];
} worst_contrast;

/* The box in which fluid meets solid inside elements. */
typedef struct {
    bool exists;
    double low[3], high[3];
} shore_box;

typedef struct {
    int dim, degree;
    dgpml_quadrature family;
    double basis_tolerance; /* of fitted nodes, or 0 */
    double travel;          /* the longest time for which a recorded wave is under way */
    double slowest;         /* speed, but for bodies far smaller than a wavelength */
    double element_size;    /* for that speed; others are larger, or smaller at contrasts */
    double nodes_per_wavelength, nodes_needed;
    mesh_axis axes[3];
    int thinnest_layer; /* in elements, for all but grazing angles */
    double layer_tolerance, layer_sponge;
    double layer_easing; /* by which the damping is weaker than the unrelaxed speeds ask, less 1 */
    double layer_shift;  /* negative for the solver's own */
    double layer_strength[3][2]; /* where it is not 0, it stands for the tolerance */
    int near_reach;  /* the elements beyond the source's own that its near field spoils */
    int row_reach;   /* the same along the rows of the source's elements */
    int solid_reach; /* what a source in a solid adds to the first of those */
    bool near_lasts; /* whether it still matters once the wavelet has passed */
    bool reciprocal; /* for gradients: walls end the layers, and no source touches them */
    dgpml_solver_options solver;
    warp_times warp;
    number_list faces;       /* the interfaces that got one */
    double thinnest_element; /* in depth */
    bending bend; /* with a relief, the edges and faces in depth are those of the flat mesh */
    worst_contrast doubt;
    shore_box loose_shore;
    bool may_guide; /* backward waves, which grow in the layers */
    /* Roughly the factors by which the run costs more than one with a Ricker wavelet of the typical
     * frequency, at the median speed and density, and without interfaces. */
    double excess[COST_CAUSES];
} mesh_plan;

/* Where the point `x` lies among the edges. */
static inline void mesh_plan_place(const mesh_plan *p, const double *x, double *flat) {
    for (int axis = 0; axis < p->dim; axis++)
        flat[axis] = axis < p->dim - 1 ? x[axis] : dgpml_flat_depth(&p->bend, p->dim, x);
}

static inline double mesh_plan_nodes(const mesh_plan *p) {
    double nodes = 1;
    for (int axis = 0; axis < p->dim; axis++)
        nodes *= (double)dgpml_axis_elements(&p->axes[axis]) * (p->degree + 1);
    return nodes;
}

static inline void mesh_plan_free(mesh_plan *p) {
    for (int axis = 0; axis < 3; axis++)
        free(p->axes[axis].edges);
    free(p->faces.at);
}

#endif
