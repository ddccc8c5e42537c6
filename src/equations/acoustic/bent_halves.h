/* The halves of the leapfrog on bent elements outside the layers, in the form of paired/bend.h.
 * Along a vertical line the thickness is one number and N is linear, so both stay in registers. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_BENT_HALVES_H
#define DGPML_EQUATIONS_ACOUSTIC_BENT_HALVES_H

#include "equations/acoustic/half_sweep.h"
#include "equations/acoustic/updates.h"

typedef struct {
    half_sweep *half;
    const vec *arrays;
    bend_layout at;
} bent_half;

/* N along a horizontal axis, at node i of the vertical line over `point`. */
INLINE vec normal_at(const bent_half *b, int axis, ptrdiff_t points, ptrdiff_t point, int i) {
    const vec *tilt = b->arrays + b->at.tilt + 2 * axis * points + point;
    return mul_add(b->arrays[b->at.level + i], tilt[points], tilt[0]);
}

/* One of the arrays of the bent faces, at both ends of the line over `point`. */
INLINE end_pair on_faces(const bent_half *b, int dim, int array, ptrdiff_t points,
                         ptrdiff_t point) {
    const vec *low = b->arrays + b->at.normal + array * points + point;
    return (end_pair){low[0], low[(dim + 2) * points]};
}

/* The thickness, or with `thin` its reciprocal, at both ends of a horizontal line. */
INLINE end_pair on_sides(const bent_half *b, int dim, slab at, ptrdiff_t line, bool thin) {
    const vec *low =
        b->arrays + b->at.side + (4 * at.axis + thin) * b->at.rows + (dim == 3 ? line : 0);
    return (end_pair){low[0], low[2 * b->at.rows]};
}

INLINE const vec *thickness_along(const bent_half *b, int dim, slab at, ptrdiff_t line) {
    return b->arrays + b->at.thickness + (dim == 3 ? line * at.spacing : 0);
}

INLINE end_pair product(end_pair a, end_pair b) {
    return (end_pair){a.low * b.low, a.high * b.high};
}

/* u_v + N . u along a vertical line. */
INLINE void find_flow(const bent_half *b, int dim, slab at, ptrdiff_t line, vec *flow) {
    const sweep *s = &b->half->sweep;
    const ptrdiff_t points = at.stride;
    const vec *u = s->out + s->nodes + at.node + line;
    UNROLLED (i, at.shape.n) {
        flow[i] = u[(dim - 1) * s->nodes + i * at.stride];
        UNROLLED (axis, dim - 1)
            flow[i] = mul_add(normal_at(b, axis, points, at.point + line, i),
                              u[axis * s->nodes + i * at.stride], flow[i]);
    }
}

/* Steps the vertical velocity, and leaves D_v p / J for the others. The traces get p. */
INLINE void kick_upright(const bent_half *b, int dim, slab at, batch_class known) {
    const int n = at.shape.n;
    half_sweep *h = b->half;
    const sweep *s = &h->sweep;
    end_pair flux[MAX_NODES];
    find_half_fluxes(h, at, true, flux);
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, false);
    stepped_line u = first_line(h, at, known, dim, s->buoyancy[at.axis], s->step);
    prefetcher ahead = s->ahead;
    ROLLED (line, n) {
        prefetch(&ahead, 2 * n);
        folded_line pressure;
        fold_line(n, s->out + at.node + line, at.stride, flux[line], &pressure);
        const end_pair p = folded_ends(n, s->tables, &pressure);
        traces.low[line] = h->pressure_weight * p.low;
        traces.high[line] = h->pressure_weight * p.high;
        const vec scale = s->jacobian[at.axis] * b->arrays[b->at.thinness + at.point + line];
        vec *kept = s->divergence + at.node + line;
        end_sums unused = {splat(0), splat(0)};
        UNROLLED (k, (n + 1) / 2) {
            const int i = outwards(n, k);
            const end_pair slope =
                product(slope_pair(n, s->tables, &pressure, i), (end_pair){scale, scale});
            kept[i * at.stride] = slope.low;
            kept[(n - 1 - i) * at.stride] = slope.high;
            step_pair(n, s->tables, &u, i, slope, &unused);
        }
        next_line(at, &u);
    }
    h->sweep.ahead = ahead;
}

