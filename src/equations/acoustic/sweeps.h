/* One stage on a batch, as short loops over the lines of a slab. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_SWEEPS_H
#define DGPML_EQUATIONS_ACOUSTIC_SWEEPS_H

/* Along each axis, a slab finds its fluxes, adds its term to the divergence, and steps its
 * velocity. The pressure follows once the divergence has all axes, and then the traces can be
 * finished.
 *
 * The slabs along z come first. The rest goes plane by plane, along y and then x, so that its data
 * stay in the first-level cache. No value is overwritten before its last use, so a stage can work
 * in place. Short loops let the CPU overlap several lines, which one fused loop's long chain of
 * dependencies does not. */

#include "equations/acoustic/divergence.h"
#include "equations/acoustic/updates.h"

INLINE void find_fluxes(sweep *s, slab at) {
    upwind_flux(at.shape.n, &s->faces[2 * at.axis], 0, at.point, !at.plain, &s->flux);
    upwind_flux(at.shape.n, &s->faces[2 * at.axis + 1], 1, at.point, !at.plain, &s->flux);
}

/* All that a slab can do before the divergence is complete. */
INLINE void sweep_slab(sweep *s, slab at) {
    find_fluxes(s, at);
    add_divergence(s, at);
    update_velocity(s, at);
}

INLINE void sweep_batch(sweep *s, line_shape shape, bool plain) {
    const int z_slabs = s->dim == 3 ? shape.n : 0, planes = s->dim == 3 ? shape.n : 1;
    ROLLED (j, z_slabs)
        sweep_slab(s, slab_at(shape, plain, 2, j));
    ROLLED (k, planes) {
        sweep_slab(s, slab_at(shape, plain, 1, k));
        sweep_slab(s, slab_at(shape, plain, 0, k));
        if (!plain && s->kind.mechanisms)
            relax_divergence(s, slab_at(shape, plain, 0, k));
        update_pressure(s, slab_at(shape, plain, 0, k));
        trace_pressure(s, slab_at(shape, plain, 1, k));
    }
    ROLLED (j, z_slabs)
        trace_pressure(s, slab_at(shape, plain, 2, j));
}

#endif
