/* The vector kernel, compiled once for each instruction set and precision, and within that once for
 * each number of nodes. */
#include "kernels/sweeps.h"

typedef void slab_function(sweep *, ptrdiff_t index);

typedef struct {
    slab_function *sweep[3];
    void (*trace)(const line_tables *, const face *, const vec *field, int axis, ptrdiff_t index,
                  bool pressure);
} sized_kernel;

INLINE void trace_field(const line_tables *tables, const face *faces, const vec *field, slab at,
                        bool pressure) {
    const slab_traces traces = traces_from(faces + 2 * at.axis, at.point);
    ROLLED (line, at.shape.n) {
        const end_pair ends =
            end_values(at.shape, tables, field + at.node + line * at.spacing, at.stride);
        if (pressure)
            finish_traces(traces, line, ends);
        else
            begin_traces(traces, line, ends);
    }
}

#define DEFINE_SWEEP(n, symmetric, axis)                                                           \
    static void sweep_##n##_##symmetric##_##axis(sweep *s, ptrdiff_t index) {                      \
        sweep_slab(s, slab_at((line_shape){n, symmetric}, axis, index));                           \
    }
#define DEFINE_SIZED(n, symmetric)                                                                 \
    DEFINE_SWEEP(n, symmetric, 0)                                                                  \
    DEFINE_SWEEP(n, symmetric, 1)                                                                  \
    DEFINE_SWEEP(n, symmetric, 2)                                                                  \
    static void trace_##n##_##symmetric(const line_tables *tables, const face *faces,              \
                                        const vec *field, int axis, ptrdiff_t index,               \
                                        bool pressure) {                                           \
        trace_field(tables, faces, field, slab_at((line_shape){n, symmetric}, axis, index),        \
                    pressure);                                                                     \
    }
#define LIST_SIZED(n, symmetric)                                                                   \
    {                                                                                              \
        {sweep_##n##_##symmetric##_0, sweep_##n##_##symmetric##_1, sweep_##n##_##symmetric##_2},   \
            trace_##n##_##symmetric                                                                \
    }
#define DEFINE_SIZE(n) DEFINE_SIZED(n, 0) DEFINE_SIZED(n, 1)
#define LIST_SIZE(n) [n] = {LIST_SIZED(n, 0), LIST_SIZED(n, 1)},
#define EACH_SIZE(X) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13)

EACH_SIZE(DEFINE_SIZE)

static const sized_kernel *sized(const line_tables *tables) {
    static const sized_kernel kernels[MAX_NODES + 1][2] = {EACH_SIZE(LIST_SIZE)};
    return &kernels[tables->shape.n][tables->shape.symmetric];
}

static void sweep_batch(sweep *s) {
    const sized_kernel *kernel = sized(s->tables);
    const int n = s->tables->shape.n, z_slabs = s->dim == 3 ? n : 0, planes = s->dim == 3 ? n : 1;
    for (int j = 0; j < z_slabs; j++)
        kernel->sweep[2](s, j);
    for (int k = 0; k < planes; k++) {
        kernel->sweep[1](s, k);
        kernel->sweep[0](s, k);
        kernel->trace(s->tables, s->faces, s->out, 1, k, true);
    }
    for (int j = 0; j < z_slabs; j++)
        kernel->trace(s->tables, s->faces, s->out, 2, j, true);
}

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
            correct_for_omega(s, slab_at(s->tables->shape, axis, index), omega, s->divergence);
    s->pml_base = s->divergence;
}

static void run_stage(const kernel_stage *stage, const kernel_batch *batch) {
    sweep s; /* Filled member by member: clearing all of it would show on small elements. */
    s.tables = stage->tables;
    const ptrdiff_t n = s.tables->shape.n, points = stage->dim == 3 ? n * n : n;
    s.dim = stage->dim;
    s.nodes = points * n;
    s.kind = batch->kind;
    s.in = stage->in;
    s.base = s.pml_base = stage->base;
    s.out = stage->out;
    s.divergence = (vec *)stage->scratch + 2 * stage->dim * points;
    s.modulus = batch->material;
    s.buoyancy = s.modulus + (batch->kind.varying ? s.nodes : 1);
    s.jacobian = batch->jacobian;
    s.damping = batch->damping;
    s.squeeze = batch->squeeze;
    s.step = splat(-stage->step);
    s.ahead = start_prefetching(stage->ahead);
    open_faces(stage, batch, points, stage->scratch, s.faces);
    if (stage->omega != 1 && batch->kind.damped_axes)
        prepare_for_omega(&s, stage->omega);
    sweep_batch(&s);
}

static void write_traces(const void *tables, int dim, const kernel_batch *batch, const void *state,
                         void *traces) {
    const ptrdiff_t n = ((const line_tables *)tables)->shape.n, slabs = dim == 3 ? n : 1;
    const vec *p = state;
    face faces[MAX_SIDES];
    for (int side = 0; side < 2 * dim; side++)
        open_outgoing(&faces[side], batch, side, slabs * n, traces);
    for (int axis = 0; axis < dim; axis++) {
        for (ptrdiff_t index = 0; index < slabs; index++) {
            sized(tables)->trace(tables, faces, p + (1 + axis) * slabs * n * n, axis, index, false);
            sized(tables)->trace(tables, faces, p, axis, index, true);
        }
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
                                .traces = write_traces,
                                .all_finite = all_finite};