/* Steps a horizontal velocity, and writes the traces of its sides. */
INLINE void kick_level(const bent_half *b, int dim, slab at, ptrdiff_t plane, batch_class known) {
    const int n = at.shape.n;
    const ptrdiff_t points = dim == 3 ? n * n : n;
    half_sweep *h = b->half;
    const sweep *s = &h->sweep;
    const line_tables *t = s->tables;
    end_pair flux[MAX_NODES];
    find_half_fluxes(h, at, true, flux);
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, true);
    stepped_line u = first_line(h, at, known, 1 + at.axis, s->buoyancy[at.axis], s->step);
    const vec J = s->jacobian[at.axis];
    prefetcher ahead = s->ahead;
    ROLLED (line, n) {
        prefetch(&ahead, 2 * n);
        folded_line pressure;
        fold_line(n, s->out + at.node + line * at.spacing, at.stride, flux[line], &pressure);
        const end_pair p = folded_ends(n, t, &pressure);
        const vec *upright = s->divergence + at.node + line * at.spacing;
        const vec *thickness = thickness_along(b, dim, at, line);
        const vec *tilt = thickness + b->at.tilt + 2 * at.axis * points;
        const vec level = b->arrays[b->at.level + (dim == 3 ? plane : line)];
        end_sums unused = {splat(0), splat(0)}, sums = unused;
        UNROLLED (k, (n + 1) / 2) {
            const int i = outwards(n, k);
            const ptrdiff_t low = i * at.stride, high = (n - 1 - i) * at.stride;
            const end_pair slope = slope_pair(n, t, &pressure, i);
            const end_pair term = {
                mul_add(mul_add(level, tilt[points + low], tilt[low]), upright[low], J * slope.low),
                mul_add(mul_add(level, tilt[points + high], tilt[high]), upright[high],
                        J * slope.high)};
            const end_pair value = step_pair(n, t, &u, i, term, &unused);
            add_to_ends(n, t, i, times(value, thickness, low, high), &sums);
        }
        const end_pair Zu = impeded(traces, line, h->velocity_weight,
                                    product(summed_ends(sums), on_sides(b, dim, at, line, true)));
        traces.low[line] = mul_add(h->pressure_weight, p.low, -Zu.low);
        traces.high[line] = mul_add(h->pressure_weight, p.high, Zu.high);
        next_line(at, &u);
    }
    h->sweep.ahead = ahead;
}

/* Z times the normal velocity, from the flow at the ends of a vertical line. */
INLINE end_pair impeded_flow(const bent_half *b, int dim, slab at, slab_traces traces,
                             ptrdiff_t line, end_pair flow) {
    return impeded(traces, line, b->half->velocity_weight,
                   product(flow, on_faces(b, dim, dim - 1, at.stride, at.point + line)));
}

INLINE void trace_flow(const bent_half *b, int dim, slab at) {
    const sweep *s = &b->half->sweep;
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, true);
    ROLLED (line, at.shape.n) {
        vec flow[MAX_NODES];
        find_flow(b, dim, at, line, flow);
        const end_pair Zu =
            impeded_flow(b, dim, at, traces, line, end_values(at.shape, s->tables, flow, 1));
        traces.low[line] -= Zu.low;
        traces.high[line] += Zu.high;
    }
}

/* Folds the flow along a line, and begins its traces. */
INLINE void open_flow(const bent_half *b, int dim, slab at, slab_traces traces, ptrdiff_t line,
                      end_pair flux, folded_line *folded) {
    const int n = at.shape.n;
    const sweep *s = &b->half->sweep;
    vec flow[MAX_NODES];
    end_pair Zu;
    if (at.axis == dim - 1) {
        find_flow(b, dim, at, line, flow);
        fold_line(n, flow, 1, product(flux, on_faces(b, dim, dim, at.stride, at.point + line)),
                  folded);
        Zu = impeded_flow(b, dim, at, traces, line, folded_ends(n, s->tables, folded));
    } else {
        const vec *u = s->out + (1 + at.axis) * s->nodes + at.node + line * at.spacing;
        UNROLLED (i, n)
            flow[i] = u[i * at.stride] * thickness_along(b, dim, at, line)[i * at.stride];
        fold_line(n, flow, 1, product(flux, on_sides(b, dim, at, line, false)), folded);
        Zu = impeded(traces, line, b->half->velocity_weight,
                     product(folded_ends(n, s->tables, folded), on_sides(b, dim, at, line, true)));
    }
    traces.low[line] = Zu.low;
    traces.high[line] = Zu.high;
}

