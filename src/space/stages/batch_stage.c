/* One stage on one batch: its sources, its receivers, and the call of the kernel. */
#include "space/stages/batch_stage.h"

#include "space/fields/impulses.h"
#include "space/layout/links.h"
#include "space/stages/wall_stage.h"

#include <math.h>
#include <string.h>

static void *batch_state(const field_store *fields, state_buffer buffer, size_t b) {
    const batch_layout *layout = fields->layout;
    return real_at(layout->precision, fields->state[buffer].data, layout->batches[b].state_offset);
}

static size_t state_bytes(const batch_layout *layout, size_t b) {
    return (size_t)layout->batches[b].fields * layout->block->nodes * layout->lanes *
           real_size(layout->precision);
}

static void *batch_traces(const stage_engine *engine, int stage, size_t b) {
    const batch_layout *layout = engine->layout;
    return real_at(layout->precision, trace_buffer(engine, stage), trace_offset(layout, b, 0));
}

static size_t first_tap(const tap_set *set, size_t b) {
    return set && set->first ? set->first[b] : 0;
}

static void read_receivers(const field_store *fields, const stage_sequence *sequence, size_t b,
                           int column, const void *state) {
    const tap_set *set = sequence->receivers;
    if (!((sequence->wanted[0] | sequence->wanted[1]) >> column & 1))
        return;
    for (size_t k = first_tap(set, b); k; k = set->taps[k - 1].next)
        if (sequence->wanted[set->taps[k - 1].of == LIKE_VELOCITY] >> column & 1)
            sequence->readings[(k - 1) * (size_t)(sequence->count + 1) + (size_t)column] =
                dgpml_tap_read(fields, &set->taps[k - 1], state);
}

static const void *addition_to(const stage_sequence *sequence, int m, size_t b) {
    const stage_observer *observer = &sequence->observer;
    return observer->addition ? observer->addition(observer->context, m, b) : NULL;
}

static void add_to_stepped(const batch_layout *layout, size_t b, stage_part part,
                           const void *addition, void *state) {
    const wave_equation *e = layout->batches[b].kernel.kind.equation;
    const size_t field = layout->block->nodes * layout->lanes,
                 middle = (size_t)e->like_pressure * field;
    const size_t first = part == KICK ? middle : 0,
                 end = part == DRIFT ? middle : (size_t)e->fields * field;
    for (size_t i = first; layout->precision == DGPML_SINGLE && i < end; i++)
        ((float *)state)[i] += ((const float *)addition)[i];
    for (size_t i = first; layout->precision == DGPML_DOUBLE && i < end; i++)
        ((double *)state)[i] += ((const double *)addition)[i];
}

/* Sources join the term that the kernel adds anyway, so kernels know little of them. A half of
 * the leapfrog reads the fields that it steps for nothing but their loss, so it mostly takes them
 * in place. */
static void add_sources(const field_store *fields, const stage_sequence *sequence, int m, size_t b,
                        void *scratch, kernel_stage *arguments) {
    const operator_stage *stage = &sequence->stages[m];
    const tap_set *set = sequence->sources;
    const size_t bytes = state_bytes(fields->layout, b);
    void *base = stage->from_zero ? memset(scratch, 0, bytes) : batch_state(fields, STATE, b);
    void *strain = NULL;
    if (fields->layout->batches[b].kernel.kind.mechanisms && stage->part != KICK &&
        (first_tap(set, b) || sequence->forcing->driven)) {
        const batch_layout *layout = fields->layout;
        strain = memset(real_at(layout->precision, scratch, strain_scratch(layout)), 0,
                        (forcing_scratch(layout, 0) - strain_scratch(layout)) *
                            real_size(layout->precision));
    }
    if (stage->part != ALL_FIELDS && !fields->layout->batches[b].kernel.kind.lossy)
        scratch = base;
    const double *values = sequence->source_values;
    for (size_t k = first_tap(set, b); k;) {
        const point_tap *tap = &set->taps[k - 1];
        double value = values[tap->point * (size_t)sequence->count + (size_t)m];
        const bool driven = steps(stage->part, tap->of == LIKE_VELOCITY);
        point_tap joined;
        if (driven && sequence->joins_sources) {
            joined = dgpml_taps_join(set, &k, values + m, (size_t)sequence->count);
            tap = &joined;
            value = 1;
        } else {
            k = tap->next;
        }
        if (value == 0 || !driven)
            continue;
        if (strain && tap->of == LIKE_PRESSURE && !tap->role.direct) {
            dgpml_tap_drive(fields, tap, value, true, strain);
            continue;
        }
        if (base != scratch)
            base = memcpy(scratch, base, bytes);
        dgpml_tap_drive(fields, tap, stage->step * value, false, scratch);
    }
    if (sequence->forcing->driven) {
        if (base != scratch)
            base = memcpy(scratch, base, bytes);
        dgpml_add_source_terms(fields, sequence->forcing, stage->part, stage->sample_weights,
                               stage->step, b, scratch, strain);
    }
    const void *addition = addition_to(sequence, m, b);
    if (addition) {
        if (base != scratch)
            base = memcpy(scratch, base, bytes);
        add_to_stepped(fields->layout, b, stage->part, addition, scratch);
    }
    arguments->base = base;
    arguments->strain = strain;
}

