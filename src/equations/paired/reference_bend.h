/* The part of the paired reference kernel that bent elements need; bend.h has the form. */
#ifndef DGPML_EQUATIONS_PAIRED_REFERENCE_BEND_H
#define DGPML_EQUATIONS_PAIRED_REFERENCE_BEND_H

#include "equations/paired/reference_element.h"

static bend_layout bend_of(const element *at) {
    return bend_layout_of(at->equation->dim, at->basis->n);
}

static double bend_value(const element *at, ptrdiff_t start, size_t index) {
    return value_of(at->batch->bend, (size_t)start + index);
}

static double thickness_at(const element *at, size_t node) {
    return at->batch->bend ? bend_value(at, bend_of(at).thickness, node % at->points) : 1;
}

static double side_thickness(const element *at, const pair_line *line, int end) {
    const bend_layout b = bend_of(at);
    return at->batch->bend ? bend_value(at, b.side + 2 * (2 * line->axis + end) * b.rows,
                                        line->point % (size_t)b.rows)
                           : 1;
}

/* The member of a pair that is not plain takes a factor. */
static face_state weigh_flowing(const element *at, face_state pair, double factor) {
    return at->equation->acoustic ? (face_state){pair.p, pair.u * factor}
                                  : (face_state){pair.p * factor, pair.u};
}

static double normal_at(const element *at, int axis, size_t node) {
    const bend_layout b = bend_of(at);
    if (axis == at->equation->dim - 1)
        return 1;
    const size_t low = 2 * (size_t)axis * at->points + node % at->points;
    return bend_value(at, b.tilt, low) +
           bend_value(at, b.level, node / at->points) * bend_value(at, b.tilt, low + at->points);
}

/* The plain fields and their flows, at one place. */
typedef struct {
    double plain[MAX_PAIRS], flow[MAX_PAIRS];
} upright_state;

/* `row` applied to them, along the vertical line over `point`. */
static upright_state apply_upright(const element *at, size_t point, const double *row,
                                   const void *state) {
    const wave_equation *e = at->equation;
    upright_state sum = {{0}, {0}};
    for (size_t i = 0, node = point; i < (size_t)at->basis->n; i++, node += at->points) {
        for (int c = 0; c < plain_count(e); c++)
            sum.plain[c] +=
                row[i] * value_of(state, (size_t)(first_plain(e) + c) * at->nodes + node);
        for (int k = 0; k < e->dim * e->pairs; k++) {
            const wave_pair pair = e->pair[k / e->pairs][k % e->pairs];
            sum.flow[component_of(e, pair)] +=
                row[i] * pair.sign * normal_at(at, k / e->pairs, node) *
                value_of(state, (size_t)flowing_field(e, pair) * at->nodes + node);
        }
    }
    return sum;
}

/* The rows of `axes` are a face point's tangents and its normal. */
typedef struct {
    double axes[MAX_PAIRS][MAX_PAIRS], area;
} face_frame;

static face_frame frame_at(const element *at, size_t point, int end) {
    const int dim = at->equation->dim, v = dim - 1;
    double n[5] = {0};
    for (int k = 0; k < dim + 2; k++)
        n[k] =
            bend_value(at, bend_of(at).normal, (size_t)(end * (dim + 2) + k) * at->points + point);
    face_frame frame = {{{1}, {0, 1}, {0, 0, 1}}, n[dim]};
    for (int i = 0; !at->equation->acoustic && i < dim; i++)
        for (int j = 0; j < dim; j++)
            frame.axes[i][j] = i == v ? n[j] : (i == j) - n[i] * n[dim + 1] * (n[j] + (j == v));
    return frame;
}

/* The values at one end of a vertical line, less the flux there. */
static upright_state upright_fluctuation(const element *at, size_t point, int end) {
    const wave_equation *e = at->equation;
    if (!has_fluxes(at))
        return (upright_state){{0}, {0}};
    upright_state own =
        apply_upright(at, point, end ? at->basis->high : at->basis->low, at->stage->in);
    const face_frame frame = frame_at(at, point, end);
    for (int k = 0; k < plain_count(e); k++) {
        const pair_line line = line_at(at, e->dim - 1, k, point);
        const face_state flux = weigh_flowing(at, flux_at(at, &line, end), frame.area);
        for (int c = 0; c < plain_count(e); c++) {
            const double share = line.fields.sign * frame.axes[component_of(e, line.fields)][c];
            own.plain[c] -= share * (e->acoustic ? flux.p : flux.u);
            own.flow[c] -= share * (e->acoustic ? flux.u : flux.p);
        }
    }
    return own;
}

static void add_upright_terms(const element *at, size_t point, real *sums) {
    const wave_equation *e = at->equation;
    const nodal_line *basis = at->basis;
    const upright_state low = upright_fluctuation(at, point, 0),
                        high = upright_fluctuation(at, point, 1);
    const double J = value_of(at->batch->jacobian, (size_t)e->dim - 1) / thickness_at(at, point);
    for (size_t i = 0, node = point; i < (size_t)basis->n; i++, node += at->points) {
        const double L = basis->low[i] / basis->weight[i], R = basis->high[i] / basis->weight[i];
        const upright_state slope = apply_upright(at, point, basis->derivative[i], at->stage->in);
        for (int c = 0; c < plain_count(e); c++)
            sums[(size_t)(first_plain(e) + c) * at->nodes + node] +=
                (real)(J * (slope.flow[c] + L * low.flow[c] - R * high.flow[c]));
        for (int k = 0; k < e->dim * e->pairs; k++) {
            const wave_pair pair = e->pair[k / e->pairs][k % e->pairs];
            const int c = component_of(e, pair);
            sums[(size_t)flowing_field(e, pair) * at->nodes + node] +=
                (real)(pair.sign * normal_at(at, k / e->pairs, node) * J *
                       (slope.plain[c] + L * low.plain[c] - R * high.plain[c]));
        }
    }
}

static void trace_upright(const element *at, size_t point, int end, trace_weights w,
                          const void *state, real *traces) {
    const wave_equation *e = at->equation;
    const upright_state own =
        apply_upright(at, point, end ? at->basis->high : at->basis->low, state);
    const face_frame frame = frame_at(at, point, end);
    for (int k = 0; k < plain_count(e); k++) {
        const pair_line line = line_at(at, e->dim - 1, k, point);
        double plain = 0, flow = 0;
        for (int c = 0; c < plain_count(e); c++) {
            const double share = line.fields.sign * frame.axes[component_of(e, line.fields)][c];
            plain += share * own.plain[c];
            flow += share * own.flow[c] / frame.area;
        }
        write_trace(at, &line, end, w,
                    e->acoustic ? (face_state){plain, flow} : (face_state){flow, plain}, traces);
    }
}

#endif
