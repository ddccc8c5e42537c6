/* The waves that the flux meets at a face. At a bent one, shear also meets the stiffness of other
 * directions, if the medium is anisotropic, and that of compression, since the nodes lean otherwise
 * than the face. An impedance that left these out would make a soft solid's penalty very stiff. */
#ifndef DGPML_SPACE_MEDIUM_LEANING_H
#define DGPML_SPACE_MEDIUM_LEANING_H

#include "model/medium.h"

/* The largest modulus of a solid's node for shear, or else for compression, in any direction. */
static inline double stiffest_modulus(const wave_equation *e, const double *c, bool shear) {
    double most = 0, along_diagonal[3] = {0}, mean = 0, spread = 0;
    const int planes = e->like_pressure - e->coupled;
    for (int j = 1, k = 0; j < e->coupled; j++) {
        for (int i = 0; i < j; i++, k++) {
            const double coupling = c[coefficient_of(e, i, j)], rigidity = c[e->coupled + k];
            along_diagonal[k] = (c[i] + c[j] - 2 * coupling) / 4;
            mean += along_diagonal[k] / planes;
            most = fmax(most, shear ? rigidity : fmax(fmax(c[i], c[j]), coupling + 2 * rigidity));
        }
    }
    /* Three values of a quadratic form, 60 degrees apart, give its maximum. */
    for (int k = 0; k < planes; k++)
        spread += (along_diagonal[k] - mean) * (along_diagonal[k] - mean);
    return shear ? fmax(most, mean + sqrt(spread * 2 / 3)) : most;
}

/* A bound on the coefficient of `field` in a frame that leans as the element's faces do. */
static inline double leaning_coefficient(element_medium m, size_t node, int field) {
    const wave_equation *e = m.equation;
    const double own = coefficient_at(m, node, field);
    const bool first_kind = field < e->like_pressure, stress = first_kind && e->coupled > 1;
    double most = stress ? stiffest_modulus(e, node_of(m, node), field >= e->coupled) : 0;
    for (int other = 0; !stress && other < e->fields; other++)
        if ((other < e->like_pressure) == first_kind)
            most = fmax(most, coefficient_at(m, node, other));
    const double twisted = stress && field >= e->coupled
                               ? m.lean.twist * stiffest_modulus(e, node_of(m, node), false)
                               : 0;
    return own + fmin((stress ? 4 : 1) * m.lean.slope, 1) * fmax(most - own, 0) + twisted;
}

/* Like wave_at(), across the faces of `axis`. */
static inline medium wave_across(element_medium m, size_t node, int axis, int pair) {
    if (m.lean.slope == 0 || axis < m.equation->dim - 1)
        return wave_at(m, node, axis, pair);
    const wave_pair fields = m.equation->pair[axis][pair];
    const double buoyancy = leaning_coefficient(m, node, fields.second);
    return (medium){.density = 1 / buoyancy,
                    .speed = sqrt(leaning_coefficient(m, node, fields.first) * buoyancy)};
}

/* The same at each node of the line that ends in face point `point`. */
static inline void waves_along(element_medium m, int n, int axis, int pair, size_t point,
                               medium *waves) {
    const size_t first = line_start(n, axis, point), stride = axis_stride(n, axis);
    for (int i = 0; i < n; i++)
        waves[i] = wave_across(m, first + (size_t)i * stride, axis, pair);
}

#endif