enum { MOST_RANGES = 8 };

/* What stage m of batch b will load and store. */
static void list_needs(const stage_engine *engine, const stage_sequence *sequence, int m, size_t b,
                       memory_range *ranges) {
    const batch_layout *layout = engine->layout;
    const rank_block *block = layout->block;
    const operator_stage *stage = &sequence->stages[m];
    const size_t vector_bytes = layout->lanes * real_size(layout->precision);
    const size_t side_bytes = side_vectors(layout, b) * vector_bytes;
    *ranges++ = (memory_range){batch_traces(engine, m, b), 2 * (size_t)block->dim * side_bytes};
    /* The neighbours on the other sides have been visited, or are about to be. */
    const kernel_batch *batch = &layout->batches[b].kernel;
    const trace_link *links = batch->links + count_links(batch);
    for (int k = batch->link_count[2 * block->dim - 1] > 1 ? 2 : 1; k > 0; k--)
        *ranges++ =
            (memory_range){real_at(layout->precision, trace_buffer(engine, m), links[-k].offset),
                           (size_t)links[-k].pairs * block->points * vector_bytes};
    *ranges++ = layout->batches[b].coefficients;
    *ranges++ = (memory_range){batch_state(engine->fields, STATE, b), state_bytes(layout, b)};
    if (stage->from == WORK || stage->to == WORK)
        *ranges++ = (memory_range){batch_state(engine->fields, WORK, b), state_bytes(layout, b)};
    *ranges++ = (memory_range){batch_traces(engine, m + 1, b), 2 * (size_t)block->dim * side_bytes};
    *ranges = (memory_range){0};
}

/* Every value of the equation's fields enters a trace, if only times zero. */
static bool is_finite(const stage_engine *engine, size_t b, const kernel_stage *done) {
    const batch_layout *layout = engine->layout;
    const rank_block *block = layout->block;
    const size_t physical = (size_t)layout->batches[b].kernel.kind.equation->fields * block->nodes;
    return engine->kernel->all_finite(done->next_traces,
                                      2 * (size_t)block->dim * side_vectors(layout, b)) &&
           engine->kernel->all_finite(
               real_at(layout->precision, done->out, physical * layout->lanes),
               (size_t)layout->batches[b].fields * block->nodes - physical);
}

/* Whether the batch has ever held a value other than zero, as of the input of `stage`. The flags
 * alternate between two arrays like the traces, so that no thread reads what another writes. */
static bool *stirred(const stage_engine *engine, int stage, size_t b) {
    return engine->stirred +
           (size_t)((engine->newest_traces + stage) % 2) * engine->layout->batch_count + b;
}

static bool is_zero(const field_store *fields, state_buffer buffer, size_t b) {
    return is_all_zero(batch_state(fields, buffer, b), state_bytes(fields->layout, b)) &&
           (!fields->walls.sides || dgpml_largest_in_walls(&fields->walls, buffer, b) == 0);
}

void dgpml_prepare_batch(const stage_engine *engine, state_buffer input, double velocity_weight,
                         size_t b, void *scratch) {
    *stirred(engine, 0, b) = *stirred(engine, 1, b) =
        !is_zero(engine->fields, STATE, b) || !is_zero(engine->fields, WORK, b);
    const kernel_batch *batch = &engine->layout->batches[b].kernel;
    trace_function *write_traces =
        is_tailored(batch->kind.equation) ? engine->kernel->traces : engine->kernel->paired_traces;
    for (int stage = *stirred(engine, 0, b) ? 0 : 1; stage >= 0; stage--)
        write_traces(engine->tables[1].data, engine->layout->block->dim, batch, velocity_weight,
                     batch_state(engine->fields, input, b), batch_traces(engine, stage, b),
                     scratch);
}

/* A batch that no wave has reached would compute the zeros that it already holds. */
static bool is_quiet(const stage_engine *engine, const stage_sequence *sequence, int m, size_t b) {
    const batch_layout *layout = engine->layout;
    if (*stirred(engine, m, b) || layout->batches[b].on_cut || first_tap(sequence->sources, b) ||
        sequence->forcing->driven || addition_to(sequence, m, b))
        return false;
    const kernel_batch *batch = &layout->batches[b].kernel;
    for (int side = 0; side < MAX_SIDES; side++)
        if (batch->reflection[side] && sequence->forcing->boundary[side])
            return false;
    for (size_t k = count_links(batch); k--;)
        if (*stirred(engine, m, batch->links[k].batch))
            return false;
    return true;
}

