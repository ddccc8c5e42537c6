/* The velocity's divergence, and the PML variables that its terms feed. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_DIVERGENCE_H
#define DGPML_EQUATIONS_ACOUSTIC_DIVERGENCE_H

#include "equations/acoustic/sweep.h"

/* Steps the PML variable that `term` feeds, and adds that variable to `term`. */
INLINE void update_pml(const sweep *s, slab at, ptrdiff_t first, vec d_x, vec *term) {
    const vec *in = s->in + first, *base = s->pml_base + first;
    const vec *d = s->damping + at.axis * at.shape.n;
    vec *out = s->out + first;
    const vec step = s->step;
    UNROLLED (i, at.shape.n) {
        const vec sum = term[i] + in[i * at.stride];
        out[i * at.stride] = mul_add(step, mul_add(d[i], sum, -d_x * term[i]), base[i * at.stride]);
        term[i] = sum;
    }
}

/* The axes come in the order z, y, x, and each joins its term to the sum of those before it. */
typedef struct {
    ptrdiff_t pml_field; /* that this axis steps, or 0 */
    bool sum_before;     /* the sum joins the term at once, so a PML variable is fed with both */
    bool sum_after;      /* it joins after the PML variable has been fed with the term alone */
} term_route;

INLINE term_route route_of(int dim, element_kind kind, int axis) {
    const unsigned damped_axes = kind.damped_axes;
    const bool has_sum = axis == 0 || (axis == 1 && dim != 2);
    /* Where x alone is damped, one variable takes the z and y terms together, in the y sweep. */
    const bool merged = damped_axes == 1;
    const ptrdiff_t field = merged && axis == 2 ? 0 : pml_field_of(dim, damped_axes, axis);
    const bool before = has_sum && (merged || !field);
    return (term_route){field, before, has_sum && !before};
}

/* Adds the derivative of the velocity along the slab's axis. Needs the slab's fluxes. */
INLINE void add_divergence(sweep *s, slab at) {
    const int n = at.shape.n;
    const term_route route = route_of(s->dim, kind_of(s, at), at.axis);
    const vec *u = s->in + (1 + at.axis) * s->nodes + at.node;
    vec *divergence = s->divergence + at.node;
    prefetcher ahead = s->ahead;
    ROLLED (line, n) {
        vec term[MAX_NODES];
        prefetch(&ahead, 2 * n);
        slope_of(s, at, u, s->flux.u[line], term);
        const vec J = s->jacobian[at.axis];
        if (route.sum_before) {
            UNROLLED (i, n)
                term[i] = mul_add(J, term[i], divergence[i * at.stride]);
        } else {
            UNROLLED (i, n)
                term[i] *= J;
        }
        if (route.pml_field) {
            update_pml(s, at, route.pml_field * s->nodes + at.node + line, s->damping[line], term);
            if (route.sum_after) {
                UNROLLED (i, n)
                    term[i] += divergence[i * at.stride];
            }
        }
        UNROLLED (i, n)
            divergence[i * at.stride] = term[i];
        u += at.spacing;
        divergence += at.spacing;
    }
    s->ahead = ahead;
}

#endif
