/* The reference kernel for any equation of model/equation.h: one element at a time, written as
 * docs/elastic.md states the scheme. It stores KERNEL_REAL and computes in double. */
#include "equations/paired/reference_bend.h"

#include <string.h>

/* The axes along which the pairs are waves of their own. */
static int straight_axes(const element *at) {
    return at->equation->dim - at->batch->kind.bent;
}

/* `row` applied to the pair, as pressure and velocity. */
static face_state apply(const element *at, const pair_line *line, const double *row,
                        const void *state) {
    face_state sum = {0, 0};
    for (int i = 0; i < at->basis->n; i++) {
        const size_t node = line->start + (size_t)i * line->stride;
        const face_state weight =
            weigh_flowing(at, (face_state){row[i], row[i]}, thickness_at(at, node));
        sum.p += weight.p * value_of(state, (size_t)line->fields.first * at->nodes + node);
        sum.u += weight.u * value_of(state, (size_t)line->fields.second * at->nodes + node);
    }
    return (face_state){sum.p, line->fields.sign * sum.u};
}

/* The line's own value at one end, less the flux there. */
static face_state fluctuation(const element *at, const pair_line *line, int end) {
    if (!has_fluxes(at))
        return (face_state){0, 0};
    const face_state flux =
        weigh_flowing(at, flux_at(at, line, end), side_thickness(at, line, end));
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
            const double term = batch->kind.damped_axes >> axis & 1
                                    ? stretch(at, axis, variable + k, node, terms[k])
                                    : terms[k];
            sums[(size_t)field * at->nodes + node] +=
                (real)(is_plain(at->equation, field) ? term / thickness_at(at, node) : term);
        }
    }
}

static double material_at(const element *at, int coefficient, size_t node) {
    const size_t array = at->batch->array_of[coefficient];
    return value_of(at->batch->material,
                    at->batch->kind.varying ? array * at->nodes + node : array);
}

/* Changes the strain rates at a node, and gives for the coupled fields what the shear modulus's
 * share takes beyond the other. */
static void relax_node(const element *at, size_t node, real *sums, double *excess) {
    for (int field = 0; field < at->equation->like_pressure; field++) {
        real *rate = sums + (size_t)field * at->nodes + node;
        double by_last;
        const double by_first =
            relaxed_rate(at->stage, at->batch, at->nodes, field, node, (double)*rate, &by_last);
        *rate = (real)(field < at->equation->coupled ? by_first : by_last);
        if (field < at->equation->coupled)
            excess[field] = by_first - by_last;
    }
}

static void step_value(const element *at, int field, size_t node, const real *sums,
                       const double *excess) {
    const kernel_stage *stage = at->stage;
    const wave_equation *e = at->equation;
    double rate = 0, loss = 0;
    for (int other = 0; other < e->fields; other++)
        if (other == field || (other < e->coupled && field < e->coupled))
            rate -= material_at(at, coefficient_of(e, field, other), node) *
                    (double)sums[(size_t)other * at->nodes + node];
    for (int other = 0; field < e->coupled && other < e->coupled; other++)
        rate -= other == field ? 0 : 2 * material_at(at, e->coupled, node) * excess[other];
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
    for (size_t k = 0; k < 2 * at->points; k++) {
        const int end = (int)(k % 2);
        for (int wave = 0; wave < straight_axes(at) * at->equation->pairs; wave++) {
            const pair_line line =
                line_at(at, wave / at->equation->pairs, wave % at->equation->pairs, k / 2);
            const face_state own = apply(at, &line, end ? at->basis->high : at->basis->low, state);
            write_trace(at, &line, end, w,
                        weigh_flowing(at, own, 1 / side_thickness(at, &line, end)), traces);
        }
        if (at->batch->kind.bent)
            trace_upright(at, k / 2, end, w, state, traces);
    }
}

void PAIRED_TRACES(const void *tables, int dim, const kernel_batch *batch, double velocity_weight,
                   const void *state, void *traces, void *scratch) {
    (void)dim;
    (void)scratch;
    const element at = element_of(tables, NULL, batch);
    weigh_traces(&at, (trace_weights){1, velocity_weight}, state, traces);
}

void PAIRED_STAGE(const kernel_stage *stage, const kernel_batch *batch) {
    const element at = element_of(stage->tables, stage, batch);
    const wave_equation *e = at.equation;
    real *sums = memset(stage->scratch, 0, (size_t)e->fields * at.nodes * sizeof *sums);
    for (size_t point = 0; batch->kind.bent && point < at.points; point++)
        add_upright_terms(&at, point, sums);
    for (int axis = 0; axis < straight_axes(&at); axis++) {
        for (int pair = 0; pair < e->pairs; pair++) {
            for (size_t point = 0; point < at.points; point++) {
                const pair_line line = line_at(&at, axis, pair, point);
                add_line_terms(&at, &line, sums);
            }
        }
    }
    for (size_t field = 0; stage->sums && field < (size_t)e->fields; field++)
        if (steps(stage->part, field >= (size_t)e->like_pressure))
            memcpy((real *)stage->sums + field * at.nodes, sums + field * at.nodes,
                   at.nodes * sizeof *sums);
    for (size_t node = 0; node < at.nodes; node++) {
        double excess[MAX_COUPLED] = {0};
        if (batch->kind.mechanisms && stage->part != KICK)
            relax_node(&at, node, sums, excess);
        for (int field = 0; field < e->fields; field++)
            if (steps(stage->part, field >= e->like_pressure))
                step_value(&at, field, node, sums, excess);
    }
    weigh_traces(&at, stage->outgoing, stage->out, stage->next_traces);
}
