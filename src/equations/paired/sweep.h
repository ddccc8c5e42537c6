/* A stage on a batch as a list of terms, and the steps that work through it. */
#ifndef DGPML_EQUATIONS_PAIRED_SWEEP_H
#define DGPML_EQUATIONS_PAIRED_SWEEP_H

#include "equations/memory.h"
#include "equations/paired/compiled_terms.h"
#include "equations/paired/response.h"

typedef struct {
    const wave_equation *equation;
    const line_tables *tables;
    ptrdiff_t n, points, nodes;
    ptrdiff_t slabs; /* along each axis */
    face faces[MAX_PAIRS][MAX_SIDES];
    int term_count[3];
    term terms[3][2 * MAX_PAIRS];
} term_list;

/* Enough to write the traces of `state`. */
static void list_terms(const void *tables, const kernel_batch *batch, stage_part part,
                       trace_weights weights, const vec *state, term_list *list) {
#if defined(__clang_analyzer__) /* It cannot tell that only the terms that are listed get read. */
    memset(list, 0, sizeof *list);
#endif
    const wave_equation *e = list->equation = batch->kind.equation;
    list->tables = tables;
    list->n = list->tables->shape.n;
    list->slabs = e->dim == 3 ? list->n : 1;
    list->points = list->slabs * list->n;
    list->nodes = list->points * list->n;
    for (int axis = 0; axis < e->dim; axis++) {
        term *t = list->terms[axis];
        for (int k = 0; k < 2 * e->pairs; k++) {
            const wave_pair pair = e->pair[axis][k / 2];
            const bool from_first = k % 2;
            if (!steps(part, from_first))
                continue;
            const vec weight[] = {splat(weights.pressure), splat(weights.velocity * pair.sign)};
            t->faces = &list->faces[k / 2][2 * axis];
            t->from_first = from_first;
            t->source_weight = weight[!from_first];
            t->target_weight = weight[from_first];
            t->target = state + (from_first ? pair.second : pair.first) * list->nodes;
            t->joins_traces = part != ALL_FIELDS || from_first;
            t->source_weights = t->target_weights = NULL;
            t->ends = NULL;
            t++;
        }
        list->term_count[axis] = (int)(t - list->terms[axis]);
    }
}

static void trace_slab(const term_list *list, int axis, ptrdiff_t index) {
    for (int k = 0; k < list->term_count[axis]; k++)
        TERMS[list->n][axis].trace_target(&list->terms[axis][k], list->tables, index);
}

/* A stage at work. */
typedef struct {
    term_list list;
    const kernel_stage *stage;
    const kernel_batch *batch;
    layer_line layers[3];
    memory memory;       /* with no mechanisms unless this stage relaxes */
    vec *sums;           /* [field][node], then a plane for the sponge and those of `excess` */
    unsigned whole_sums; /* one bit for each field that has a derivative along z */
    prefetcher ahead;
} sweep;

static const vec *layer_array_of(const sweep *s, layer_array array, int axis) {
    return (const vec *)s->batch->damping + ((int)array * s->stage->dim + axis) * s->list.n;
}

static const layer_line *weigh_layer(sweep *s, int axis) {
    if (!(s->batch->kind.damped_axes >> axis & 1))
        return NULL;
    layer_line *layer = &s->layers[axis];
    const vec *d = layer_array_of(s, LAYER_DAMPING, axis);
    const vec *shift = layer_array_of(s, LAYER_SHIFT, axis);
    const vec implicit = splat(s->stage->implicit), step = splat(s->stage->step);
    for (ptrdiff_t i = 0; i < s->list.n; i++) {
        const vec decay = d[i] + shift[i];
        layer->gain[i] = splat(1) / mul_add(implicit, decay, splat(1));
        layer->feed[i] = layer->gain[i] * implicit * d[i];
        layer->rise[i] = step * d[i];
        layer->fall[i] = -step * decay;
    }
    layer->squeeze = s->batch->squeeze ? (const vec *)s->batch->squeeze + axis * s->list.n : NULL;
    return layer;
}

/* Returns `begun`, the fields whose sums have a term, with those of this axis. */
static unsigned complete_terms(sweep *s, int axis, unsigned begun) {
    const kernel_stage *stage = s->stage;
    const wave_equation *e = s->list.equation;
    const ptrdiff_t nodes = s->list.nodes;
    const layer_line *layer = weigh_layer(s, axis);
    const int each_pair = stage->part == ALL_FIELDS ? 2 : 1;
    for (int k = 0; k < s->list.term_count[axis]; k++) {
        term *t = &s->list.terms[axis][k];
        const wave_pair pair = e->pair[axis][k / each_pair];
        const int target = t->from_first ? pair.second : pair.first;
        s->whole_sums |= (unsigned)(axis == 2) << target;
        t->sign = splat(pair.sign);
        t->scale = t->sign * ((const vec *)s->batch->jacobian)[axis];
        t->source = (const vec *)stage->in + (t->from_first ? pair.first : pair.second) * nodes;
        t->whole_sum = s->whole_sums >> target & 1;
        t->sum = s->sums + target * nodes;
        t->joins_sum = begun >> target & 1;
        begun |= 1U << target;
        t->layer = layer;
        if (!layer)
            continue;
        const ptrdiff_t variable =
            paired_variable(e, s->batch->kind.damped_axes, axis, k / each_pair) + t->from_first;
        t->variable_in = (const vec *)stage->in + variable * nodes;
        t->variable_base = (const vec *)stage->base + variable * nodes;
        t->variable_out = (vec *)stage->out + variable * nodes;
    }
    return begun;
}

