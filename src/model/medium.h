/* The medium at the nodes of one element. */
#ifndef DGPML_MODEL_MEDIUM_H
#define DGPML_MODEL_MEDIUM_H

#include "model/equation.h"
#include "model/line.h"

#include <math.h>

/* An acoustic one, along x. Fine structure can give the other axes other densities, but leaves one
 * bulk modulus. */
typedef struct {
    double density, speed;
    double density_ratio[2]; /* of y and of z, over that of x; 0 means 1 */
} medium;

static inline bool is_isotropic(medium m) {
    return m.density_ratio[0] == 0 && m.density_ratio[1] == 0;
}

/* The isotropic medium that a wave along `axis` meets. */
static inline medium medium_along(medium m, int axis) {
    const double ratio = axis > 0 ? m.density_ratio[axis - 1] : 0;
    return ratio == 0 ? (medium){.density = m.density, .speed = m.speed}
                      : (medium){.density = m.density * ratio, .speed = m.speed / sqrt(ratio)};
}

static inline double impedance_of(medium m) {
    return m.density * m.speed;
}

static inline double bulk_modulus_of(medium m) {
    return m.density * m.speed * m.speed;
}

/* How a bent element turns the waves that cross its faces. Both are 0 in a box. */
typedef struct {
    double slope; /* the squared sine of the steepest */
    double twist; /* the squared angle between a face and the nodes that give its trace */
} element_lean;

typedef struct {
    const wave_equation *equation;
    bool varying; /* otherwise only the first node is there, and stands for all */
    const void *nodes;
    element_lean lean;
} element_medium;

static inline size_t node_bytes(const wave_equation *e) {
    return e->acoustic ? sizeof(medium) : (size_t)coefficient_count(e) * sizeof(double);
}

static inline const void *node_of(element_medium m, size_t node) {
    return (const char *)m.nodes + (m.varying ? node : 0) * node_bytes(m.equation);
}

static inline double coefficient_at(element_medium m, size_t node, int coefficient) {
    if (!m.equation->acoustic)
        return ((const double *)node_of(m, node))[coefficient];
    const medium *at = node_of(m, node);
    return coefficient == 0 ? bulk_modulus_of(*at) : 1 / medium_along(*at, coefficient - 1).density;
}

/* The acoustic medium that a pair of fields amounts to. Its speed is 0 for shear in a fluid. */
static inline medium wave_at(element_medium m, size_t node, int axis, int pair) {
    if (m.equation->acoustic)
        return medium_along(*(const medium *)node_of(m, node), axis);
    const wave_pair fields = m.equation->pair[axis][pair];
    const double *c = node_of(m, node);
    return (medium){.density = 1 / c[fields.second],
                    .speed = sqrt(c[fields.first] * c[fields.second])};
}

#endif