/* Adds a slab to the divergence. That along x completes it, and steps the pressure unless it
 * relaxes. */
INLINE void drift_bent_slab(const bent_half *b, int dim, slab at, batch_class known, bool relaxes) {
    const int n = at.shape.n;
    half_sweep *h = b->half;
    const sweep *s = &h->sweep;
    const slab_traces traces = traces_from(s->faces + 2 * at.axis, at.point, true);
    end_pair flux[MAX_NODES];
    find_half_fluxes(h, at, false, flux);
    stepped_line p = first_line(h, at, known, 0, s->modulus, s->step);
    const vec J = s->jacobian[at.axis];
    prefetcher ahead = s->ahead;
    ROLLED (line, n) {
        prefetch(&ahead, 2 * n);
        folded_line flow;
        open_flow(b, dim, at, traces, line, flux[line], &flow);
        vec *sum = s->divergence + at.node + line * at.spacing;
        end_sums sums = {splat(0), splat(0)};
        UNROLLED (k, (n + 1) / 2) {
            const int i = outwards(n, k);
            const ptrdiff_t low = i * at.stride, high = (n - 1 - i) * at.stride;
            const end_pair slope = slope_pair(n, s->tables, &flow, i);
            end_pair total = at.axis == dim - 1 ? product(slope, (end_pair){J, J})
                                                : (end_pair){mul_add(J, slope.low, sum[low]),
                                                             mul_add(J, slope.high, sum[high])};
            if (at.axis == 0)
                total = times(total, thickness_along(b, dim, at, line) + b->at.thinness, low, high);
            if (at.axis == 0 && !relaxes) {
                step_pair(n, s->tables, &p, i, total, &sums);
            } else {
                sum[low] = total.low;
                sum[high] = total.high;
            }
        }
        if (at.axis == 0 && !relaxes) {
            finish_traces(traces, line, summed_ends(sums));
            next_line(at, &p);
        }
    }
    h->sweep.ahead = ahead;
    if (relaxes)
        relax_pressure(h, at, known);
}

INLINE void step_bent_half(half_sweep *h, const vec *arrays, int dim, int n, bool kicks) {
    const bent_half b = {h, arrays, bend_layout_of(dim, n)};
    const line_shape shape = {n, .symmetric = true};
    const int slabs = dim == 3 ? n : 1;
    ROLLED (j, slabs) {
        if (kicks)
            kick_upright(&b, dim, slab_at(shape, false, dim - 1, j), UNDAMPED_ANY);
        else
            drift_bent_slab(&b, dim, slab_at(shape, false, dim - 1, j), UNDAMPED_ANY, false);
    }
    ROLLED (k, slabs) {
        UNROLLED (step, dim - 1) {
            const slab at = slab_at(shape, false, dim - 2 - step, k);
            if (kicks)
                kick_level(&b, dim, at, k, UNDAMPED_ANY);
            else if (at.axis == 0 && h->sweep.kind.mechanisms)
                drift_bent_slab(&b, dim, at, UNDAMPED_ANY, true);
            else
                drift_bent_slab(&b, dim, at, UNDAMPED_ANY, false);
        }
        if (!kicks && dim == 3)
            trace_pressure(&h->sweep, slab_at(shape, false, 1, k));
    }
    ROLLED (j, slabs) {
        if (kicks)
            trace_flow(&b, dim, slab_at(shape, false, dim - 1, j));
        else
            trace_pressure(&h->sweep, slab_at(shape, false, dim - 1, j));
    }
}

#endif