static void add_slab(sweep *s, int axis, ptrdiff_t index) {
    const term_list *list = &s->list;
    for (int k = 0; k < list->term_count[axis]; k++)
        TERMS[list->n][axis].add_slopes(&list->terms[axis][k], list->tables, index, &s->ahead);
}

static const vec *sponge_of_plane(const sweep *s, ptrdiff_t index) {
    const ptrdiff_t n = s->list.n;
    vec *sponge = s->sums + s->list.equation->fields * s->list.nodes;
    if (!s->batch->damping)
        return memset(sponge, 0, (size_t)(n * n) * sizeof *sponge);
    const vec *x = layer_array_of(s, LAYER_SPONGE, 0), *y = layer_array_of(s, LAYER_SPONGE, 1);
    const vec z = s->stage->dim == 3 ? layer_array_of(s, LAYER_SPONGE, 2)[index] : splat(0);
    for (ptrdiff_t j = 0; j < n; j++)
        for (ptrdiff_t i = 0; i < n; i++)
            sponge[j * n + i] = x[i] + (y[j] + z);
    return sponge;
}

static vec *sum_of_plane(const sweep *s, int field, ptrdiff_t first) {
    return s->sums + field * s->list.nodes + (s->whole_sums >> field & 1 ? first : 0);
}

/* Returns the plane's `excess`. */
static const vec *relax_plane(const sweep *s, ptrdiff_t first) {
    const wave_equation *e = s->list.equation;
    const ptrdiff_t count = s->list.n * s->list.n;
    vec *excess = s->sums + (e->fields + 1) * s->list.nodes;
    for (int field = 0; field < e->like_pressure; field++)
        relax(&s->memory, (strain_rates){field, !e->acoustic && field >= e->coupled, first, count,
                                         sum_of_plane(s, field, first),
                                         field < e->coupled ? excess + field * count : NULL});
    return excess;
}

static void finish_plane(const sweep *s, ptrdiff_t index) {
    const kernel_stage *stage = s->stage;
    const kernel_batch *batch = s->batch;
    const wave_equation *e = s->list.equation;
    const ptrdiff_t nodes = s->list.nodes, first = index * s->list.n * s->list.n;
    plane p;
    p.step = splat(-stage->step);
    p.explicit_step = splat(stage->implicit - stage->step);
    p.implicit = splat(stage->implicit);
    p.count = s->list.n * s->list.n;
    p.field_size = nodes;
    p.in = (const vec *)stage->in + first;
    p.base = (const vec *)stage->base + first;
    p.out = (vec *)stage->out + first;
    p.coefficient_step = batch->kind.varying;
    p.sponge = batch->kind.lossy ? sponge_of_plane(s, index) : NULL;
    for (int field = 0; field < e->fields; field++)
        p.sum[field] = sum_of_plane(s, field, first);
    for (int field = 0; stage->sums && field < e->fields; field++)
        if (steps(stage->part, field >= e->like_pressure))
            memcpy((vec *)stage->sums + field * nodes + first, p.sum[field],
                   (size_t)p.count * sizeof(vec));
    p.excess = s->memory.mechanisms ? relax_plane(s, first) : NULL;
    for (int k = 0; k < coefficient_count(e); k++)
        p.coefficient[k] =
            (const vec *)batch->material +
            (batch->kind.varying ? batch->array_of[k] * nodes + first : batch->array_of[k]);
    step_plane(e, &p, stage->part);
}

/* Fills member by member: clearing all of it would show on small elements. */
static void open_sweep(const kernel_stage *stage, const kernel_batch *batch, sweep *s) {
    term_list *list = &s->list;
    list_terms(stage->tables, batch, stage->part, stage->outgoing, stage->out, list);
    const int pairs = face_waves(batch->kind);
    for (int pair = 0; pair < pairs; pair++)
        open_faces(stage, batch, list->points, pair, pairs, stage->scratch, list->faces[pair]);
    s->stage = stage;
    s->batch = batch;
    s->sums = (vec *)stage->scratch + 2 * stage->dim * pairs * list->points;
    s->whole_sums = 0;
    s->memory.mechanisms = 0;
    if (batch->kind.mechanisms && stage->part != KICK)
        open_memory(stage, batch, list->nodes, &s->memory);
    s->ahead = start_prefetching(stage->ahead);
}

#endif
