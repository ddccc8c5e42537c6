/* A stage on a batch of bent elements; bend.h has its form. The terms along the horizontal axes are
 * those of a straight element, with the thickness as a weight. */
#ifndef DGPML_EQUATIONS_PAIRED_BENT_SWEEP_H
#define DGPML_EQUATIONS_PAIRED_BENT_SWEEP_H

#include "equations/paired/bent_faces.h"
#include "equations/paired/sweep.h"

typedef struct {
    term_list *list;
    bent_faces faces;
    line_weights weights[2];
    const vec *arrays;
    bend_layout at;
    vec *flows, *slopes; /* [component][node]; the slopes are D_v of the plain fields */
    bool signed_pairs;   /* some have the sign -1 */
    vec *normals;        /* [sign][axis][node of a plane]: N, or N / J */
} bent_list;

static void open_bend(const kernel_batch *batch, term_list *list, vec *scratch, bent_list *b) {
    const wave_equation *e = list->equation;
    const int v = e->dim - 1;
    b->list = list;
    b->arrays = batch->bend;
    b->at = bend_layout_of(e->dim, (int)list->n);
    b->flows = scratch;
    b->slopes = b->flows + plain_count(e) * list->nodes;
    b->normals = b->slopes + plain_count(e) * list->nodes;
    b->faces.dim = e->dim;
    b->faces.waves = plain_count(e);
    b->faces.n = list->n;
    b->faces.points = list->points;
    b->faces.normal = b->arrays + b->at.normal;
    b->signed_pairs = false;
    for (int k = 0; k < e->dim * e->pairs; k++)
        b->signed_pairs |= e->pair[k / e->pairs][k % e->pairs].sign < 0;
    for (int k = 0; k < b->faces.waves; k++) {
        b->faces.faces[k] = &list->faces[k][2 * v];
        b->faces.component[k] = component_of(e, upright_wave(e, k));
        b->faces.sign[k] = splat(upright_wave(e, k).sign);
    }
    for (int axis = 0; axis < v; axis++) {
        b->weights[axis] =
            (line_weights){b->arrays + b->at.thickness,
                           b->arrays + b->at.side + 4 * axis * b->at.rows, b->at.rows};
        for (term *t = list->terms[axis]; t < list->terms[axis] + list->term_count[axis]; t++)
            *(t->from_first != e->acoustic ? &t->source_weights : &t->target_weights) =
                &b->weights[axis];
    }
}

static void lay_normals(const bent_list *b, ptrdiff_t index, bool thinned) {
    const term_list *list = b->list;
    const int dim = list->equation->dim;
    const ptrdiff_t points = list->points, count = list->n * list->n;
    const vec *thinness = b->arrays + b->at.thinness;
    for (ptrdiff_t first = 0, row = index; first < count; first += points, row++) {
        const vec level = b->arrays[b->at.level + row];
        for (int axis = 0; axis < dim - 1; axis++) {
            const vec *tilt = b->arrays + b->at.tilt + 2 * axis * points;
            vec *normal = b->normals + axis * count + first;
            for (ptrdiff_t i = 0; i < points; i++) {
                const vec value = mul_add(level, tilt[points + i], tilt[i]);
                normal[i] = thinned ? value * thinness[i] : value;
            }
        }
        for (ptrdiff_t i = 0; i < points; i++)
            b->normals[(dim - 1) * count + first + i] = thinned ? thinness[i] : splat(1);
    }
    for (ptrdiff_t i = 0; b->signed_pairs && i < dim * count; i++)
        b->normals[dim * count + i] = -b->normals[i];
}

/* Over a plane, the sum of N times `values` for the pairs that have one component, or with
 * `by_field` one flowing field. The other member of such a pair picks its array of `values`. */
static void contract(const bent_list *b, bool by_field, int wanted, const vec *values, vec *sum) {
    const wave_equation *e = b->list->equation;
    const ptrdiff_t count = b->list->n * b->list->n;
    const vec *factor[3], *value[3];
    int terms = 0;
    for (int axis = 0; axis < e->dim; axis++) {
        for (const wave_pair *pair = e->pair[axis]; pair < e->pair[axis] + e->pairs; pair++) {
            const int members[] = {component_of(e, *pair), flowing_field(e, *pair)};
            if (members[by_field] != wanted)
                continue;
            factor[terms] = b->normals + ((pair->sign < 0) * e->dim + axis) * count;
            value[terms++] = values + members[!by_field] * b->list->nodes;
        }
    }
    for (ptrdiff_t i = 0; terms == 1 && i < count; i++)
        sum[i] = factor[0][i] * value[0][i];
    for (ptrdiff_t i = 0; terms == 2 && i < count; i++)
        sum[i] = mul_add(factor[1][i], value[1][i], factor[0][i] * value[0][i]);
    for (ptrdiff_t i = 0; terms == 3 && i < count; i++)
        sum[i] = mul_add(factor[2][i], value[2][i],
                         mul_add(factor[1][i], value[1][i], factor[0][i] * value[0][i]));
}

