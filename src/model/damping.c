/* The damping profiles that a PML lays over a mesh. */
#include "base/check.h"
#include "base/float_scope.h"
#include "model/pml.h"

/* The rule alone would give a thin layer of low degree no damping, or a negative one. */
static const double LARGEST_RULE_TOLERANCE = 0.1;

dgpml_status dgpml_pml_check_fit(const dgpml_pml *pml, const dgpml_mesh *mesh) {
    for (int side = 0; side < 2 * mesh->dim; side += 2) {
        const int axis = side / 2;
        const double extent = mesh_extent(mesh, axis);
        const double low = pml->layer[side].width, high = pml->layer[side + 1].width;
        if (mesh->periodic[axis] && low + high > 0)
            return FAIL(DGPML_ERR_ARGUMENT, "%c is periodic, so its sides can have no layer",
                        axis_name(axis));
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

static dgpml_status ask_rule(const pml_layer *layer, double element, int degree, double *tol) {
    *tol = NAN;
    const int code = AS_HOST(layer->rule(layer->width, element, degree, tol, layer->rule_user));
    if (code != 0)
        return FAIL(DGPML_ERR_CALLBACK, "the tolerance rule returned %d", code);
    if (!isfinite(*tol) || *tol <= 0 || *tol >= 1)
        return FAIL(
            DGPML_ERR_ARGUMENT,
            "the rule gives tol = %g for width %g and h = %g; it must be above 0 and below 1", *tol,
            layer->width, element);
    return DGPML_OK;
}

static dgpml_status profile_at(const pml_layer *layer, double depth, double *value) {
    *value = depth > 0 && !layer->profile ? pow(depth, layer->exponent) : 0;
    const int code = depth > 0 && layer->profile
                         ? AS_HOST(layer->profile(depth, value, layer->profile_user))
                         : 0;
    if (code != 0)
        return FAIL(DGPML_ERR_CALLBACK, "the profile returned %d at depth %g", code, depth);
    if (!is_within(*value, 0, 1e60))
        return FAIL(DGPML_ERR_ARGUMENT, "the profile is %g at depth %g; it must be from 0 to 1e60",
                    *value, depth);
    return DGPML_OK;
}

static dgpml_status profile_mean(const pml_layer *layer, double *mean) {
    enum { PIECES = 16 };
    *mean = 1 / (layer->exponent + 1);
    if (!layer->profile)
        return DGPML_OK;
    nodal_line gauss;
    dgpml_line_init(&gauss, DGPML_GL, MAX_NODES);
    *mean = 0;
    for (int piece = 0; piece < PIECES; piece++) {
        for (int i = 0; i < gauss.n; i++) {
            double value;
            TRY(profile_at(layer, map_to_interval(gauss.node[i], piece, piece + 1) / PIECES,
                           &value));
            *mean += 0.5 * gauss.weight[i] * value / PIECES;
        }
    }
    return dgpml_check_range("the profile's mean", *mean, 1e-60, 1e60);
}

static dgpml_status layer_strength(const pml_layer *layer, double element, int nodes, double speed,
                                   double *strength) {
    *strength = layer->parameter;
    if (layer->source == BY_STRENGTH)
        return DGPML_OK;
    double tol = layer->parameter, mean;
    if (layer->source == BY_FUNCTION)
        TRY(ask_rule(layer, element, nodes - 1, &tol));
    /* ln(1 / tol), formed so that the rule's power cannot underflow. */
    double attenuation = -log(tol);
    if (layer->source == BY_RULE)
        attenuation = fmax(attenuation + nodes * log(layer->width * nodes / element),
                           -log(LARGEST_RULE_TOLERANCE));
    TRY(profile_mean(layer, &mean));
    *strength = speed * attenuation / (2 * layer->width * mean);
    return DGPML_OK;
}

/* The flux's penalties break the balance of P and S waves that keeps a solid's layer stable. Waves
 * that alternate from one element to the next then grow, at low frequencies. The default shift
 * stops that: it is a share of the damping, up to a multiple of speed / element size. */
static const double SHIFT_PER_DAMPING = 0.3, MOST_SHIFT = 1;

/* What is worked out for a layer as a whole. */
typedef struct {
    double strength;
    double elements;   /* across it */
    double most_shift; /* that it gets by default */
} layer_scales;

/* The stretch is cubic whatever the profile: a sudden one would reflect. So would a sudden sponge,
 * but waves can grow wherever an element lacks it. It rises across the first element. */
static dgpml_status lay_element(const pml_layer *layer, const nodal_line *line, const double *depth,
                                layer_scales scales, layer_node *nodes) {
    double profile[MAX_NODES], mean_profile = 0, mean_cube = 0;
    for (int i = 0; i < line->n; i++) {
        TRY(profile_at(layer, depth[i], &profile[i]));
        mean_profile += 0.5 * line->weight[i] * profile[i];
        mean_cube += 0.5 * line->weight[i] * pow(depth[i], 3);
    }
    for (int i = 0; i < line->n; i++) {
        const double stretch =
            1 + (layer->stretch - 1) * (layer->elementwise ? mean_cube : pow(depth[i], 3));
        const double damping =
            scales.strength * (layer->elementwise ? mean_profile : profile[i]) / stretch;
        nodes[i].damping += damping;
        const double sponge =
            layer->sponge * damping * fmin(depth[i] * fmax(scales.elements, 1), 1);
        const double shift = layer->shift + fmin(SHIFT_PER_DAMPING * damping, scales.most_shift);
        /* Unless the layer's variables decay with the fields, a sponge is a negative shift. */
        nodes[i].shift = damping > 0 ? shift + sponge : nodes[i].shift;
        nodes[i].sponge += sponge;
        nodes[i].squeeze /= stretch;
    }
    return DGPML_OK;
}

dgpml_status dgpml_pml_lay(const dgpml_pml *pml, const dgpml_mesh *mesh, const nodal_line *line,
                           int side, double speed, bool solids, double *strength,
                           layer_node *nodes) {
    const pml_layer *layer = &pml->layer[side];
    const double element = largest_element(pml, mesh, side);
    *strength = 0;
    if (element == 0)
        return DGPML_OK;
    TRY(layer_strength(layer, element, line->n, speed, strength));
    const layer_scales scales = {*strength, layer->width / element,
                                 solids && !layer->shift_is_set ? MOST_SHIFT * speed / element : 0};

    for (int e = 0; e < mesh->elements[side / 2]; e++, nodes += line->n) {
        const double *edge = mesh->edges[side / 2] + e;
        double depth[MAX_NODES];
        for (int i = 0; i < line->n; i++)
            depth[i] =
                dgpml_pml_depth(pml, mesh, side, map_to_interval(line->node[i], edge[0], edge[1]));
        TRY(lay_element(layer, line, depth, scales, nodes));
    }
    return DGPML_OK;
}
