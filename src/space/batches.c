/* Sorts elements into batches and batches into threads. */
#include "space/layout.h"

enum { KINDS = 16 };

/* With less work than this in a stage, a thread waits at barriers longer than it computes. */
enum { LEAST_VECTORS_PER_THREAD = 2000 };

static int kind_index(element_kind kind) {
    return 2 * kind.damped_axes + kind.varying;
}

static size_t count_batches(const space *s, const survey *v) {
    size_t members[KINDS] = {0}, batches = 0;
    for (size_t element = 0; element < s->elements; element++)
        batches += members[kind_index(v->kind[element])]++ % s->lanes == 0;
    return batches;
}

/* Each kind fills one batch at a time, so batches follow the order of the mesh and neighbours stay
 * close in memory. */
static void fill_batches(space *s, const survey *v) {
    element_batch *open[KINDS] = {0}, *next = s->batches;
    for (size_t element = 0; element < s->elements; element++) {
        const element_kind kind = v->kind[element];
        element_batch *batch = open[kind_index(kind)];
        if (!batch || (size_t)batch->used_lanes == s->lanes) {
            batch = open[kind_index(kind)] = next++;
            batch->kernel.kind = kind;
            batch->fields = 1 + s->dim + pml_field_count(s->dim, kind.damped_axes);
            batch->state_offset = s->stored_values;
            s->stored_values += (size_t)batch->fields * s->nodes * s->lanes;
        }
        const size_t slot = (size_t)(batch - s->batches) * s->lanes + (size_t)batch->used_lanes++;
        s->slot_of[element] = slot;
        s->element_in[slot] = element;
        for (int side = 0; side < 2 * s->dim; side++)
            batch->on_cut |= dgpml_on_cut(s, element, side);
    }
}

static int choose_threads(const space *s, int asked) {
    size_t useful = s->batch_count;
    if (asked == 0) {
        asked = dgpml_default_threads();
        const size_t busy = s->batch_count * s->nodes / LEAST_VECTORS_PER_THREAD;
        useful = busy < 1 ? 1 : busy < useful ? busy : useful;
    }
    return (size_t)asked < useful ? asked : (int)useful;
}

/* The batches on a cut have a turn of their own, which all threads share. */
static double batch_cost(const element_batch *batch) {
    return batch->on_cut ? 0 : batch->fields + 0.5 * batch->kernel.kind.varying;
}

static void share_out(space *s) {
    double total = 0, done = 0;
    for (size_t b = 0; b < s->batch_count; b++)
        total += batch_cost(&s->batches[b]);
    size_t b = 0;
    for (int thread = 0; thread < s->threads; thread++) {
        s->first_batch[thread] = b;
        while (b < s->batch_count && done < total * (thread + 1) / s->threads)
            done += batch_cost(&s->batches[b++]);
    }
    s->first_batch[s->threads] = s->batch_count;
}

dgpml_status dgpml_layout_batches(space *s, const survey *v, int threads) {
    s->batch_count = count_batches(s, v);
    s->threads = choose_threads(s, threads);
    s->batches = dgpml_allocate(s->batch_count, sizeof *s->batches);
    s->slot_of = dgpml_allocate(s->elements, sizeof *s->slot_of);
    s->element_in = dgpml_allocate(s->batch_count * s->lanes, sizeof *s->element_in);
    s->first_batch = dgpml_allocate((size_t)s->threads + 1, sizeof *s->first_batch);
    if (!s->batches || !s->slot_of || !s->element_in || !s->first_batch)
        return DGPML_ERR_MEMORY;
    fill_batches(s, v);
    share_out(s);
    return DGPML_OK;
}
