/* The reference kernel for any equation of model/equation.h: one element at a time, written as
 * docs/elastic.md states the scheme. It stores KERNEL_REAL and computes in double. */
#include "equations/reference_tables.h"

#include <string.h>

/* One element in one stage. */
typedef struct {
    const kernel_stage *stage;
    const kernel_batch *batch;
    const wave_equation *equation;
    const nodal_line *basis;
    size_t nodes, points;
} element;

/* One pair of fields on one line of nodes. */
typedef struct {
    int axis, index;
    wave_pair fields;
    size_t point, start, stride;
} pair_line;

static element element_of(const void *tables, const kernel_stage *stage,
                          const kernel_batch *batch) {
    const nodal_line *basis = &((const reference_tables *)tables)->line;
    const wave_equation *e = batch->kind.equation;
    return (element){
        stage, batch, e, basis, power_of(basis->n, e->dim), power_of(basis->n, e->dim - 1)};
}

static pair_line line_at(const element *at, int axis, int pair, size_t point) {
    const int n = at->basis->n;
    return (pair_line){axis,
                       pair,
                       at->equation->pair[axis][pair],
                       point,
                       line_start(n, axis, point),
                       axis_stride(n, axis)};
}

static double value_of(const void *array, size_t index) {
    return (double)((const real *)array)[index];
}

/* `row` applied to the pair, as pressure and velocity. */
static face_state apply(const element *at, const pair_line *line, const double *row,
                        const void *state) {
    face_state sum = {0, 0};
    for (int i = 0; i < at->basis->n; i++) {
        const size_t node = line->start + (size_t)i * line->stride;
        sum.p += row[i] * value_of(state, (size_t)line->fields.first * at->nodes + node);
        sum.u += row[i] * value_of(state, (size_t)line->fields.second * at->nodes + node);
    }
    return (face_state){sum.p, line->fields.sign * sum.u};
}

static size_t face_of(const element *at, const pair_line *line, int end) {
    return (size_t)((2 * line->axis + end) * at->equation->pairs + line->index);
}

static const real *face_coefficients(const element *at, const pair_line *line, int end) {
    const size_t face = face_of(at, line, end);
    return (const real *)at->batch->faces +
           2 * (at->batch->varying_faces ? face * at->points + line->point : face);
}

/* The line's own value at one end, less the flux there. */
static face_state fluctuation(const element *at, const pair_line *line, int end) {
    if (!((const reference_tables *)at->stage->tables)->fluxes)
        return (face_state){0, 0};
    const real *coefficients = face_coefficients(at, line, end);
    const double sent =
        value_of(at->stage->own_traces, face_of(at, line, end) * at->points + line->point);
    const double received =
        arriving_trace(at->stage, at->batch, 2 * (size_t)line->axis + (size_t)end, line->index,
                       line->point, at->points);
    face_state flux = {sent, 0}; /* where neither side has this wave */
    if (coefficients[1] != 0) {
        const double Z = (double)coefficients[0], Z_beyond = 1 / (double)coefficients[1] - Z;
        flux = end ? upwind_flux(sent, received, Z, Z_beyond)
                   : upwind_flux(received, sent, Z_beyond, Z);
    }
    const face_state own = apply(at, line, end ? at->basis->high : at->basis->low, at->stage->in);
    return (face_state){own.p - flux.p, own.u - flux.u};
}

static double layer_at(const element *at, layer_array array, int axis, size_t node) {
    const int n = at->basis->n;
    const int entry = ((int)array * at->equation->dim + axis) * n + index_along(n, axis, node);
    return at->batch->damping ? value_of(at->batch->damping, (size_t)entry) : 0;
}

/* Steps the layer's variable that `term` feeds, and returns what the layer leaves of the term. */
static double stretch(const element *at, int axis, int variable, size_t node, double term) {
    const kernel_stage *stage = at->stage;
    const size_t i = (size_t)variable * at->nodes + node;
    const double d = layer_at(at, LAYER_DAMPING, axis, node);
    const double decay = d + layer_at(at, LAYER_SHIFT, axis, node);
    const double mean =
        (value_of(stage->in, i) + stage->implicit * d * term) / (1 + stage->implicit * decay);
    ((real *)stage->out)[i] =
        (real)(value_of(stage->base, i) + stage->step * (d * term - decay * mean));
    return term - mean;
}

