/* The kicks are whole and the state stays staggered, unlike in a solver's own steps. Every substep
 * is then the same, which the transpose relies on. */
#include "solver/linear/substeps.h"

#include "space/stages/stages.h"

#include <string.h>

static const tap_set NO_POINTS = {0};

static size_t chunk_end(size_t first, size_t end) {
    return end - first < CHUNK ? end : first + CHUNK;
}

static dgpml_status report_progress(linear_run *run) {
    dgpml_solver *solver = run->solver;
    const unsigned mark = dgpml_team_mark();
    dgpml_solver_lend(solver);
    const bool stop =
        solver->progress && AS_HOST(solver->progress(solver, fmin(run->done / run->total, 1), 1,
                                                     solver->progress_user)) != 0;
    dgpml_solver_take_back(solver);
    return conclude(team_of(solver), mark,
                    stop ? FAIL(DGPML_STOPPED, "the progress function stopped the run") : DGPML_OK,
                    THIS_CALL);
}

/* Runs `pass->stages` stages with the run's `values`. `sequence` brings the observer and the
 * readings. */
static dgpml_status run_chunk(const linear_pass *pass, stage_sequence *sequence) {
    static const spread_forcing none = {0};
    linear_run *run = pass->run;
    const double h = run->settings.substep;
    operator_stage stages[2 * CHUNK];
    for (int m = 0; m < pass->stages; m++)
        stages[m] = (operator_stage){.step = h,
                                     .implicit = h / 2,
                                     .penalty = 1,
                                     .part = part_of_stage(m),
                                     .from = STATE,
                                     .to = STATE};
    sequence->count = pass->stages;
    sequence->stages = stages;
    sequence->sources = pass->sources;
    sequence->source_values = run->values;
    sequence->forcing = &none;
    sequence->readings = run->readings;
    const bool finite = dgpml_run_stages(&run->solver->space.engine, sequence);
    sequence->stages = NULL;
    if (!finite)
        return FAIL(DGPML_ERR_UNSTABLE,
                    "the solution overflowed with a substep of %g; the stable one is %g", h,
                    run->solver->stable_step / LEAPFROG_SUBSTEPS);
    run->done += pass->stages / 2.0;
    return report_progress(run);
}

/* The pressure stands still during a kick, and the velocity is its mean over it. */
static dgpml_status record_chunk(const linear_pass *pass, stage_observer observer,
                                 double *tap_series) {
    const linear_run *run = pass->run;
    const tap_set *set = &run->solver->recorder.points;
    const size_t stride = run->settings.record_stride, columns = (size_t)pass->stages + 1;
    const size_t first = (stride - pass->first % stride) % stride,
                 end = tap_series ? columns / 2 : 0;
    stage_sequence sequence = {.observer = observer, .receivers = tap_series ? set : NULL};
    for (size_t j = first; j < end; j += stride) {
        sequence.wanted[0] |= (uint64_t)1 << 2 * j;
        sequence.wanted[1] |= (uint64_t)3 << 2 * j;
    }
    TRY(run_chunk(pass, &sequence));
    for (size_t k = 0; k < set->tap_count; k++) {
        for (size_t j = first; j < end; j += stride) {
            const double *reading = run->readings + k * columns + 2 * j;
            tap_series[k * recorded_substeps(&run->settings) + (pass->first + j) / stride] =
                set->taps[k].of == LIKE_VELOCITY ? (reading[0] + reading[1]) / 2 : reading[0];
        }
    }
    return DGPML_OK;
}

dgpml_status dgpml_step_forward(linear_pass *pass, stage_observer observer, size_t first,
                                size_t end, double *tap_series) {
    const linear_run *run = pass->run;
    pass->sources = &run->solver->sources.points;
    for (pass->first = first; pass->first < end; pass->first += CHUNK) {
        const size_t stages = 2 * (chunk_end(pass->first, end) - pass->first);
        pass->stages = (int)stages;
        for (size_t i = 0; i < pass->sources->points * stages; i++)
            run->values[i] = run->source_series[i / stages * run->settings.substeps + pass->first +
                                                i % stages / 2];
        TRY(record_chunk(pass, observer, tap_series));
    }
    return DGPML_OK;
}

