/* The calls of a linear_run: its memory, its units, and the order of its passes. */
#include "solver/linear/reversal.h"

#include "base/team_memory.h"
#include "space/fields/walls.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static size_t larger_of(size_t a, size_t b) {
    return a > b ? a : b;
}

static void lay_out(linear_run *run) {
    const batch_layout *layout = layout_of(run);
    const size_t field = field_reals(layout);
    for (size_t b = 0; b < layout->batch_count; b++) {
        const element_kind kind = layout->batches[b].kernel.kind;
        const wave_equation *e = kind.equation;
        const batch_offsets at = run->offsets[b];
        run->offsets[b + 1] =
            (batch_offsets){at.sums + (size_t)e->fields * field,
                            at.sensitivity + (size_t)sensitivity_arrays(kind) * field,
                            at.filters + (size_t)(filter_count(kind) * e->fields) * field};
        run->scratch_reals = larger_of(
            run->scratch_reals, (size_t)(e->fields + kind.mechanisms * e->like_pressure) * field);
    }
}

static dgpml_status sample_sources(linear_run *run) {
    const source_list *sources = &run->solver->sources;
    double *value = run->source_series;
    for (const point_source *s = sources->source; s < sources->source + sources->points.points;
         s++) {
        for (size_t k = 0; k < run->settings.substeps; k++, value++) {
            const double at = (double)k + (s->of == LIKE_VELOCITY ? 0 : 0.5);
            TRY(dgpml_wavelet_evaluate(s->wavelet, at * run->settings.substep, value));
            *value *= s->amplitude;
        }
    }
    return DGPML_OK;
}

/* The unit in which point sources of at most `value` leave values near one. */
static double unit_for(const linear_run *run, field_class of, bool direct, double value) {
    const field_store *fields = &run->solver->space.fields;
    const double impulse =
        run->settings.substep * value / pow(fields->unit.length, fields->layout->block->dim);
    const double magnitude = direct ? impulse : magnitude_of_impulse(&fields->unit, of, impulse);
    return isnormal(magnitude) ? ldexp(1, ilogb(magnitude)) : 0;
}

static double forward_unit(const linear_run *run) {
    const source_list *sources = &run->solver->sources;
    const double *value = run->source_series;
    double unit = 0;
    for (const point_source *s = sources->source; s < sources->source + sources->points.points;
         s++) {
        double largest = 0;
        for (size_t k = 0; k < run->settings.substeps; k++)
            largest = fmax(largest, fabs(*value++));
        unit = fmax(unit, unit_for(run, s->of, s->direct, largest));
    }
    return unit > 0 ? unit : 1;
}

static double backward_unit(const linear_run *run, const double *weights) {
    const recorder *r = &run->solver->recorder;
    double unit = 0;
    for (const seismograms *rec = r->recordings; rec < r->recordings + r->count; rec++) {
        double largest = 0;
        for (size_t i = 0; i < rec->receivers; i++, weights += run->settings.substeps) {
            double integral = 0;
            for (size_t k = run->settings.substeps; k-- > 0;) {
                integral += weights[k];
                largest = fabs(integral) > largest ? fabs(integral) : largest;
            }
        }
        unit = fmax(
            unit, unit_for(run, rec->of_velocity ? LIKE_VELOCITY : LIKE_PRESSURE, false, largest));
    }
    return unit > 0 ? unit : 1;
}

static double fixed_bytes(const linear_run *run) {
    return (double)(run->sensitivity.bytes + run->filters.bytes + run->other_state.bytes +
                    run->scratch.bytes);
}

/* A layer's stretching would have to be undone in the backward run's sources. */
static dgpml_status check_clear(const batch_layout *layout, const tap_set *set, const char *what) {
    for (size_t k = 0; k < set->tap_count; k++)
        if (slot_of(layout, set->taps[k].element).batch->kernel.kind.damped_axes)
            return FAIL(DGPML_ERR_UNSUPPORTED,
                        "gradients do not combine with a %s in a layer, or on its face", what);
    return DGPML_OK;
}

/* With less than the whole dissipation, the leapfrog is not symmetric at a wall that absorbs. */
static dgpml_status check_walls(const batch_layout *layout) {
    const rank_block *block = layout->block;
    for (int side = 0; side < 2 * block->dim; side++)
        for (size_t i = 0; i < dgpml_side_elements(block, side); i++)
            if (fabs(dgpml_reflection_at(layout, dgpml_side_element(block, side, i), side, 0)) != 1)
                return FAIL(DGPML_ERR_UNSUPPORTED,
                            "gradients do not combine with walls that absorb");
    return DGPML_OK;
}

