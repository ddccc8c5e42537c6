/* The vector kernel, compiled once for each instruction set and precision. A stage is set up here,
 * and sweeps.h has its order. */
#include "equations/acoustic/compiled_sweeps.h"

/* The sweeps feed the PML variables with V + F. This adds the (omega - 1) F of one slab. */
static void correct_for_omega(sweep *s, slab at, double omega, vec *pml_base) {
    const line_tables *t = s->tables;
    const int n = at.shape.n, field = pml_field_of(s->dim, s->kind.damped_axes, at.axis);
    find_fluxes(s, at);
    for (int line = 0; field && line < n; line++) {
        const vec *u = s->in + (1 + at.axis) * s->nodes + at.node + line;
        end_pair jump = {s->flux.u[line][0], s->flux.u[line][1]};
        for (int i = 0; i < n; i++) {
            jump.low -= t->low[i] * u[i * at.stride];
            jump.high -= t->high[i] * u[i * at.stride];
        }
        for (int i = 0; i < n; i++) {
            const vec J =
                s->jacobian[at.axis] * (s->squeeze ? s->squeeze[at.axis * n + i] : splat(1));
            const vec F = J * (t->lift_low[i] * jump.low + t->lift_high[i] * jump.high);
            const vec contrast = s->damping[at.axis * n + i] - s->damping[line];
            pml_base[field * s->nodes + at.node + line + i * at.stride] +=
                s->step * splat(omega - 1) * contrast * F;
        }
    }
}

static void prepare_for_omega(sweep *s, double omega) {
    /* The divergence uses only the first field of its state-sized space. */
    const ptrdiff_t first = (1 + s->dim) * s->nodes;
    const ptrdiff_t count = pml_field_count(s->dim, s->kind.damped_axes) * s->nodes;
    memcpy(s->divergence + first, s->base + first, (size_t)count * sizeof(vec));
    for (int axis = 1; axis < s->dim; axis++)
        for (int index = 0; index < (s->dim == 3 ? s->tables->shape.n : 1); index++)
            correct_for_omega(s, slab_at(s->tables->shape, false, axis, index), omega,
                              s->divergence);
    s->pml_base = s->divergence;
}

static void run_stage(const kernel_stage *stage, const kernel_batch *batch) {
    sweep s;
    open_sweep(stage, batch, &s);
    if (stage->omega != 1 && batch->kind.damped_axes)
        prepare_for_omega(&s, stage->omega);
    sweep_for(s.tables->shape, batch)(&s);
}

INLINE void trace_line(line_shape shape, const line_tables *tables, slab_traces traces,
                       ptrdiff_t line, vec weight, const vec *p, const vec *u, ptrdiff_t stride) {
    const end_pair ends = end_values(shape, tables, u, stride);
    begin_traces(traces, line, (end_pair){weight * ends.low, weight * ends.high});
    finish_traces(traces, line, end_values(shape, tables, p, stride));
}

static void trace_slab(const line_tables *tables, const face *faces, vec weight, const vec *p,
                       const vec *u, slab at) {
    const slab_traces traces = traces_from(faces + 2 * at.axis, at.point, true);
    for (ptrdiff_t line = 0, node = at.node; line < at.shape.n; line++, node += at.spacing) {
        switch (at.shape.n) {
#define TRACE_SIZE(n)                                                                              \
    case n:                                                                                        \
        trace_line((line_shape){n, at.shape.symmetric}, tables, traces, line, weight, p + node,    \
                   u + node, at.stride);                                                           \
        break;
            FOR_EACH_SIZE(TRACE_SIZE)
        }
    }
}

static void write_traces(const void *tables, int dim, const kernel_batch *batch,
                         double velocity_weight, const void *state, void *traces, void *scratch) {
    (void)scratch;
    const line_shape shape = ((const line_tables *)tables)->shape;
    const ptrdiff_t slabs = dim == 3 ? shape.n : 1, points = slabs * shape.n;
    const vec *p = state;
    face faces[MAX_SIDES];
    for (int axis = 0; axis < dim; axis++) {
        for (int side = 2 * axis; side < 2 * axis + 2; side++)
            open_outgoing(&faces[side], batch, side, points, traces);
        for (ptrdiff_t index = 0; index < slabs; index++)
            trace_slab(tables, faces, splat(velocity_weight), p, p + (1 + axis) * points * shape.n,
                       slab_at(shape, false, axis, index));
    }
}

static bool all_finite(const void *vectors, size_t count) {
    /* Zero times a value is zero, except for infinity and NaN, whose exponent bits are all set. */
    vec_bits seen = {0};
    for (size_t i = 0; i < count; i++)
        seen |= (vec_bits)(((const vec *)vectors)[i] * (vec){0});
    bool finite = true;
    UNROLLED (lane, LANES)
        finite &= ((vec)seen)[lane] == 0;
    return finite;
}

const kernel_ops KERNEL_NAME = {.lanes = LANES,
                                .table_bytes = sizeof(line_tables),
                                .prepare = prepare_tables,
                                .stage = run_stage,
                                .half_stage = HALF_STAGE,
                                .traces = write_traces,
                                .paired_stage = PAIRED_STAGE,
                                .paired_traces = PAIRED_TRACES,
                                .bent_half_stage = BENT_HALF_STAGE,
                                .all_finite = all_finite};