static void form_flows(const bent_list *b, const vec *state, ptrdiff_t index) {
    const ptrdiff_t first = index * b->list->n * b->list->n;
    lay_normals(b, index, false);
    for (int c = 0; c < b->faces.waves; c++)
        contract(b, false, c, state + first, b->flows + c * b->list->nodes + first);
}

static const vec *upright_values(const bent_list *b, const vec *state, bool of_flow) {
    return of_flow ? b->flows : state + first_plain(b->list->equation) * b->list->nodes;
}

/* The part of the flows, or else of the plain fields, in the traces of the bent faces. */
static void trace_upright(bent_list *b, const vec *state, bool of_flow, trace_weights weights,
                          bool joins) {
    const term_list *list = b->list;
    term t;
    for (ptrdiff_t index = 0; index < list->slabs; index++) {
        for (int c = 0; c < b->faces.waves; c++) {
            t.target = upright_values(b, state, of_flow) + c * list->nodes;
            t.ends = b->faces.ends[c];
            TERMS[list->n][b->faces.dim - 1].trace_target(&t, list->tables, index);
        }
        trace_ends_of_slab(&b->faces, index, of_flow, weights, joins);
    }
}

/* Their derivatives along the vertical, which begin the traces. */
static void add_upright(sweep *s, bent_list *b, bool of_flow) {
    const term_list *list = b->list;
    const int v = b->faces.dim - 1;
    term t = {.scale = ((const vec *)s->batch->jacobian)[v],
              .faces = b->faces.faces[0],
              .whole_sum = true};
    vec *sums = of_flow ? s->sums + first_plain(list->equation) * list->nodes : b->slopes;
    for (ptrdiff_t index = 0; index < list->slabs; index++) {
        find_fluxes_of_slab(&b->faces, index, of_flow);
        for (int c = 0; c < b->faces.waves; c++) {
            t.source = upright_values(b, s->stage->in, of_flow) + c * list->nodes;
            t.sum = sums + c * list->nodes;
            t.ends = b->faces.ends[c];
            TERMS[list->n][v].add_slopes(&t, list->tables, index, &s->ahead);
        }
        trace_ends_of_slab(&b->faces, index, of_flow, s->stage->outgoing, false);
    }
}

static void sum_bent_plane(sweep *s, const bent_list *b, ptrdiff_t index) {
    const wave_equation *e = s->list.equation;
    const ptrdiff_t count = s->list.n * s->list.n, nodes = s->list.nodes;
    const stage_part part = s->stage->part;
    lay_normals(b, index, true);
    for (int field = 0; field < e->fields; field++)
        if (!is_plain(e, field) && steps(part, field >= e->like_pressure))
            contract(b, true, field, b->slopes + index * count, s->sums + field * nodes);
    for (int axis = e->dim - 2; axis >= 0; axis--)
        add_slab(s, axis, index);
    const vec *thinness = b->normals + (e->dim - 1) * count;
    for (int c = 0; steps(part, !e->acoustic) && c < b->faces.waves; c++) {
        vec *sum = s->sums + (first_plain(e) + c) * nodes + index * count;
        for (ptrdiff_t i = 0; i < count; i++)
            sum[i] *= thinness[i];
    }
}

/* The traces of the fields that `part` steps, but for a plane's flows and upright sides. */
static void trace_bent_faces(bent_list *b, const vec *state, stage_part part,
                             trace_weights weights) {
    const bool acoustic = b->list->equation->acoustic;
    if (steps(part, !acoustic))
        trace_upright(b, state, false, weights, part != ALL_FIELDS);
    if (steps(part, acoustic))
        trace_upright(b, state, true, weights, true);
}

static void trace_bent_plane(const bent_list *b, const vec *state, stage_part part,
                             ptrdiff_t index) {
    for (int axis = 0; axis < b->faces.dim - 1; axis++)
        trace_slab(b->list, axis, index);
    if (steps(part, b->list->equation->acoustic))
        form_flows(b, state, index);
}

static void sweep_bent(sweep *s) {
    const kernel_stage *stage = s->stage;
    const wave_equation *e = s->list.equation;
    bent_list b;
    const int taken = e->fields + 1 + (s->batch->kind.mechanisms ? e->coupled : 0);
    open_bend(s->batch, &s->list, s->sums + taken * s->list.nodes, &b);
    s->whole_sums = ((1U << plain_count(e)) - 1) << first_plain(e);
    for (int axis = e->dim - 2; axis >= 0; axis--)
        complete_terms(s, axis, ~0U);
    if (steps(stage->part, !e->acoustic)) {
        for (ptrdiff_t k = 0; k < s->list.slabs; k++)
            form_flows(&b, stage->in, k);
        add_upright(s, &b, true);
    }
    if (steps(stage->part, e->acoustic))
        add_upright(s, &b, false);
    for (ptrdiff_t k = 0; k < s->list.slabs; k++) {
        sum_bent_plane(s, &b, k);
        finish_plane(s, k);
        trace_bent_plane(&b, stage->out, stage->part, k);
    }
    trace_bent_faces(&b, stage->out, stage->part, stage->outgoing);
}

#endif
