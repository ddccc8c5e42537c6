/* The half of the leapfrog that steps the velocity. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_KICK_H
#define DGPML_EQUATIONS_ACOUSTIC_KICK_H

#include "equations/acoustic/half_sweep.h"

INLINE void kick_slab(half_sweep *h, slab at, batch_class known) {
    const int n = at.shape.n;
    const sweep *s = &h->sweep;
    const line_tables *t = s->tables;
    end_pair flux[MAX_NODES];
    find_half_fluxes(h, at, true, flux);
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, !at.plain);
    stepped_line u =
        first_line(h, at, known, 1 + at.axis, s->buoyancy[at.axis], s->step * s->jacobian[at.axis]);
    const vec *p = s->out + at.node;
    prefetcher ahead = s->ahead;
    ROLLED (line, n) {
        prefetch(&ahead, 2 * n);
        folded_line pressure;
        fold_line(n, p + line * at.spacing, at.stride, flux[line], &pressure);
        flux[line] = folded_ends(n, t, &pressure);
        end_sums sums;
        UNROLLED (k, (n + 1) / 2)
            step_pair(n, t, &u, outwards(n, k), slope_pair(n, t, &pressure, outwards(n, k)), &sums);
        const end_pair Zu = impeded(traces, line, h->velocity_weight, summed_ends(sums));
        traces.low[line] = mul_add(h->pressure_weight, flux[line].low, -Zu.low);
        traces.high[line] = mul_add(h->pressure_weight, flux[line].high, Zu.high);
        next_line(at, &u);
    }
    h->sweep.ahead = ahead;
}

INLINE void kick_batch(half_sweep *h, int n, batch_class known) {
    const line_shape shape = {n, .symmetric = true};
    const bool plain = known == UNDAMPED_UNIFORM;
    const int z_slabs = h->sweep.dim == 3 ? n : 0, planes = h->sweep.dim == 3 ? n : 1;
    ROLLED (k, planes) {
        kick_slab(h, slab_at(shape, plain, 0, k), known);
        kick_slab(h, slab_at(shape, plain, 1, k), known);
    }
    ROLLED (j, z_slabs)
        kick_slab(h, slab_at(shape, plain, 2, j), known);
}

#endif
