/* One stage on one batch: its sources, its receivers, and the call of the kernel. */
#include "space/batch_stage.h"

#include "space/schedule.h"

#include <string.h>

static void *batch_state(const space *s, state_buffer buffer, size_t b) {
    return real_at(s->precision, s->state[buffer].data, s->batches[b].state_offset);
}

static size_t state_bytes(const space *s, size_t b) {
    return (size_t)s->batches[b].fields * s->nodes * s->lanes * real_size(s->precision);
}

static void *batch_traces(const space *s, int stage, size_t b) {
    return real_at(s->precision, trace_buffer(s, stage), trace_offset(s, b, 0));
}

static size_t first_tap(const point_set *set, size_t b) {
    return set && set->first ? set->first[b] : 0;
}

static void read_receivers(const space *s, const stage_sequence *sequence, size_t b, int column,
                           const void *state) {
    const point_set *set = sequence->receivers;
    for (size_t k = first_tap(set, b); k; k = set->taps[k - 1].next)
        sequence->readings[(k - 1) * (size_t)(sequence->count + 1) + (size_t)column] =
            dgpml_tap_read(s, &set->taps[k - 1], state);
}

/* Sources join the term that the kernel adds anyway, so kernels know nothing of them. */
static const void *base_with_sources(const space *s, const stage_sequence *sequence, int m,
                                     size_t b, void *scratch) {
    const operator_stage *stage = &sequence->stages[m];
    const point_set *set = sequence->sources;
    const size_t bytes = state_bytes(s, b);
    const void *base = stage->from_zero ? memset(scratch, 0, bytes) : batch_state(s, STATE, b);
    for (size_t k = first_tap(set, b); k; k = set->taps[k - 1].next) {
        const point_tap *tap = &set->taps[k - 1];
        const double value =
            sequence->source_values[tap->point * (size_t)sequence->count + (size_t)m];
        if (value == 0)
            continue;
        if (base != scratch)
            base = memcpy(scratch, base, bytes);
        dgpml_tap_drive(s, tap, stage->step * value, scratch);
    }
    if (dgpml_has_source_terms(sequence->forcing)) {
        if (base != scratch)
            base = memcpy(scratch, base, bytes);
        dgpml_add_source_terms(s, sequence->forcing, stage->sample_weights, stage->step, b,
                               scratch);
    }
    return base;
}

enum { MOST_RANGES = 8 };

/* What stage m of batch b will load and store. */
static void list_needs(const space *s, const stage_sequence *sequence, int m, size_t b,
                       memory_range *ranges) {
    const operator_stage *stage = &sequence->stages[m];
    const size_t side_bytes = s->points * s->lanes * real_size(s->precision);
    *ranges++ = (memory_range){batch_traces(s, m, b), 2 * (size_t)s->dim * side_bytes};
    /* The neighbours on the other sides have been visited, or are about to be. */
    const kernel_batch *batch = &s->batches[b].kernel;
    const trace_link *links = batch->links + count_links(batch);
    for (int k = batch->link_count[2 * s->dim - 1] > 1 ? 2 : 1; k > 0; k--)
        *ranges++ =
            (memory_range){real_at(s->precision, trace_buffer(s, m), links[-k].offset), side_bytes};
    *ranges++ = s->batches[b].coefficients;
    *ranges++ = (memory_range){batch_state(s, STATE, b), state_bytes(s, b)};
    if (stage->from == WORK || stage->to == WORK)
        *ranges++ = (memory_range){batch_state(s, WORK, b), state_bytes(s, b)};
    *ranges++ = (memory_range){batch_traces(s, m + 1, b), 2 * (size_t)s->dim * side_bytes};
    *ranges = (memory_range){0};
}

/* Every value of the pressure and the velocity enters a trace, if only times zero. */
static bool is_finite(const space *s, size_t b, const kernel_stage *done) {
    const size_t physical = (size_t)(1 + s->dim) * s->nodes;
    return s->kernel->all_finite(done->next_traces, 2 * (size_t)s->dim * s->points) &&
           s->kernel->all_finite(real_at(s->precision, done->out, physical * s->lanes),
                                 (size_t)s->batches[b].fields * s->nodes - physical);
}