static dgpml_status allocate(linear_run *run) {
    const dgpml_solver *solver = run->solver;
    const batch_layout *layout = layout_of(run);
    const tap_set *sources = &solver->sources.points, *receivers = &solver->recorder.points;
    TRY(check_walls(layout));
    TRY(check_clear(layout, sources, "source"));
    TRY(check_clear(layout, receivers, "receiver"));
    if (!(run->offsets = dgpml_allocate(layout->batch_count + 1, sizeof *run->offsets)))
        return DGPML_ERR_MEMORY;
    lay_out(run);
    const size_t size = real_size(layout->precision);
    const batch_offsets end = run->offsets[layout->batch_count];
    TRY(dgpml_check_memory("the series of the sources and receivers",
                           (double)(sources->points + receivers->points) *
                               (double)run->settings.substeps * sizeof(double)));
    TRY(dgpml_block_create(end.sensitivity * size, &run->sensitivity));
    TRY(dgpml_block_create(larger_of(end.filters, 1) * size, &run->filters));
    TRY(dgpml_block_create(solver->space.fields.state[STATE].bytes, &run->other_state));
    TRY(dgpml_block_create((size_t)dgpml_pool_size(solver->space.engine.pool) * run->scratch_reals *
                               size,
                           &run->scratch));
    run->source_series = dgpml_allocate(sources->points * run->settings.substeps, sizeof(double));
    run->values =
        dgpml_allocate(larger_of(sources->points, receivers->points), sizeof(double) * 2 * CHUNK);
    run->readings = dgpml_allocate(larger_of(sources->tap_count, receivers->tap_count),
                                   sizeof(double) * (2 * CHUNK + 1));
    if (!run->source_series || !run->values || !run->readings)
        return DGPML_ERR_MEMORY;
    dgpml_solver_lend(solver);
    const dgpml_status status = sample_sources(run);
    dgpml_solver_take_back(solver);
    return status;
}

/* All ranks take the same steps, so they plan for the largest needs of any. */
static void plan_reversal(linear_run *run) {
    const linear_settings *s = &run->settings;
    double bytes[] = {fixed_bytes(run),
                      (double)(slot_reals(run) * real_size(layout_of(run)->precision)),
                      (double)(run->other_state.bytes + run->filters.bytes), -s->memory};
    dgpml_team_max(team_of(run->solver), 4, bytes);
    run->plan = dgpml_plan_reversal((s->substeps - 1) / s->sample_stride + 1, -bytes[3] - bytes[0],
                                    bytes[1], bytes[2]);
    run->least_bytes = bytes[0] + bytes[1] + bytes[2];
    /* Without a checkpoint the work would grow with the square of the record's length. */
    if (run->plan.checkpoints == 0 && run->plan.segments > 8)
        run->plan.slots = 0;
}

dgpml_status dgpml_linear_create(dgpml_solver *solver, const linear_settings *settings,
                                 linear_run **out) {
    OWN_FLOAT_MODE;
    linear_run *run = *out = dgpml_allocate(1, sizeof *run);
    if (run)
        *run = (linear_run){.solver = solver, .settings = *settings};
    const dgpml_status status =
        agree(team_of(solver), run ? allocate(run) : DGPML_ERR_MEMORY, THIS_CALL);
    if (status != DGPML_OK) {
        dgpml_linear_destroy(run);
        *out = NULL;
        return status;
    }
    run->forward_unit = run->backward_unit = forward_unit(run);
    plan_reversal(run);
    return DGPML_OK;
}

static void drop_history(linear_run *run) {
    dgpml_block_destroy(&run->history);
    dgpml_block_destroy(&run->checkpoints);
    free(run->filled);
    free(run->checkpoint_segment);
    run->history = run->checkpoints = (aligned_block){0};
    run->filled = NULL;
    run->checkpoint_segment = NULL;
    run->kept = false;
}

void dgpml_linear_destroy(linear_run *run) {
    if (!run)
        return;
    drop_history(run);
    dgpml_block_destroy(&run->sensitivity);
    dgpml_block_destroy(&run->filters);
    dgpml_block_destroy(&run->other_state);
    dgpml_block_destroy(&run->scratch);
    free(run->offsets);
    free(run->source_series);
    free(run->values);
    free(run->readings);
    free(run);
}

