/* One element as the paired reference kernel sees it, and the flux on its faces. */
#ifndef DGPML_EQUATIONS_PAIRED_REFERENCE_ELEMENT_H
#define DGPML_EQUATIONS_PAIRED_REFERENCE_ELEMENT_H

#include "equations/reference_tables.h"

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
                       axis == at->equation->dim - 1 ? upright_wave(at->equation, pair)
                                                     : at->equation->pair[axis][pair],
                       point,
                       line_start(n, axis, point),
                       axis_stride(n, axis)};
}

static double value_of(const void *array, size_t index) {
    return (double)((const real *)array)[index];
}

static size_t face_of(const element *at, const pair_line *line, int end) {
    return (size_t)((2 * line->axis + end) * face_waves(at->batch->kind) + line->index);
}

static const real *face_coefficients(const element *at, const pair_line *line, int end) {
    const size_t face = face_of(at, line, end);
    return (const real *)at->batch->faces +
           2 * (at->batch->varying_faces ? face * at->points + line->point : face);
}

static bool has_fluxes(const element *at) {
    return ((const reference_tables *)at->stage->tables)->fluxes;
}

static face_state flux_at(const element *at, const pair_line *line, int end) {
    const real *coefficients = face_coefficients(at, line, end);
    const double sent =
        value_of(at->stage->own_traces, face_of(at, line, end) * at->points + line->point);
    const double received =
        arriving_trace(at->stage, at->batch, 2 * (size_t)line->axis + (size_t)end, line->index,
                       line->point, at->points);
    if (coefficients[1] == 0) /* neither side has this wave */
        return (face_state){sent, 0};
    const double Z = (double)coefficients[0], Z_beyond = 1 / (double)coefficients[1] - Z;
    return end ? upwind_flux(sent, received, Z, Z_beyond)
               : upwind_flux(received, sent, Z_beyond, Z);
}

static void write_trace(const element *at, const pair_line *line, int end, trace_weights w,
                        face_state own, real *traces) {
    const double Z = (double)face_coefficients(at, line, end)[0];
    traces[face_of(at, line, end) * at->points + line->point] =
        (real)(w.pressure * own.p + (end ? Z : -Z) * (w.velocity * own.u));
}

#endif
