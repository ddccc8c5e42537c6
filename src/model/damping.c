/* The damping profiles that a PML lays over a mesh. */
#include "base/check.h"
#include "model/pml.h"

/* The rule alone would give a thin layer of low degree no damping, or a negative one. */
static const double LARGEST_RULE_TOLERANCE = 0.1;

dgpml_status dgpml_pml_check_fit(const dgpml_pml *pml, const dgpml_mesh *mesh) {
    for (int side = 0; side < 2 * mesh->dim; side += 2) {
        const int axis = side / 2;
        const double extent = mesh_extent(mesh, axis);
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

/* The profile, from 0 to 1, at the nodes of the element with the given edges. */
static dgpml_status element_profile(const dgpml_pml *pml, const dgpml_mesh *mesh,
                                    const nodal_line *line, int side, const double *edge,
                                    double *profile) {
    const pml_layer *layer = &pml->layer[side];
    double mean = 0;
    for (int i = 0; i < line->n; i++) {
        const double depth =
            dgpml_pml_depth(pml, mesh, side, map_to_interval(line->node[i], edge[0], edge[1]));
        profile[i] = depth > 0 ? pow(depth, layer->exponent) : 0;
        mean += 0.5 * line->weight[i] * profile[i];
    }
    for (int i = 0; layer->elementwise && i < line->n; i++)
        profile[i] = mean;
    return DGPML_OK;
}

dgpml_status dgpml_pml_lay(const dgpml_pml *pml, const dgpml_mesh *mesh, const nodal_line *line,
                           int side, double speed, double *strength, layer_node *nodes) {
    const pml_layer *layer = &pml->layer[side];
    const double element = largest_element(pml, mesh, side);
    *strength = 0;
    if (element == 0)
        return DGPML_OK;
    *strength = layer->source == BY_STRENGTH ? layer->parameter
                                             : (layer->exponent + 1) * speed / (2 * layer->width) *
                                                   attenuation(layer, element, line->n);

    for (int e = 0; e < mesh->elements[side / 2]; e++, nodes += line->n) {
        double profile[MAX_NODES];
        TRY(element_profile(pml, mesh, line, side, mesh->edges[side / 2] + e, profile));
        for (int i = 0; i < line->n; i++) {
            const double stretch = 1 + (layer->stretch - 1) * profile[i];
            nodes[i].damping += *strength * profile[i] / stretch;
            nodes[i].squeeze /= stretch;
        }
    }
    return DGPML_OK;
}