static dgpml_status make_history(linear_run *run, size_t slots, size_t checkpoints) {
    const batch_layout *layout = layout_of(run);
    const size_t slot = slot_reals(run) * real_size(layout->precision);
    const size_t checkpoint = run->other_state.bytes + run->filters.bytes;
    drop_history(run);
    if (slots == 0)
        return FAIL(DGPML_ERR_LIMIT, "`memory`: %.3g bytes are too few; this takes at least %.3g",
                    run->settings.memory, run->least_bytes);
    TRY(dgpml_team_check_memory(team_of(run->solver), "the forward field's history",
                                fixed_bytes(run) + (double)slots * (double)slot +
                                    (double)checkpoints * (double)checkpoint));
    TRY(dgpml_block_create(slots * slot, &run->history));
    TRY(dgpml_block_create(larger_of(checkpoints * checkpoint, 1), &run->checkpoints));
    run->filled = dgpml_allocate(2 * slots, layout->batch_count * sizeof *run->filled);
    run->checkpoint_segment = dgpml_allocate(checkpoints, sizeof *run->checkpoint_segment);
    return run->filled && run->checkpoint_segment ? DGPML_OK : DGPML_ERR_MEMORY;
}

/* Puts both states at rest. `passes` is the work to come, in runs through all substeps. */
static void begin(linear_run *run, double passes) {
    field_store *fields = &run->solver->space.fields;
    dgpml_state_clear(fields);
    fields->unit.pressure = run->forward_unit;
    if (!is_all_zero(run->other_state.data, run->other_state.bytes))
        memset(run->other_state.data, 0, run->other_state.bytes);
    run->done = 0;
    run->total = passes * (double)run->settings.substeps;
}

/* Hands out the series of a set's taps, unless `status` is a failure, and frees them. */
static dgpml_status finish(linear_run *run, dgpml_status status, const tap_set *set, size_t samples,
                           double *tap_series, double *series) {
    dgpml_state_clear(&run->solver->space.fields);
    if (status == DGPML_OK && series)
        dgpml_gather_series(layout_of(run)->block, set, samples, tap_series, series);
    free(tap_series);
    return status;
}

static dgpml_status agree_on(const linear_run *run, dgpml_status status, const void *allocated) {
    return agree(team_of(run->solver), status == DGPML_OK && !allocated ? DGPML_ERR_MEMORY : status,
                 THIS_CALL);
}

dgpml_status dgpml_linear_forward(linear_run *run, bool keeping, double *recordings) {
    OWN_FLOAT_MODE;
    const tap_set *receivers = &run->solver->recorder.points;
    const size_t samples = recorded_substeps(&run->settings);
    const unsigned mark = dgpml_team_mark();
    dgpml_status status = conclude(
        team_of(run->solver), mark,
        keeping ? make_history(run, run->plan.slots, run->plan.checkpoints) : DGPML_OK, THIS_CALL);
    double *tap_series = dgpml_allocate(receivers->tap_count, samples * sizeof *tap_series);
    status = agree_on(run, status, tap_series);
    linear_pass pass = {.run = run};
    if (status == DGPML_OK) {
        begin(run, keeping ? run->plan.repeats + 1 : 1);
        memset(run->filters.data, 0, run->filters.bytes);
        status = keeping ? dgpml_keep_last_segment(&pass, tap_series)
                         : dgpml_step_forward(&pass, dgpml_observe_forward(&pass), 0,
                                              run->settings.substeps, tap_series);
    }
    run->kept = keeping && status == DGPML_OK;
    return finish(run, status, receivers, samples, tap_series, recordings);
}

static dgpml_status reverse(linear_run *run, const double *weights, double *integrals,
                            double *tap_series) {
    const size_t substeps = run->settings.substeps, stride = run->settings.sample_stride;
    run->backward_unit = backward_unit(run, weights);
    run->solver->space.fields.unit.pressure = run->forward_unit;
    memset(run->sensitivity.data, 0, run->sensitivity.bytes);
    size_t first = 0;
    for (size_t segment = run->plan.segments; segment-- > 0;) {
        linear_pass pass = {.run = run,
                            .first_sample = segment_start(&run->plan, segment),
                            .end_sample = segment_start(&run->plan, segment + 1),
                            .tap_series = tap_series};
        if (segment + 1 < run->plan.segments)
            TRY(dgpml_keep_segment(&pass, segment));
        const size_t end = substeps - pass.first_sample * stride;
        dgpml_swap_states(run, run->backward_unit);
        const dgpml_status status = dgpml_step_backward(&pass, weights, integrals, first, end);
        dgpml_swap_states(run, run->forward_unit);
        TRY(status);
        first = end;
    }
    return DGPML_OK;
}

