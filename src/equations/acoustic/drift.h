/* The half of the leapfrog that steps the pressure and the PML variables. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_DRIFT_H
#define DGPML_EQUATIONS_ACOUSTIC_DRIFT_H

#include "equations/acoustic/divergence.h"
#include "equations/acoustic/half_sweep.h"
#include "equations/acoustic/updates.h"

/* Steps a line of a PML variable by the trapezoidal rule, and adds its mean over the step to the
 * terms that feed it. */
INLINE void drift_pml(const half_sweep *h, slab at, vec *values, vec d_x, vec *terms) {
    const vec *d = h->sweep.damping + at.axis * at.shape.n, *gain = h->gain[at.axis];
    const vec boost = mul_add(h->implicit, d_x, splat(1)), step = h->sweep.step;
    UNROLLED (i, at.shape.n) {
        const vec value = values[i * at.stride], sum = mul_add(boost, terms[i], value) * gain[i];
        values[i * at.stride] = mul_add(step, mul_add(d[i], sum, -d_x * terms[i]), value);
        terms[i] = sum;
    }
}

/* Folds a line of the velocity, and begins its traces. */
INLINE void open_line(const half_sweep *h, slab at, slab_traces traces, ptrdiff_t line,
                      end_pair flux, folded_line *velocity) {
    const sweep *s = &h->sweep;
    const vec *u = s->out + (1 + at.axis) * s->nodes + at.node + line * at.spacing;
    fold_line(at.shape.n, u, at.stride, flux, velocity);
    const end_pair Zu =
        impeded(traces, line, h->velocity_weight, folded_ends(at.shape.n, s->tables, velocity));
    traces.low[line] = Zu.low;
    traces.high[line] = Zu.high;
}

/* Adds the derivative of the velocity along the slab's axis to the divergence. */
INLINE void gather_divergence(half_sweep *h, slab at, batch_class known) {
    const int n = at.shape.n;
    const sweep *s = &h->sweep;
    const term_route route = route_of(s->dim, kind_in(h, known), at.axis);
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, !at.plain);
    end_pair flux[MAX_NODES];
    find_half_fluxes(h, at, false, flux);
    prefetcher ahead = s->ahead;
    ROLLED (line, n) {
        prefetch(&ahead, n);
        folded_line velocity;
        open_line(h, at, traces, line, flux[line], &velocity);
        vec terms[MAX_NODES], *divergence = s->divergence + at.node + line * at.spacing;
        UNROLLED (i, (n + 1) / 2) {
            const end_pair slope = slope_pair(n, s->tables, &velocity, i);
            terms[i] = slope.low * s->jacobian[at.axis];
            terms[n - 1 - i] = slope.high * s->jacobian[at.axis];
        }
        if (route.sum_before) {
            UNROLLED (i, n)
                terms[i] += divergence[i * at.stride];
        }
        if (route.pml_field) {
            drift_pml(h, at, s->out + route.pml_field * s->nodes + at.node + line, s->damping[line],
                      terms);
            if (route.sum_after) {
                UNROLLED (i, n)
                    terms[i] += divergence[i * at.stride];
            }
        }
        UNROLLED (i, n)
            divergence[i * at.stride] = terms[i];
    }
    h->sweep.ahead = ahead;
}

/* Completes the divergence of a slab along x, and steps the pressure. */
INLINE void drift_pressure(half_sweep *h, slab at, batch_class known) {
    const int n = at.shape.n;
    const sweep *s = &h->sweep;
    const line_tables *t = s->tables;
    const slab_traces traces = traces_from(s->faces, at.point, !at.plain);
    end_pair flux[MAX_NODES];
    find_half_fluxes(h, at, false, flux);
    stepped_line p = first_line(h, at, known, 0, s->modulus, s->step);
    const vec *J = s->jacobian;
    prefetcher ahead = s->ahead;
    ROLLED (line, n) {
        prefetch(&ahead, 3 * n);
        folded_line velocity;
        open_line(h, at, traces, line, flux[line], &velocity);
        const vec *others = s->divergence + at.node + line * n;
        end_sums sums;
        UNROLLED (k, (n + 1) / 2) {
            const int i = outwards(n, k);
            const end_pair slope = slope_pair(n, t, &velocity, i);
            const end_pair divergence = {mul_add(*J, slope.low, others[i]),
                                         mul_add(*J, slope.high, others[n - 1 - i])};
            step_pair(n, t, &p, i, divergence, &sums);
        }
        finish_traces(traces, line, summed_ends(sums));
        next_line(at, &p);
    }
    h->sweep.ahead = ahead;
}

/* In the order of sweep_batch(). */
INLINE void drift_batch(half_sweep *h, int n, batch_class known) {
    const line_shape shape = {n, .symmetric = true};
    const bool plain = known == UNDAMPED_UNIFORM;
    const int z_slabs = h->sweep.dim == 3 ? n : 0, planes = h->sweep.dim == 3 ? n : 1;
    ROLLED (j, z_slabs)
        gather_divergence(h, slab_at(shape, plain, 2, j), known);
    ROLLED (k, planes) {
        gather_divergence(h, slab_at(shape, plain, 1, k), known);
        if (h->sweep.kind.mechanisms) {
            gather_divergence(h, slab_at(shape, plain, 0, k), known);
            relax_pressure(h, slab_at(shape, plain, 0, k), known);
        } else {
            drift_pressure(h, slab_at(shape, plain, 0, k), known);
        }
        trace_pressure(&h->sweep, slab_at(shape, plain, 1, k));
    }
    ROLLED (j, z_slabs)
        trace_pressure(&h->sweep, slab_at(shape, plain, 2, j));
}

#endif
