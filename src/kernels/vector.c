/* The vector kernel, compiled once for each instruction set and precision.
 *
 * A stage sweeps the lines along z, then works plane by plane, along y and then x, so that a plane
 * stays in the first-level cache. The divergence accumulates over the sweeps and the last one
 * updates the pressure. No value is overwritten before its last use, so a stage can work in place.
 */
#include "kernels/faces.h"

/* The signs are in `step`, which is minus the stage's. */
typedef struct {
    const line_tables *tables;
    int dim, nodes;
    element_kind kind;
    const vec *in, *base;
    const vec *pml_base; /* `base`, or a copy of its PML fields that is corrected for omega */
    vec *out;
    vec *divergence;
    const vec *material;
    const vec *jacobian;
    const vec *damping;
    vec step;
    face_pair faces[3];
} sweep;

/* A line along `axis`: its first node, its face point, and its index along x. */
typedef struct {
    int axis, stride;
    int node, point, column;
} line_place;

INLINE void update_velocity(line_shape shape, const sweep *s, line_place at, end_pair flux) {
    const int n = shape.n, first = (1 + at.axis) * s->nodes + at.node;
    const vec *u = s->in + first, *base = s->base + first;
    vec gradient[MAX_NODES], next[MAX_NODES];
    differentiate(shape, s->tables, s->in + at.node, at.stride, flux, gradient);

    vec scale = s->step * s->jacobian[at.axis];
    if (s->kind.varying) {
        UNROLLED (i, n)
            gradient[i] *= s->material[2 * (at.node + i * at.stride) + 1];
    } else {
        scale *= s->material[1];
    }
    UNROLLED (i, n)
        next[i] = mul_add(scale, gradient[i], base[i * at.stride]);
    if (s->kind.damped_axes >> at.axis & 1) {
        const vec *d = s->damping + at.axis * n;
        UNROLLED (i, n)
            next[i] = mul_add(s->step, d[i] * u[i * at.stride], next[i]);
    }
    vec *out = s->out + first;
    UNROLLED (i, n)
        out[i * at.stride] = next[i];
    begin_traces(&s->faces[at.axis], at.point, end_values(shape, s->tables, next, 1));
}

/* Steps the PML variable that `term` feeds, and adds that variable to `term`. */
INLINE void update_pml(int n, const sweep *s, line_place at, int field, vec *term) {
    const int first = field * s->nodes + at.node;
    const vec *in = s->in + first, *base = s->pml_base + first, *d = s->damping + at.axis * n;
    vec *out = s->out + first;
    const vec d_x = s->damping[at.column], step = s->step;
    UNROLLED (i, n) {
        const vec sum = term[i] + in[i * at.stride];
        out[i * at.stride] = mul_add(step, mul_add(d[i], sum, -d_x * term[i]), base[i * at.stride]);
        term[i] = sum;
    }
}

/* A line along y or z. */
INLINE void sweep_across(line_shape shape, const sweep *s, line_place at) {
    const int n = shape.n;
    const line_flux flux = upwind_flux(&s->faces[at.axis], at.point);
    vec *divergence = s->divergence + at.node, term[MAX_NODES];
    differentiate(shape, s->tables, s->in + (1 + at.axis) * s->nodes + at.node, at.stride, flux.u,
                  term);

    /* Where x alone is damped, one variable takes the z and y terms together in the y sweep. */
    const vec J = s->jacobian[at.axis];
    const bool accumulate = at.axis == 1 && s->dim == 3, merged = s->kind.damped_axes == 1;
    const int field = pml_field_of(s->dim, s->kind.damped_axes, at.axis);
    const bool before_sum = field && !merged;
    if (accumulate && !before_sum) {
        UNROLLED (i, n)
            term[i] = mul_add(J, term[i], divergence[i * at.stride]);
    } else {
        UNROLLED (i, n)
            term[i] *= J;
    }
    if (before_sum || (merged && at.axis == 1))
        update_pml(n, s, at, field, term);
    if (accumulate && before_sum) {
        UNROLLED (i, n)
            term[i] += divergence[i * at.stride];
    }
    UNROLLED (i, n)
        divergence[i * at.stride] = term[i];

    update_velocity(shape, s, at, flux.p);
}

/* A line along x, which completes the pressure. */
INLINE void sweep_along(line_shape shape, const sweep *s, int node, int point) {
    const int n = shape.n;
    const line_flux flux = upwind_flux(&s->faces[0], point);
    vec *divergence = s->divergence + node, p[MAX_NODES];
    differentiate(shape, s->tables, s->in + s->nodes + node, 1, flux.u, p);
    UNROLLED (i, n)
        p[i] = mul_add(s->jacobian[0], p[i], divergence[i]);

    vec scale = s->step;
    if (s->kind.varying) {
        UNROLLED (i, n)
            p[i] *= s->material[2 * (node + i)];
    } else {
        scale *= s->material[0];
    }
    UNROLLED (i, n)
        p[i] = mul_add(scale, p[i], s->base[node + i]);
    if (s->kind.damped_axes & 1) {
        UNROLLED (i, n)
            p[i] = mul_add(s->step, s->damping[i] * s->in[node + i], p[i]);
    }
    update_velocity(shape, s, (line_place){0, 1, node, point, 0}, flux.p);
    vec *out = s->out + node;
    UNROLLED (i, n)
        out[i] = p[i];
    finish_traces(&s->faces[0], point, end_values(shape, s->tables, p, 1));
}