/* A kick meets the backward run's kick at the mirrored substep, and a drift the drift before that.
 */
static void mirror_series(const linear_run *run, double *series) {
    const source_list *sources = &run->solver->sources;
    const size_t substeps = run->settings.substeps;
    for (size_t i = 0; i < sources->points.points; i++, series += substeps) {
        const size_t count = sources->source[i].of == LIKE_VELOCITY ? substeps : substeps - 1;
        for (size_t k = 0; k < count / 2; k++) {
            const double early = series[k];
            series[k] = series[count - 1 - k];
            series[count - 1 - k] = early;
        }
        if (count < substeps)
            series[count] = 0;
    }
}

dgpml_status dgpml_linear_backward(linear_run *run, const double *weights,
                                   double *source_gradient) {
    OWN_FLOAT_MODE;
    if (!run->kept)
        return FAIL(DGPML_ERR_STATE, "a backward run needs a forward one that was kept");
    const tap_set *sources = &run->solver->sources.points;
    const size_t substeps = run->settings.substeps;
    double *integrals = dgpml_allocate(run->solver->recorder.points.points, sizeof *integrals);
    double *tap_series =
        dgpml_allocate(source_gradient ? sources->tap_count : 0, substeps * sizeof *tap_series);
    dgpml_status status = agree_on(run, integrals ? DGPML_OK : DGPML_ERR_MEMORY, tap_series);
    if (status == DGPML_OK)
        status = reverse(run, weights, integrals, source_gradient ? tap_series : NULL);
    free(integrals);
    drop_history(run);
    TRY(finish(run, status, sources, substeps, tap_series, source_gradient));
    if (source_gradient)
        mirror_series(run, source_gradient);
    return DGPML_OK;
}

/* The two fields take turns, `slots` substeps at a time. */
static dgpml_status scatter(linear_run *run, size_t slots, double *tap_series) {
    const size_t substeps = run->settings.substeps;
    linear_pass pass = {.run = run};
    begin(run, 2);
    for (size_t first = 0; first < substeps; first += slots) {
        const size_t end = substeps - first < slots ? substeps : first + slots;
        memset(run->filled, 0, 2 * slots * layout_of(run)->batch_count * sizeof *run->filled);
        TRY(dgpml_step_forward(&pass, dgpml_observe_background(&pass), first, end, NULL));
        dgpml_swap_states(run, run->forward_unit);
        const dgpml_status status = dgpml_step_scattered(&pass, first, end, tap_series);
        dgpml_swap_states(run, run->forward_unit);
        TRY(status);
    }
    return DGPML_OK;
}

dgpml_status dgpml_linear_born(linear_run *run, double *recordings) {
    OWN_FLOAT_MODE;
    enum { MOST_SLOTS = 5 };
    const tap_set *receivers = &run->solver->recorder.points;
    const size_t samples = recorded_substeps(&run->settings);
    const size_t slots = run->plan.slots < MOST_SLOTS ? run->plan.slots : MOST_SLOTS;
    const unsigned mark = dgpml_team_mark();
    dgpml_status status =
        conclude(team_of(run->solver), mark, make_history(run, slots, 0), THIS_CALL);
    double *tap_series = dgpml_allocate(receivers->tap_count, samples * sizeof *tap_series);
    status = agree_on(run, status, tap_series);
    if (status == DGPML_OK)
        status = scatter(run, slots, tap_series);
    drop_history(run);
    return finish(run, status, receivers, samples, tap_series, recordings);
}

double dgpml_linear_bytes(const linear_run *run) {
    return fixed_bytes(run) +
           (double)run->plan.slots *
               (double)(slot_reals(run) * real_size(layout_of(run)->precision)) +
           (double)run->plan.checkpoints * (double)(run->other_state.bytes + run->filters.bytes);
}

double dgpml_linear_repeats(const linear_run *run) {
    return run->plan.repeats;
}

double dgpml_linear_least_bytes(const linear_run *run) {
    return run->least_bytes;
}
