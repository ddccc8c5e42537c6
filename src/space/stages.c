/* Runs stages on threads. A batch reads nothing of the others but their traces of the stage before,
 * which lie in the other of two buffers, so the order of the batches cannot change a bit. */
#include "space/stages.h"

#include "base/cpu.h"

#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#endif

static void *batch_state(const space *s, state_buffer buffer, size_t b) {
    return real_at(s->precision, s->state[buffer].data, s->batches[b].state_offset);
}

static size_t state_bytes(const space *s, size_t b) {
    return (size_t)s->batches[b].fields * s->nodes * s->lanes * real_size(s->precision);
}

/* The buffer with the traces that `stage` reads. */
static void *trace_buffer(const space *s, int stage) {
    return s->traces[(s->newest_traces + stage) % 2].data;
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
    const trace_link *links = batch->links;
    for (int side = 0; side < 2 * s->dim; side++)
        links += batch->link_count[side];
    *ranges++ =
        (memory_range){real_at(s->precision, trace_buffer(s, m), links[-1].offset), side_bytes};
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

static bool run_batch(const space *s, const stage_sequence *sequence, int m, size_t b,
                      void *scratch) {
    const operator_stage *stage = &sequence->stages[m];
    memory_range ahead[MOST_RANGES];
    ahead[0] = (memory_range){0};
    if (s->beyond_cache && b + 1 < s->batch_count)
        list_needs(s, sequence, m, b + 1, ahead);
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
    if (m == 0)
        read_receivers(s, sequence, b, 0, arguments.in);
    s->kernel->stage(&arguments, &s->batches[b].kernel);
    read_receivers(s, sequence, b, m + 1, arguments.out);
    return m + 1 < sequence->count || is_finite(s, b, &arguments);
}

static void wait_for_team(int team) {
    if (team > 1) {
#pragma omp barrier
    }
}

/* One member's work. OpenMP may grant fewer threads than there are shares. */
static bool run_member(const space *s, const stage_sequence *sequence, int member, int team) {
    const float_mode host = dgpml_float_mode_enter();
    const size_t first = s->first_batch[member * s->threads / team];
    const size_t end = s->first_batch[(member + 1) * s->threads / team];
    void *scratch = real_at(s->precision, s->scratch.data, (size_t)member * s->scratch_reals);

    const state_buffer input = sequence->stages[0].from;
    if (input != STATE || !s->traces_match_state) {
        for (size_t b = first; b < end; b++)
            s->kernel->traces(s->tables[1].data, s->dim, &s->batches[b].kernel,
                              batch_state(s, input, b), batch_traces(s, 0, b));
        wait_for_team(team);
    }
    bool finite = true;
    for (int m = 0; m < sequence->count; m++) {
        if (m > 0)
            wait_for_team(team);
        for (size_t b = first; b < end; b++)
            finite &= run_batch(s, sequence, m, b, scratch);
    }
    dgpml_float_mode_leave(host);
    return finite;
}

static bool run_team(const space *s, const stage_sequence *sequence) {
#ifdef _OPENMP
    if (s->threads > 1) {
        bool finite = true;
#pragma omp parallel num_threads(s->threads) reduction(&& : finite)
        finite = run_member(s, sequence, omp_get_thread_num(), omp_get_num_threads());
        return finite;
    }
#endif
    return run_member(s, sequence, 0, 1);
}

bool dgpml_run_stages(space *s, const stage_sequence *sequence) {
    const bool finite = run_team(s, sequence);
    s->newest_traces = (s->newest_traces + sequence->count) % 2;
    s->traces_match_state = sequence->stages[sequence->count - 1].to == STATE;
    return finite;
}
