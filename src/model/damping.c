/* The damping profiles that a PML lays over a mesh. */
#include "base/check.h"
#include "model/pml.h"

/* The rule alone would give a thin layer of low degree no damping, or a negative one. */
static const double LARGEST_RULE_TOLERANCE = 0.1;

dgpml_status dgpml_pml_check_fit(const dgpml_pml *pml, const dgpml_mesh *mesh) {
    for (int side = 0; side < 2 * mesh->dim; side += 2) {
        const int axis = side / 2;
        const double extent = mesh->edges[axis][mesh->elements[axis]] - mesh->edges[axis][0];
        const double low = pml->layer[side].width, high = pml->layer[side + 1].width;
        if (low + high > extent + dgpml_mesh_rounding(mesh, axis))
            return FAIL(DGPML_ERR_ARGUMENT,
                        "the layers of %c have widths %g and %g; together they may not overlap or "
                        "exceed the mesh's extent of %g",
                        axis_name(axis), low, high, extent);
    }
    return DGPML_OK;
}

double dgpml_pml_depth(const dgpml_pml *pml, const dgpml_mesh *mesh, int side, double x) {
    const int axis = side / 2;
    const double *edge = mesh->edges[axis];
    const double width = pml->layer[side].width;
    const double depth = width - (side % 2 ? edge[mesh->elements[axis]] - x : x - edge[0]);
    return depth > dgpml_mesh_rounding(mesh, axis) ? fmin(depth / width, 1) : 0;
}

static double largest_element(const dgpml_pml *pml, const dgpml_mesh *mesh, int side) {
    const double *edge = mesh->edges[side / 2];
    double largest = 0;
    for (int i = 0; i < mesh->elements[side / 2]; i++)
        if (dgpml_pml_depth(pml, mesh, side, edge[i + side % 2]) > 0)
            largest = fmax(largest, edge[i + 1] - edge[i]);
    return largest;
}

/* ln(1 / tol), formed so that the rule's power cannot underflow. */
static double attenuation(const pml_layer *layer, double element, int nodes) {
    if (layer->source == BY_TOLERANCE)
        return -log(layer->parameter);
    const double by_rule = nodes * log(layer->width * nodes / element) - log(layer->parameter);
    return fmax(by_rule, -log(LARGEST_RULE_TOLERANCE));
}

dgpml_status dgpml_pml_add_damping(const dgpml_pml *pml, const dgpml_mesh *mesh,
                                   const nodal_line *line, int side, double speed, double *strength,
                                   double *damping) {
    const pml_layer *layer = &pml->layer[side];
    const double element = largest_element(pml, mesh, side);
    *strength = 0;
    if (element == 0)
        return DGPML_OK;
    *strength = layer->source == BY_STRENGTH ? layer->parameter
                                             : (layer->exponent + 1) * speed / (2 * layer->width) *
                                                   attenuation(layer, element, line->n);

    const double *edge = mesh->edges[side / 2];
    for (int e = 0; e < mesh->elements[side / 2]; e++, damping += line->n) {
        for (int i = 0; i < line->n; i++) {
            const double x = map_to_interval(line->node[i], edge[e], edge[e + 1]);
            const double depth = dgpml_pml_depth(pml, mesh, side, x);
            if (depth > 0)
                damping[i] += *strength * pow(depth, layer->exponent);
        }
    }
    return DGPML_OK;
}