dgpml_status dgpml_step_scattered(linear_pass *pass, size_t first, size_t end, double *tap_series) {
    pass->sources = &NO_POINTS;
    pass->first = first;
    pass->stages = (int)(2 * (end - first));
    return record_chunk(pass, dgpml_observe_scattered(pass), tap_series);
}

/* The transpose of the reading, integrated once, with the velocity's sign turned. */
static void drive_receivers(const linear_pass *pass, const double *weights, double *integrals) {
    const linear_run *run = pass->run;
    const recorder *r = &run->solver->recorder;
    const size_t substeps = run->settings.substeps;
    for (const seismograms *rec = r->recordings; rec < r->recordings + r->count; rec++) {
        for (size_t i = rec->first_point; i < rec->first_point + rec->receivers; i++) {
            double *value = run->values + i * (size_t)pass->stages;
            for (size_t j = 0; 2 * j < (size_t)pass->stages; j++, value += 2) {
                const double weight = weights[(i + 1) * substeps - 1 - pass->first - j];
                integrals[i] += weight;
                value[0] = value[1] = rec->of_velocity ? weight / 2 - integrals[i] : integrals[i];
            }
        }
    }
}

/* The backward field itself is the change of the one that is run. */
static void read_sources(const linear_pass *pass) {
    const linear_run *run = pass->run;
    const tap_set *set = &run->solver->sources.points;
    for (size_t k = 0; k < set->tap_count; k++) {
        const double *reading = run->readings + k * ((size_t)pass->stages + 1);
        double *series = pass->tap_series + k * run->settings.substeps + pass->first;
        for (int j = 0; 2 * j < pass->stages && !set->taps[k].role.direct; j++, reading += 2)
            series[j] = set->taps[k].of == LIKE_VELOCITY ? reading[0] - reading[1]
                                                         : reading[2] - reading[1];
    }
}

dgpml_status dgpml_step_backward(linear_pass *pass, const double *weights, double *integrals,
                                 size_t first, size_t end) {
    dgpml_solver *solver = pass->run->solver;
    pass->sources = &solver->recorder.points;
    for (pass->first = first; pass->first < end; pass->first += CHUNK) {
        pass->stages = (int)(2 * (chunk_end(pass->first, end) - pass->first));
        drive_receivers(pass, weights, integrals);
        stage_sequence sequence = {.observer = dgpml_observe_backward(pass), .joins_sources = true};
        if (pass->tap_series) {
            sequence.receivers = &solver->sources.points;
            sequence.wanted[0] = sequence.wanted[1] = UINT64_MAX;
        }
        TRY(run_chunk(pass, &sequence));
        if (pass->tap_series)
            read_sources(pass);
    }
    return DGPML_OK;
}

void dgpml_swap_states(linear_run *run, double unit) {
    field_store *fields = &run->solver->space.fields;
    const aligned_block state = fields->state[STATE];
    fields->state[STATE] = run->other_state;
    run->other_state = state;
    fields->unit.pressure = unit;
    fields->traces_match_state = false;
}

void dgpml_gather_series(const rank_block *block, const tap_set *set, size_t samples,
                         const double *tap_series, double *series) {
    point_parts parts;
    memset(&parts, 0, sizeof parts);
    for (size_t point = 0, k = 0; point < set->points; point++, series += samples) {
        const size_t first_tap = k;
        while (k < set->tap_count && set->taps[k].point == point)
            k++;
        for (size_t done = 0; done < samples; done += POINTS_AT_ONCE) {
            for (size_t tap = first_tap; tap < k; tap++)
                for (size_t i = 0; i < run_length(done, samples); i++)
                    parts.of[i][set->taps[tap].part] = tap_series[tap * samples + done + i];
            dgpml_taps_sum(block, run_length(done, samples), &parts, series + done, 1);
        }
    }
}
