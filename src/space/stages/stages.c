/* Runs stages on threads. A batch reads nothing of the others but their traces of the stage before,
 * which lie in the other of two buffers, so the order of the batches cannot change a bit. */
#include "space/stages/stages.h"

#include "base/threads/clock.h"
#include "space/stages/batch_stage.h"

#include <stdatomic.h>

/* One member of the team. */
typedef struct {
    const stage_engine *engine;
    const stage_sequence *sequence;
    pool_member seat;
    unsigned meetings; /* All members count the same ones. */
    double waited;
    size_t first_batch, end_batch;
    const member_order *order;
    void *scratch;
    /* A task waits here until the one after it is known, so that it can prefetch for that one. */
    batch_task waiting;
    bool has_waiting;
    bool finite;
    unsigned tasks_run;
} member;

/* MPI moves large messages only while it is being called. */
enum { TASKS_BETWEEN_POLLS = 16 };

static const transport *ranks_of(const member *me) {
    return &me->engine->layout->block->team;
}

/* Only the caller's own thread talks to other ranks. */
static bool talks(const member *me) {
    return me->seat.index == 0 && ranks_of(me)->ranks > 1;
}

/* Runs the task that waits, and lets `next` wait in its place unless it is NULL. */
static void run_waiting(member *me, const batch_task *next) {
    if (me->has_waiting)
        me->finite &= dgpml_run_batch(me->engine, me->sequence, me->waiting, next, me->scratch);
    if (talks(me) && ++me->tasks_run % TASKS_BETWEEN_POLLS == 0)
        ranks_of(me)->keep_moving(ranks_of(me)->context);
    me->has_waiting = next != NULL;
    if (next)
        me->waiting = *next;
}

/* Tells the others that all of this member's tasks so far are done. */
static void report(member *me) {
    if (me->seat.team == 1)
        return;
    run_waiting(me, NULL);
    dgpml_pool_reach(&me->seat, ++me->meetings);
}

/* Waits until some members have made as many reports as this one. */
static void wait_for(member *me, int first, int last) {
    if (first == last)
        return;
    run_waiting(me, NULL);
    const double start = dgpml_seconds_now();
    for (int other = first; other <= last; other++)
        dgpml_pool_await(&me->seat, other, me->meetings);
    me->waited += dgpml_seconds_now() - start;
}

static void wait_for_team(member *me) {
    run_waiting(me, NULL);
    report(me);
    wait_for(me, 0, me->seat.team - 1);
}

static void send_traces(const member *me, int stage) {
    if (talks(me))
        dgpml_halo_send(me->engine->halo, trace_buffer(me->engine, stage));
}

/* The batches on a cut, which the team shares once their ghosts have arrived. */
static void run_cuts(member *me, int stage) {
    const halo_plan *halo = me->engine->halo;
    if (halo->batch_count == 0)
        return;
    run_waiting(me, NULL);
    const double start = dgpml_seconds_now();
    if (talks(me))
        dgpml_halo_receive(halo, trace_buffer(me->engine, stage));
    me->waited += dgpml_seconds_now() - start;
    wait_for_team(me);
    const size_t index = (size_t)me->seat.index, team = (size_t)me->seat.team;
    for (size_t k = index * halo->batch_count / team; k < (index + 1) * halo->batch_count / team;
         k++)
        run_waiting(me, &(batch_task){halo->batches[k], stage});
}

/* The traces of a stage travel between ranks while the batches that are on no cut take it. */
static void run_border(member *me, int stage) {
    if (me->engine->halo->batch_count > 0) {
        wait_for_team(me);
        send_traces(me, stage);
    } else {
        wait_for(me, me->order->first_neighbour, me->order->last_neighbour);
    }
    for (size_t k = 0; k < me->order->border_count; k++)
        run_waiting(me, &(batch_task){me->order->tasks[k].batch, stage});
    report(me);
}

