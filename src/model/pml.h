/* The PML handle and the damping that it prescribes. */
#ifndef DGPML_MODEL_PML_H
#define DGPML_MODEL_PML_H

#include "model/mesh.h"

#include <dgpml/pml.h>

typedef enum { BY_RULE, BY_TOLERANCE, BY_STRENGTH, BY_FUNCTION } strength_source;

typedef struct {
    double width;
    double exponent;
    double stretch, shift, sponge;
    bool elementwise, shift_is_set;
    strength_source source;
    double parameter; /* the rule's factor, the tolerance or d0 */
    dgpml_tolerance_fn rule;
    void *rule_user;
    dgpml_profile_fn profile; /* NULL for the power */
    void *profile_user;
} pml_layer;

struct dgpml_pml {
    pml_layer layer[MAX_SIDES];
    double omega;
};

/* A PML without layers. */
dgpml_pml dgpml_pml_default(void);

/* Whether any layer has a shift or a sponge. With `solids` in the mesh, a shift is the default. */
bool dgpml_pml_is_extended(const dgpml_pml *pml, int dim, bool solids);

dgpml_status dgpml_pml_check_fit(const dgpml_pml *pml, const dgpml_mesh *mesh);

/* The depth of coordinate `x` into the layer of `side`, as a fraction of its width; 0 outside. */
double dgpml_pml_depth(const dgpml_pml *pml, const dgpml_mesh *mesh, int side, double x);

/* The complex stretching at a node is (1 + damping / (s + shift)) / squeeze, for the Laplace
 * variable s. The fields also decay at the rate `sponge`. */
typedef struct {
    double damping, squeeze, shift, sponge;
} layer_node;

/* Gives the d0 of `side` for the largest `speed` in its layer, and lays the layer over `nodes`,
 * which lists each node of each element along the side's axis and starts as no layer. */
dgpml_status dgpml_pml_lay(const dgpml_pml *pml, const dgpml_mesh *mesh, const nodal_line *line,
                           int side, double speed, bool solids, double *strength,
                           layer_node *nodes);

#endif
