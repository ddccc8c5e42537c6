/* The reference kernel: one element at a time, written as docs/method.md states the scheme. It
 * stores KERNEL_REAL and computes in double. Every other kernel is tested against it. */
#include "equations/reference_tables.h"

#include <math.h>
#include <string.h>

/* One line of an element's nodes along an axis. */
typedef struct {
    const nodal_line *basis;
    int axis;
    size_t point, points; /* its place among the lines of this axis, and their number */
    size_t start, stride;
    const real *p, *u;
} node_line;

static void prepare(const nodal_line *line, bool fluxes, void *tables) {
    *(reference_tables *)tables = (reference_tables){*line, fluxes};
}

static node_line line_at(const nodal_line *basis, int dim, const real *state, int axis,
                         size_t point) {
    const size_t nodes = power_of(basis->n, dim), start = line_start(basis->n, axis, point);
    return (node_line){.basis = basis,
                       .axis = axis,
                       .point = point,
                       .points = power_of(basis->n, dim - 1),
                       .start = start,
                       .stride = axis_stride(basis->n, axis),
                       .p = state + start,
                       .u = state + (size_t)(1 + axis) * nodes + start};
}

static double dot(const node_line *line, const double *row, const real *field) {
    double sum = 0;
    for (int i = 0; i < line->basis->n; i++)
        sum += row[i] * (double)field[(size_t)i * line->stride];
    return sum;
}

static face_state value_at_end(const node_line *line, int end) {
    const double *row = end ? line->basis->high : line->basis->low;
    return (face_state){dot(line, row, line->p), dot(line, row, line->u)};
}

static const real *face_coefficients(const kernel_batch *batch, const node_line *line, int end) {
    const size_t side = 2 * (size_t)line->axis + (size_t)end;
    return (const real *)batch->faces +
           2 * (batch->varying_faces ? side * line->points + line->point : side);
}

/* The line's own value at one end, less the flux there. */
static face_state fluctuation(const kernel_stage *stage, const kernel_batch *batch,
                              const node_line *line, int end) {
    if (!((const reference_tables *)stage->tables)->fluxes)
        return (face_state){0, 0};
    const size_t side = 2 * (size_t)line->axis + (size_t)end;
    const real *coefficients = face_coefficients(batch, line, end);
    const double Z = (double)coefficients[0], Z_beyond = 1 / (double)coefficients[1] - Z;
    const double sent =
        (double)((const real *)stage->own_traces)[side * line->points + line->point];
    const double received = arriving_trace(stage, batch, side, 0, line->point, line->points);
    const face_state flux =
        end ? upwind_flux(sent, received, Z, Z_beyond) : upwind_flux(received, sent, Z_beyond, Z);
    const face_state own = value_at_end(line, end);
    return (face_state){own.p - flux.p, own.u - flux.u};
}

static double damping_at(const kernel_batch *batch, int n, int axis, size_t node) {
    if (!batch->kind.damped_axes)
        return 0;
    return (double)((const real *)batch->damping)[axis * n + index_along(n, axis, node)];
}

static real material_at(const kernel_batch *batch, size_t nodes, int field, size_t node) {
    const size_t coefficient = batch->array_of[field];
    return ((const real *)
                batch->material)[batch->kind.varying ? coefficient * nodes + node : coefficient];
}

/* Adds the terms with derivatives along one line to `rate`, which is laid out like the state. */
static void add_line_terms(const kernel_stage *stage, const kernel_batch *batch,
                           const node_line *line, real *rate) {
    const nodal_line *basis = line->basis;
    const int n = basis->n, axis = line->axis;
    const size_t nodes = line->points * (size_t)n;
    const size_t pml_field = (size_t)pml_field_of(stage->dim, batch->kind.damped_axes, axis);

    const face_state low = fluctuation(stage, batch, line, 0);
    const face_state high = fluctuation(stage, batch, line, 1);

    for (int i = 0; i < n; i++) {
        const size_t node = line->start + (size_t)i * line->stride;
        const double J =
            (double)((const real *)batch->jacobian)[axis] *
            (batch->squeeze ? (double)((const real *)batch->squeeze)[axis * n + i] : 1);
        const double L = basis->low[i] / basis->weight[i], R = basis->high[i] / basis->weight[i];
        const double G = J * (dot(line, basis->derivative[i], line->p) + L * low.p - R * high.p);
        const double V = J * dot(line, basis->derivative[i], line->u);
        const double F = J * (L * low.u - R * high.u);
        const double kappa = (double)material_at(batch, nodes, DGPML_PRESSURE, node);
        const double buoyancy = (double)material_at(batch, nodes, 1 + axis, node);

        rate[node] -= (real)(kappa * (V + F));
        rate[(size_t)(1 + axis) * nodes + node] -= (real)(buoyancy * G);
        if (pml_field) {
            const double contrast =
                damping_at(batch, n, axis, node) - damping_at(batch, n, 0, node);
            rate[pml_field * nodes + node] -= (real)(contrast * (V + stage->omega * F));
        }
    }
}