/* All that this member can do of `depth` stages from `first` without hearing from another. */
static void run_wavefront(member *me, int first, int depth) {
    const batch_task *tasks = me->order->tasks;
    for (size_t k = me->order->border_count; k < me->order->task_count; k++)
        if (tasks[k].stage < depth)
            run_waiting(me, &(batch_task){tasks[k].batch, first + tasks[k].stage});
}

/* Stage first + m, on the batches where the wavefront had to leave it. */
static void run_leftovers(member *me, int first, int m) {
    const wavefront_plan *plan = &me->engine->wavefront;
    for (size_t b = me->first_batch; b < me->end_batch; b++)
        if (plan->stages_done[b] <= m && !plan->on_border[b] &&
            !me->engine->layout->batches[b].on_cut)
            run_waiting(me, &(batch_task){b, first + m});
}

/* Runs `depth` stages from `first`: the wavefront, then what it had to leave, stage by stage. */
static void run_group(member *me, int first, int depth) {
    for (int m = 0; m < depth; m++) {
        run_border(me, first + m);
        if (m == 0)
            run_wavefront(me, first, depth);
        else
            run_leftovers(me, first, m);
        run_cuts(me, first + m);
    }
}

static double first_trace_weight(const stage_engine *engine, const stage_sequence *sequence) {
    const operator_stage *first = sequence->stages;
    return weights_read_by(first->part, first->penalty * engine->dissipation).velocity;
}

/* A step finds the traces of STATE where the one before left them, unless STATE has changed. */
static void prepare_traces(member *me) {
    const state_buffer input = me->sequence->stages[0].from;
    const double weight = first_trace_weight(me->engine, me->sequence);
    if (input == STATE && me->engine->fields->traces_match_state &&
        weight == me->engine->trace_weight)
        return;
    for (size_t b = me->first_batch; b < me->end_batch; b++)
        dgpml_prepare_batch(me->engine, input, weight, b, me->scratch);
    report(me);
}

/* Cuts the sequence into the fewest groups that the wavefront is deep enough for. */
static void run_sequence(member *me) {
    const int count = me->sequence->count, groups = (count - 1) / me->engine->wavefront.depth + 1;
    prepare_traces(me);
    for (int group = 0; group < groups; group++) {
        const int first = group * count / groups, end = (group + 1) * count / groups;
        run_group(me, first, end - first);
    }
    run_waiting(me, NULL);
}

typedef struct {
    const stage_engine *engine;
    const stage_sequence *sequence;
    atomic_bool overflowed;
} team_job;

static void run_member(const pool_member *seat, void *context) {
    team_job *job = context;
    const stage_engine *engine = job->engine;
    const int index = seat->index;
    const double start = dgpml_seconds_now();
    member me = {
        .engine = engine,
        .sequence = job->sequence,
        .seat = *seat,
        .first_batch = engine->shares.first_batch[index],
        .end_batch = engine->shares.first_batch[index + 1],
        .order = dgpml_wavefront_order(&engine->wavefront, engine->layout, &engine->shares, index),
        .scratch = real_at(engine->layout->precision, engine->scratch.data,
                           (size_t)index * engine->scratch_reals),
        .finite = true};
    run_sequence(&me);
    engine->shares.busy[index] = dgpml_seconds_now() - start - me.waited;
    if (!me.finite)
        job->overflowed = true;
}

bool dgpml_run_stages(stage_engine *engine, const stage_sequence *sequence) {
    const rank_block *block = engine->layout->block;
    team_job job = {engine, sequence, false};
    const int team = dgpml_pool_team(engine->pool);
    dgpml_shares_divide(&engine->shares, engine->layout->batch_count, team);
    dgpml_pool_run_team(engine->pool, team, run_member, &job);
    engine->trace_weight = first_trace_weight(engine, sequence);
    uint64_t overflowed = job.overflowed;
    team_reduce(&block->team, REDUCE_MAX, 1, &overflowed);
    engine->newest_traces = (engine->newest_traces + sequence->count) % 2;
    engine->fields->traces_match_state = sequence->stages[sequence->count - 1].to == STATE;
    return !overflowed && (block->team.ranks <= 1 || !block->team.breakdown(block->team.context));
}
