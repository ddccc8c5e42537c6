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
    vec *flows, *slopes; /* [component][node]; the slopes are D_v / J of the plain fields */
    /* The field that goes into a component's flow along an axis, and its sign, which may be 0. */
    int flowing[MAX_PAIRS][3], sign[MAX_PAIRS][3];
    bool all_positive;
} bent_list;

static void open_bend(const kernel_batch *batch, term_list *list, vec *scratch, bent_list *b) {
    const wave_equation *e = list->equation;
    const int v = e->dim == 3 ? 2 : 1;
    b->list = list;
    b->arrays = batch->bend;
    b->at = bend_layout_of(e->dim, (int)list->n);
    b->flows = scratch;
    b->slopes = b->flows + plain_count(e) * list->nodes;
    b->faces.dim = e->dim;
    b->faces.waves = plain_count(e);
    b->faces.n = list->n;
    b->faces.points = list->points;
    b->faces.normal = b->arrays + b->at.normal;
    memset(b->flowing, 0, sizeof b->flowing);
    memset(b->sign, 0, sizeof b->sign);
    b->all_positive = e->pairs == plain_count(e);
    for (int axis = 0; axis < e->dim; axis++) {
        for (const wave_pair *pair = e->pair[axis]; pair < e->pair[axis] + e->pairs; pair++) {
            b->flowing[component_of(e, *pair)][axis] = flowing_field(e, *pair);
            b->sign[component_of(e, *pair)][axis] = pair->sign;
            b->all_positive &= pair->sign > 0;
        }
    }
    for (int k = 0; k < MAX_PAIRS; k++) {
        b->faces.faces[k] = &list->faces[k][2 * v];
        b->faces.component[k] = component_of(e, upright_wave(e, k));
        b->faces.sign[k] = splat(upright_wave(e, k).sign);
    }
    for (int axis = 0; axis < v; axis++) {
        b->weights[axis] = (line_weights){.nodes = b->arrays + b->at.thickness,
                                          .thinness = b->arrays + b->at.thinness,
                                          .tilt = b->arrays + b->at.tilt + 2 * axis * list->points,
                                          .level = b->arrays + b->at.level,
                                          .sides = b->arrays + b->at.side + 4 * axis * b->at.rows,
                                          .rows = b->at.rows,
                                          .points = list->points};
        const int each_pair = list->term_count[axis] == e->pairs ? 1 : 2;
        for (int k = 0; k < list->term_count[axis]; k++) {
            term *t = &list->terms[axis][k];
            *(t->from_first != e->acoustic ? &t->source_weights : &t->target_weights) =
                &b->weights[axis];
            t->upright = b->slopes + component_of(e, e->pair[axis][k / each_pair]) * list->nodes;
        }
    }
}

/* At the nodes of one level. */
INLINE void form_level(const bent_faces *faces, int dim, int waves, const bent_list *b,
                       const vec *state, ptrdiff_t row, bool signs) {
    const ptrdiff_t points = faces->points, nodes = b->list->nodes;
    const vec level = b->arrays[b->at.level + row], *tilt = b->arrays + b->at.tilt,
              *from[MAX_PAIRS][3];
    vec sign[MAX_PAIRS][3], *flows = b->flows + row * points;
    UNROLLED (c, waves) {
        UNROLLED (axis, dim) {
            from[c][axis] = state + b->flowing[c][axis] * nodes + row * points;
            sign[c][axis] = splat(b->sign[c][axis]);
        }
    }
    for (ptrdiff_t i = 0; i < points; i++) {
        vec normal[2];
        UNROLLED (axis, dim - 1)
            normal[axis] =
                mul_add(level, tilt[(2 * axis + 1) * points + i], tilt[2 * axis * points + i]);
        UNROLLED (c, waves) {
            vec flow = signs ? sign[c][dim - 1] * from[c][dim - 1][i] : from[c][dim - 1][i];
            UNROLLED (axis, dim - 1)
                flow = mul_add(signs ? sign[c][axis] * normal[axis] : normal[axis],
                               from[c][axis][i], flow);
            flows[c * nodes + i] = flow;
        }
    }
}

/* Those of one plane, which in 2D is the whole element. */
static void form_flows(const bent_list *b, const vec *state, ptrdiff_t index) {
    const ptrdiff_t end = b->faces.dim == 3 ? index + 1 : b->faces.n;
    for (ptrdiff_t row = index; row < end; row++) {
        if (b->all_positive)
            WITH_CONSTANT_SIZES(form_level, &b->faces, b, state, row, false);
        else
            WITH_CONSTANT_SIZES(form_level, &b->faces, b, state, row, true);
    }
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
    term t;
    t.scale = ((const vec *)s->batch->jacobian)[v];
    t.thinness = b->arrays + b->at.thinness;
    t.faces = b->faces.faces[0];
    t.whole_sum = true;
    t.from_first = t.joins_sum = false;
    t.layer = NULL;
    t.source_weights = t.target_weights = NULL;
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
    for (int k = 0; steps(s->stage->part, e->acoustic) && k < e->pairs; k++) {
        const wave_pair pair = upright_wave(e, k);
        const vec sign = splat(pair.sign),
                  *slopes = b->slopes + component_of(e, pair) * nodes + index * count;
        vec *sum = s->sums + flowing_field(e, pair) * nodes;
        for (ptrdiff_t i = 0; i < count; i++)
            sum[i] = sign * slopes[i];
    }
    for (int axis = e->dim - 2; axis >= 0; axis--)
        add_slab(s, axis, index);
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
    unsigned begun = s->whole_sums;
    for (int k = 0; k < e->pairs; k++)
        begun |= 1U << flowing_field(e, upright_wave(e, k));
    for (int axis = e->dim - 2; axis >= 0; axis--)
        begun = complete_terms(s, axis, begun);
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