/* Adds the derivatives along one line to `sums`, which is laid out like the state. */
static void add_line_terms(const element *at, const pair_line *line, real *sums) {
    const nodal_line *basis = at->basis;
    const kernel_batch *batch = at->batch;
    const int axis = line->axis;
    const int variable = paired_variable(at->equation, batch->kind.damped_axes, axis, line->index);
    const face_state low = fluctuation(at, line, 0), high = fluctuation(at, line, 1);
    for (int i = 0; i < basis->n; i++) {
        const size_t node = line->start + (size_t)i * line->stride;
        const double J =
            value_of(batch->jacobian, (size_t)axis) *
            (batch->squeeze ? value_of(batch->squeeze, (size_t)(axis * basis->n + i)) : 1);
        const double L = basis->low[i] / basis->weight[i], R = basis->high[i] / basis->weight[i];
        const face_state slope = apply(at, line, basis->derivative[i], at->stage->in);
        const double terms[] = {J * (slope.u + L * low.u - R * high.u),
                                J * (slope.p + L * low.p - R * high.p) * line->fields.sign};
        for (int k = 0; k < 2; k++) {
            if (!steps(at->stage->part, k))
                continue;
            const int field = k ? line->fields.second : line->fields.first;
            sums[(size_t)field * at->nodes + node] +=
                (real)(batch->kind.damped_axes >> axis & 1
                           ? stretch(at, axis, variable + k, node, terms[k])
                           : terms[k]);
        }
    }
}

static double material_at(const element *at, int coefficient, size_t node) {
    const size_t array = at->batch->array_of[coefficient];
    return value_of(at->batch->material,
                    at->batch->kind.varying ? array * at->nodes + node : array);
}

static void step_value(const element *at, int field, size_t node, const real *sums) {
    const kernel_stage *stage = at->stage;
    const wave_equation *e = at->equation;
    double rate = 0, loss = 0;
    for (int other = 0; other < e->fields; other++)
        if (other == field || (other < e->coupled && field < e->coupled))
            rate -= material_at(at, coefficient_of(e, field, other), node) *
                    (double)sums[(size_t)other * at->nodes + node];
    for (int axis = 0; axis < e->dim; axis++)
        loss += layer_at(at, LAYER_SPONGE, axis, node);
    if (e->conducts && field < e->like_pressure)
        loss += material_at(at, field, node) * material_at(at, conductivity_of(e), node);
    const size_t i = (size_t)field * at->nodes + node;
    ((real *)stage->out)[i] =
        (real)((value_of(stage->base, i) + stage->step * rate -
                (stage->step - stage->implicit) * loss * value_of(stage->in, i)) /
               (1 + stage->implicit * loss));
}

static void weigh_traces(const element *at, trace_weights w, const void *state, real *traces) {
    for (int side = 0; side < 2 * at->equation->dim; side++) {
        for (int pair = 0; pair < at->equation->pairs; pair++) {
            for (size_t point = 0; point < at->points; point++) {
                const pair_line line = line_at(at, side / 2, pair, point);
                const face_state own =
                    apply(at, &line, side % 2 ? at->basis->high : at->basis->low, state);
                const double Z = (double)face_coefficients(at, &line, side % 2)[0];
                *traces++ = (real)(w.pressure * own.p + (side % 2 ? Z : -Z) * (w.velocity * own.u));
            }
        }
    }
}

void PAIRED_TRACES(const void *tables, int dim, const kernel_batch *batch, double velocity_weight,
                   const void *state, void *traces) {
    (void)dim;
    const element at = element_of(tables, NULL, batch);
    weigh_traces(&at, (trace_weights){1, velocity_weight}, state, traces);
}

void PAIRED_STAGE(const kernel_stage *stage, const kernel_batch *batch) {
    const element at = element_of(stage->tables, stage, batch);
    const wave_equation *e = at.equation;
    real *sums = memset(stage->scratch, 0, (size_t)e->fields * at.nodes * sizeof *sums);
    for (int axis = 0; axis < e->dim; axis++) {
        for (int pair = 0; pair < e->pairs; pair++) {
            for (size_t point = 0; point < at.points; point++) {
                const pair_line line = line_at(&at, axis, pair, point);
                add_line_terms(&at, &line, sums);
            }
        }
    }
    for (int field = 0; field < e->fields; field++)
        for (size_t node = 0; steps(stage->part, field >= e->like_pressure) && node < at.nodes;
             node++)
            step_value(&at, field, node, sums);
    weigh_traces(&at, stage->outgoing, stage->out, stage->next_traces);
}