static void call_kernel(const kernel_ops *kernel, const kernel_stage *stage,
                        const kernel_batch *batch) {
    const element_kind kind = batch->kind;
    const bool half = stage->part != ALL_FIELDS;
    if (!stage->sums && is_tailored(kind.equation))
        (half ? kernel->half_stage : kernel->stage)(stage, batch);
    else if (stage->sums || !(half && kind.equation->acoustic && !kind.damped_axes &&
                              kernel->bent_half_stage && kernel->bent_half_stage(stage, batch)))
        kernel->paired_stage(stage, batch);
}

static size_t thread_of(const stage_engine *engine, const void *scratch) {
    return (size_t)((const char *)scratch - (const char *)engine->scratch.data) /
           (engine->scratch_reals * real_size(engine->layout->precision));
}

static bool run_kernel(const stage_engine *engine, const stage_sequence *sequence, int m, size_t b,
                       const memory_range *ahead, void *scratch) {
    const batch_layout *layout = engine->layout;
    const rank_block *block = layout->block;
    const operator_stage *stage = &sequence->stages[m];
    const operator_stage *next = &sequence->stages[(m + 1) % sequence->count];
    const double per_time = 1 / time_unit(&engine->fields->unit); /* a power of two */
    kernel_stage arguments = {
        .part = stage->part,
        .incoming = weights_read_by(stage->part, engine->dissipation),
        .outgoing = weights_read_by(next->part, next->penalty * engine->dissipation),
        .implicit = stage->implicit * per_time,
        .tables = engine->tables[!stage->local].data,
        .dim = block->dim,
        .omega = engine->omega,
        .step = stage->step * per_time,
        .in = batch_state(engine->fields, stage->from, b),
        .relaxation_rates = layout->relaxation_rates,
        .out = batch_state(engine->fields, stage->to, b),
        .all_traces = trace_buffer(engine, m),
        .own_traces = batch_traces(engine, m, b),
        .next_traces = batch_traces(engine, m + 1, b),
        .scratch = real_at(layout->precision, scratch, forcing_scratch(layout, MAX_SIDES)),
        .ahead = ahead};
    add_sources(engine->fields, sequence, m, b, scratch, &arguments);
    for (int side = 0; side < 2 * block->dim; side++)
        if (sequence->forcing->boundary[side])
            arguments.boundary_data[side] = dgpml_boundary_data(
                engine->fields, sequence->forcing, stage->sample_weights, b, side,
                real_at(layout->precision, scratch, forcing_scratch(layout, side)));
    const wall_store *walls = &engine->fields->walls;
    if (walls->sides)
        dgpml_step_walls(engine->fields, stage, b, scratch, &arguments);

    const stage_observer *observer = &sequence->observer;
    const size_t thread = observer->place ? thread_of(engine, scratch) : 0;
    arguments.sums = observer->place ? observer->place(observer->context, m, b, thread) : NULL;
    call_kernel(engine->kernel, &arguments, &layout->batches[b].kernel);
    if (arguments.sums)
        observer->take(observer->context, m, b, thread, arguments.sums);
    /* A needless store would take the flags of other batches from their threads' caches. */
    if (!*stirred(engine, m + 1, b))
        *stirred(engine, m + 1, b) =
            *stirred(engine, m, b) || !is_zero(engine->fields, stage->to, b);
    return m + 1 < sequence->count ||
           (is_finite(engine, b, &arguments) &&
            (!walls->sides || isfinite(dgpml_largest_in_walls(walls, stage->to, b))));
}

bool dgpml_run_batch(const stage_engine *engine, const stage_sequence *sequence, batch_task task,
                     const batch_task *next, void *scratch) {
    const int m = task.stage;
    const size_t b = task.batch;
    bool finite = true;
    if (m == 0)
        read_receivers(engine->fields, sequence, b, 0,
                       batch_state(engine->fields, sequence->stages[0].from, b));
    if (!is_quiet(engine, sequence, m, b)) {
        memory_range ahead[MOST_RANGES];
        ahead[0] = (memory_range){0};
        if (next && engine->beyond_cache)
            list_needs(engine, sequence, next->stage, next->batch, ahead);
        finite = run_kernel(engine, sequence, m, b, ahead, scratch);
    }
    read_receivers(engine->fields, sequence, b, m + 1,
                   batch_state(engine->fields, sequence->stages[m].to, b));
    return finite;
}
