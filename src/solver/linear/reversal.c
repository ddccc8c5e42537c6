/* Griewank's binomial checkpointing (1992): with c checkpoints beside the start, and each substep
 * taken at most r times before the one that keeps it, (c + 1 + r)! / ((c + 1)! r!) segments can be
 * reversed. */
#include "solver/linear/reversal.h"

#include <math.h>
#include <string.h>

static double reach(size_t starts, size_t repeats) {
    double segments = 1;
    for (size_t k = 1; k <= repeats && segments < 1e18; k++)
        segments = segments * (double)(starts + k) / (double)k;
    return round(segments);
}

static size_t repeats_for(size_t starts, size_t segments) {
    size_t repeats = 0;
    for (double reached = 1; reached < (double)segments;) {
        repeats++;
        reached = round(reached * (double)(starts + repeats) / (double)repeats);
    }
    return repeats;
}

static reversal_plan plan_with(size_t samples, size_t slots, size_t checkpoints) {
    reversal_plan plan = {samples, slots, (samples + slots - 1) / slots, checkpoints, 1};
    const size_t repeats = repeats_for(checkpoints + 1, plan.segments);
    if (repeats > 0)
        plan.repeats +=
            (double)repeats - reach(checkpoints + 2, repeats - 1) / (double)plan.segments;
    return plan;
}

reversal_plan dgpml_plan_reversal(size_t samples, double bytes, double slot, double checkpoint) {
    reversal_plan best = {.samples = samples, .repeats = INFINITY};
    for (size_t checkpoints = 0; checkpoints < samples; checkpoints++) {
        const double slots = floor((bytes - (double)checkpoints * checkpoint) / slot);
        if (slots < 1)
            break;
        const reversal_plan plan =
            plan_with(samples, (size_t)fmin(slots, (double)samples), checkpoints);
        if (plan.repeats < best.repeats)
            best = plan;
        if (plan.segments <= checkpoints + 2)
            break;
    }
    return best;
}

/* A segment's first sample holds the drift of the substep before its own. */
static size_t first_substep(const linear_run *run, size_t segment) {
    return segment ? segment_start(&run->plan, segment) * run->settings.sample_stride - 1 : 0;
}

/* A checkpoint is the state, and then the filters. */
static void copy_checkpoint(linear_run *run, size_t index, bool saving) {
    field_store *fields = &run->solver->space.fields;
    const aligned_block parts[] = {fields->state[STATE], run->filters};
    char *kept = (char *)run->checkpoints.data + index * (parts[0].bytes + parts[1].bytes);
    for (int k = 0; k < 2; kept += parts[k++].bytes)
        memcpy(saving ? kept : parts[k].data, saving ? parts[k].data : kept, parts[k].bytes);
    fields->traces_match_state &= saving;
}

/* Goes back to the latest checkpoint that is not beyond `segment`, and returns its own. */
static size_t restore(linear_run *run, size_t segment) {
    while (run->checkpoints_held && run->checkpoint_segment[run->checkpoints_held - 1] > segment)
        run->checkpoints_held--;
    if (run->checkpoints_held) {
        copy_checkpoint(run, run->checkpoints_held - 1, false);
        return run->checkpoint_segment[run->checkpoints_held - 1];
    }
    field_store *fields = &run->solver->space.fields;
    memset(fields->state[STATE].data, 0, fields->state[STATE].bytes);
    memset(run->filters.data, 0, run->filters.bytes);
    fields->traces_match_state = false;
    return 0;
}

static dgpml_status keep(linear_pass *pass, size_t segment, size_t end, double *tap_series) {
    linear_run *run = pass->run;
    pass->first_sample = pass->end_sample = 0;
    for (size_t at = restore(run, segment); at < segment;) {
        const size_t spare = run->plan.checkpoints - run->checkpoints_held,
                     length = segment - at + 1;
        const double beyond = reach(spare, repeats_for(spare + 1, length));
        const size_t next = spare ? at + (size_t)fmax((double)length - beyond, 1) : segment;
        TRY(dgpml_step_forward(pass, dgpml_observe_forward(pass), first_substep(run, at),
                               first_substep(run, next), tap_series));
        at = next;
        if (at < segment) {
            copy_checkpoint(run, run->checkpoints_held, true);
            run->checkpoint_segment[run->checkpoints_held++] = at;
        }
    }
    pass->first_sample = segment_start(&run->plan, segment);
    pass->end_sample = segment_start(&run->plan, segment + 1);
    memset(run->filled, 0, 2 * run->plan.slots * layout_of(run)->batch_count * sizeof *run->filled);
    return dgpml_step_forward(pass, dgpml_observe_forward(pass), first_substep(run, segment), end,
                              tap_series);
}

dgpml_status dgpml_keep_last_segment(linear_pass *pass, double *tap_series) {
    pass->run->checkpoints_held = 0;
    return keep(pass, pass->run->plan.segments - 1, pass->run->settings.substeps, tap_series);
}

dgpml_status dgpml_keep_segment(linear_pass *pass, size_t segment) {
    const linear_run *run = pass->run;
    return keep(pass, segment,
                (segment_start(&run->plan, segment + 1) - 1) * run->settings.sample_stride + 1,
                NULL);
}