INLINE void sweep_element(line_shape shape, const sweep *given) {
    const sweep local = *given, *s = &local; /* A copy, which no store can alias. */
    const int n = shape.n, plane = n * n, planes = s->dim == 3 ? n : 1;
    for (int point = 0, column = 0; s->dim == 3 && point < plane; point++) {
        sweep_across(shape, s, (line_place){2, plane, point, point, column});
        column = column + 1 < n ? column + 1 : 0;
    }
    for (int k = 0; k < planes; k++) {
#pragma GCC unroll 1
        for (int i = 0; i < n; i++)
            sweep_across(shape, s, (line_place){1, n, k * plane + i, k * n + i, i});
#pragma GCC unroll 1
        for (int j = 0; j < n; j++)
            sweep_along(shape, s, k * plane + j * n, k * n + j);
#pragma GCC unroll 1
        for (int i = 0; i < n; i++)
            finish_traces(&s->faces[1], k * n + i,
                          end_values(shape, s->tables, s->out + k * plane + i, n));
    }
    for (int point = 0; s->dim == 3 && point < plane; point++)
        finish_traces(&s->faces[2], point, end_values(shape, s->tables, s->out + point, plane));
}

INLINE void trace_axis(line_shape shape, const line_tables *tables, const face_pair *faces,
                       const vec *p, const vec *u, int stride, int points) {
    for (int point = 0; point < points; point++) {
        const int node = point % stride + point / stride * stride * shape.n;
        begin_traces(faces, point, end_values(shape, tables, u + node, stride));
        finish_traces(faces, point, end_values(shape, tables, p + node, stride));
    }
}

typedef struct {
    void (*sweep)(const sweep *);
    void (*trace)(const line_tables *, const face_pair *, const vec *p, const vec *u, int stride,
                  int points);
} sized_kernel;

#define DEFINE_SIZED(n, symmetric)                                                                 \
    static void sweep_##n##_##symmetric(const sweep *s) {                                          \
        sweep_element((line_shape){n, symmetric}, s);                                              \
    }                                                                                              \
    static void trace_##n##_##symmetric(const line_tables *tables, const face_pair *faces,         \
                                        const vec *p, const vec *u, int stride, int points) {      \
        trace_axis((line_shape){n, symmetric}, tables, faces, p, u, stride, points);               \
    }
#define DEFINE_SIZE(n) DEFINE_SIZED(n, 0) DEFINE_SIZED(n, 1)
#define LIST_SIZE(n) [n] = {{sweep_##n##_0, trace_##n##_0}, {sweep_##n##_1, trace_##n##_1}},
#define EACH_SIZE(X) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13)

EACH_SIZE(DEFINE_SIZE)

static const sized_kernel *sized(const line_tables *tables) {
    static const sized_kernel kernels[MAX_NODES + 1][2] = {EACH_SIZE(LIST_SIZE)};
    return &kernels[tables->shape.n][tables->shape.symmetric];
}

/* The sweeps feed the PML variables with V + F. This adds the (omega - 1) F of one axis. */
static void correct_for_omega(const sweep *s, int axis, double omega, vec *pml_base) {
    const line_tables *t = s->tables;
    const int n = t->shape.n, field = pml_field_of(s->dim, s->kind.damped_axes, axis);
    const int stride = (int)axis_stride(n, axis);
    for (int point = 0; field && point < s->nodes / n; point++) {
        const int start = (int)line_start(n, axis, (size_t)point);
        const vec *u = s->in + (1 + axis) * s->nodes + start;
        end_pair jump = upwind_flux(&s->faces[axis], point).u;
        for (int i = 0; i < n; i++) {
            jump.low -= t->low[i] * u[i * stride];
            jump.high -= t->high[i] * u[i * stride];
        }
        for (int i = 0; i < n; i++) {
            const vec F =
                s->jacobian[axis] * (t->lift_low[i] * jump.low + t->lift_high[i] * jump.high);
            const vec contrast = s->damping[axis * n + i] - s->damping[start % n];
            pml_base[field * s->nodes + start + i * stride] +=
                s->step * splat(omega - 1) * contrast * F;
        }
    }
}

static void run_stage(const kernel_stage *stage, const kernel_batch *batch) {
    const line_tables *tables = stage->tables;
    const int dim = stage->dim, n = tables->shape.n, points = dim == 3 ? n * n : n;
    vec *scratch = stage->scratch;
    sweep s;
    s.tables = tables;
    s.dim = dim;
    s.nodes = points * n;
    s.kind = batch->kind;
    s.in = stage->in;
    s.base = s.pml_base = stage->base;
    s.out = stage->out;
    s.divergence = scratch + 2 * dim * points;
    s.material = batch->material;
    s.jacobian = batch->jacobian;
    s.damping = batch->damping;
    s.step = splat(-stage->step);
    open_faces(stage, batch, points, scratch, s.faces);

    if (stage->omega != 1 && batch->kind.damped_axes) {
        /* The divergence uses only the first field of this state-sized space. */
        const int first = (1 + dim) * s.nodes;
        const int count = pml_field_count(dim, s.kind.damped_axes) * s.nodes;
        memcpy(s.divergence + first, s.base + first, (size_t)count * sizeof(vec));
        for (int axis = 1; axis < dim; axis++)
            correct_for_omega(&s, axis, stage->omega, s.divergence);
        s.pml_base = s.divergence;
    }
    sized(tables)->sweep(&s);
}

static void write_traces(const void *tables, int dim, const kernel_batch *batch, const void *state,
                         void *traces) {
    const int n = ((const line_tables *)tables)->shape.n, points = dim == 3 ? n * n : n;
    const vec *p = state;
    for (int axis = 0, stride = 1; axis < dim; axis++, stride *= n) {
        const face_pair faces = outgoing_faces(batch, axis, points, traces);
        sized(tables)->trace(tables, &faces, p, p + (1 + axis) * points * n, stride, points);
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