/* Whether the batch has ever held a value other than zero, as of the input of `stage`. The flags
 * alternate between two arrays like the traces, so that no thread reads what another writes. */
static bool *stirred(const space *s, int stage, size_t b) {
    return s->stirred + (size_t)((s->newest_traces + stage) % 2) * s->batch_count + b;
}

static bool is_zero(const space *s, state_buffer buffer, size_t b) {
    const char *bytes = batch_state(s, buffer, b);
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, state_bytes(s, b) - 1) == 0;
}

void dgpml_prepare_batch(const space *s, state_buffer input, size_t b) {
    *stirred(s, 0, b) = *stirred(s, 1, b) = !is_zero(s, STATE, b) || !is_zero(s, WORK, b);
    for (int stage = *stirred(s, 0, b) ? 0 : 1; stage >= 0; stage--)
        s->kernel->traces(s->tables[1].data, s->dim, &s->batches[b].kernel,
                          batch_state(s, input, b), batch_traces(s, stage, b));
}

/* A batch that no wave has reached would compute the zeros that it already holds. */
static bool is_quiet(const space *s, const stage_sequence *sequence, int m, size_t b) {
    if (*stirred(s, m, b) || s->batches[b].on_cut || first_tap(sequence->sources, b) ||
        dgpml_has_source_terms(sequence->forcing))
        return false;
    const kernel_batch *batch = &s->batches[b].kernel;
    for (int side = 0; side < MAX_SIDES; side++)
        if (batch->reflection[side] && sequence->forcing->boundary[side])
            return false;
    for (size_t k = count_links(batch); k--;)
        if (*stirred(s, m, linked_batch(s, batch->links[k])))
            return false;
    return true;
}

static bool run_kernel(const space *s, const stage_sequence *sequence, int m, size_t b,
                       const memory_range *ahead, void *scratch) {
    const operator_stage *stage = &sequence->stages[m];
    kernel_stage arguments = {.tables = s->tables[!stage->local].data,
                              .dim = s->dim,
                              .omega = s->omega,
                              .step = stage->step / time_unit(s),
                              .in = batch_state(s, stage->from, b),
                              .base = base_with_sources(s, sequence, m, b, scratch),
                              .out = batch_state(s, stage->to, b),
                              .all_traces = trace_buffer(s, m),
                              .own_traces = batch_traces(s, m, b),
                              .next_traces = batch_traces(s, m + 1, b),
                              .scratch =
                                  real_at(s->precision, scratch, forcing_scratch(s, MAX_SIDES)),
                              .ahead = ahead};
    for (int side = 0; side < 2 * s->dim; side++)
        if (sequence->forcing->boundary[side])
            arguments.boundary_data[side] =
                dgpml_boundary_data(s, sequence->forcing, stage->sample_weights, b, side,
                                    real_at(s->precision, scratch, forcing_scratch(s, side)));

    s->kernel->stage(&arguments, &s->batches[b].kernel);
    *stirred(s, m + 1, b) = *stirred(s, m, b) || !is_zero(s, stage->to, b);
    return m + 1 < sequence->count || is_finite(s, b, &arguments);
}

bool dgpml_run_batch(const space *s, const stage_sequence *sequence, batch_task task,
                     const batch_task *next, void *scratch) {
    const int m = task.stage;
    const size_t b = task.batch;
    bool finite = true;
    if (m == 0)
        read_receivers(s, sequence, b, 0, batch_state(s, sequence->stages[0].from, b));
    if (!is_quiet(s, sequence, m, b)) {
        memory_range ahead[MOST_RANGES];
        ahead[0] = (memory_range){0};
        if (next && s->beyond_cache)
            list_needs(s, sequence, next->stage, next->batch, ahead);
        finite = run_kernel(s, sequence, m, b, ahead, scratch);
    }
    read_receivers(s, sequence, b, m + 1, batch_state(s, sequence->stages[m].to, b));
    return finite;
}