/* Adds the terms without derivatives at one node. */
static void add_damping_terms(const kernel_stage *stage, const kernel_batch *batch, int n,
                              size_t node, real *rate) {
    const real *q = stage->in;
    const size_t nodes = power_of(n, stage->dim);
    size_t previous_field = 0;
    rate[node] -= (real)damping_at(batch, n, 0, node) * q[node];
    for (int axis = 0; axis < stage->dim; axis++) {
        const real d = (real)damping_at(batch, n, axis, node);
        const size_t u = (size_t)(1 + axis) * nodes + node;
        rate[u] -= d * q[u];
        const size_t field = (size_t)pml_field_of(stage->dim, batch->kind.damped_axes, axis);
        if (field && field != previous_field) {
            rate[node] -= material_at(batch, nodes, DGPML_PRESSURE, node) * q[field * nodes + node];
            rate[field * nodes + node] -= d * q[field * nodes + node];
        }
        previous_field = field;
    }
}

static void weigh_traces(const void *tables, int dim, const kernel_batch *batch, trace_weights w,
                         const void *state, void *traces) {
    const nodal_line *basis = &((const reference_tables *)tables)->line;
    const size_t points = power_of(basis->n, dim - 1);
    for (int side = 0; side < 2 * dim; side++) {
        for (size_t point = 0; point < points; point++) {
            const node_line line = line_at(basis, dim, state, side / 2, point);
            const face_state own = value_at_end(&line, side % 2);
            const double Z = (double)face_coefficients(batch, &line, side % 2)[0];
            ((real *)traces)[(size_t)side * points + point] =
                (real)(w.pressure * own.p + (side % 2 ? Z : -Z) * (w.velocity * own.u));
        }
    }
}

static void write_traces(const void *tables, int dim, const kernel_batch *batch,
                         double velocity_weight, const void *state, void *traces, void *scratch) {
    (void)scratch;
    weigh_traces(tables, dim, batch, (trace_weights){1, velocity_weight}, state, traces);
}

/* The axis whose damping acts on a field. The variable that y and z share has only one of them. */
static int damped_axis(int dim, const kernel_batch *batch, int field) {
    if (field <= dim)
        return field == DGPML_PRESSURE ? 0 : field - 1;
    return pml_field_of(dim, batch->kind.damped_axes, 1) == field ? 1 : 2;
}

/* The rate of the pressure is that of its damping, and kappa times the strain rate, which relaxes.
 */
static void relax_pressure(const kernel_stage *stage, const kernel_batch *batch, int n,
                           real *rate) {
    const size_t nodes = power_of(n, stage->dim);
    for (size_t node = 0; batch->kind.mechanisms && node < nodes; node++) {
        const double kappa = (double)material_at(batch, nodes, DGPML_PRESSURE, node);
        const double damped =
            -damping_at(batch, n, 0, node) * (double)((const real *)stage->in)[node];
        double unused;
        rate[node] =
            (real)(damped - kappa * relaxed_rate(stage, batch, nodes, 0, node,
                                                 (damped - (double)rate[node]) / kappa, &unused));
    }
}

/* Steps the fields of one half. The pressure sees the PML variables halfway through their step. */
static void step_half(const kernel_stage *stage, const kernel_batch *batch, int n, real *rate) {
    const int dim = stage->dim;
    const size_t nodes = power_of(n, dim);
    for (int field = dim + pml_field_count(dim, batch->kind.damped_axes); field >= 0; field--) {
        if (!steps(stage->part, field > 0 && field <= dim))
            continue;
        if (field == DGPML_PRESSURE)
            relax_pressure(stage, batch, n, rate);
        for (size_t node = 0, i = (size_t)field * nodes; node < nodes; node++, i++) {
            const double d = damping_at(batch, n, damped_axis(dim, batch, field), node);
            const double change = stage->step * (double)rate[i] / (1 + d * stage->implicit);
            ((real *)stage->out)[i] += (real)change;
            if (field > dim)
                rate[node] -= material_at(batch, nodes, DGPML_PRESSURE, node) * (real)(change / 2);
        }
    }
}

static void run_stage(const kernel_stage *stage, const kernel_batch *batch) {
    const nodal_line *basis = &((const reference_tables *)stage->tables)->line;
    const int dim = stage->dim;
    const size_t nodes = power_of(basis->n, dim);
    const size_t values = nodes * (size_t)(1 + dim + pml_field_count(dim, batch->kind.damped_axes));
    real *rate = memset(stage->scratch, 0, values * sizeof *rate);

    for (int axis = 0; axis < dim; axis++) {
        for (size_t point = 0; point < power_of(basis->n, dim - 1); point++) {
            const node_line line = line_at(basis, dim, stage->in, axis, point);
            add_line_terms(stage, batch, &line, rate);
        }
    }
    for (size_t node = 0; batch->kind.damped_axes && node < nodes; node++)
        add_damping_terms(stage, batch, basis->n, node, rate);

    if (stage->part != ALL_FIELDS)
        step_half(stage, batch, basis->n, rate);
    else
        relax_pressure(stage, batch, basis->n, rate);
    for (size_t i = 0; stage->part == ALL_FIELDS && i < values; i++)
        ((real *)stage->out)[i] = ((const real *)stage->base)[i] + (real)stage->step * rate[i];
    weigh_traces(stage->tables, dim, batch, stage->outgoing, stage->out, stage->next_traces);
}

static bool all_finite(const void *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(((const real *)values)[i]))
            return false;
    return true;
}

const kernel_ops KERNEL_NAME = {.lanes = 1,
                                .table_bytes = sizeof(reference_tables),
                                .prepare = prepare,
                                .stage = run_stage,
                                .half_stage = run_stage,
                                .traces = write_traces,
                                .paired_stage = PAIRED_STAGE,
                                .paired_traces = PAIRED_TRACES,
                                .all_finite = all_finite};
