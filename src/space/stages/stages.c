/* Runs stages on threads. A batch reads nothing of the others but their traces of the stage before,
 * which lie in the other of two buffers, so the order of the batches cannot change a bit. */
#include "space/stages/stages.h"

#include "space/stages/batch_stage.h"

#include <stdatomic.h>

/* One member of the team. There may be fewer threads than there are shares of the mesh. */
typedef struct {
    const stage_engine *engine;
    const stage_sequence *sequence;
    pool_member seat;
    unsigned meetings;
    int first_share, end_share;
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

static void wait_for_team(member *me) {
    run_waiting(me, NULL);
    dgpml_pool_reach(&me->seat, ++me->meetings);
    for (int other = 0; other < me->seat.team; other++)
        dgpml_pool_await(&me->seat, other, me->meetings);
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
    if (talks(me))
        dgpml_halo_receive(halo, trace_buffer(me->engine, stage));
    wait_for_team(me);
    const size_t index = (size_t)me->seat.index, team = (size_t)me->seat.team;
    for (size_t k = index * halo->batch_count / team; k < (index + 1) * halo->batch_count / team;
         k++)
        run_waiting(me, &(batch_task){halo->batches[k], stage});
}

/* All that this member can do of `depth` stages from `first` without hearing from another. */
static void run_wavefront(member *me, int first, int depth) {
    const wavefront_plan *plan = &me->engine->wavefront;
    for (size_t k = plan->first_task[me->first_share]; k < plan->first_task[me->end_share]; k++)
        if (plan->tasks[k].stage < depth)
            run_waiting(me, &(batch_task){plan->tasks[k].batch, first + plan->tasks[k].stage});
}

/* Stage first + m, on the batches where the wavefront had to leave it. */
static void run_leftovers(member *me, int first, int m) {
    const wavefront_plan *plan = &me->engine->wavefront;
    for (size_t b = plan->first_batch[me->first_share]; b < plan->first_batch[me->end_share]; b++)
        if (plan->stages_done[b] <= m && !me->engine->layout->batches[b].on_cut)
            run_waiting(me, &(batch_task){b, first + m});
}

/* Runs `depth` stages from `first`: the wavefront, then what it had to leave, stage by stage. The
 * traces of a stage travel between ranks while the batches that are on no cut take it. */
static void run_group(member *me, int first, int depth) {
    send_traces(me, first);
    run_wavefront(me, first, depth);
    run_cuts(me, first);
    const bool alone = me->engine->wavefront.threads == 1 && ranks_of(me)->ranks <= 1;
    for (int m = 1; m < depth && !alone; m++) {
        wait_for_team(me);
        send_traces(me, first + m);
        run_leftovers(me, first, m);
        run_cuts(me, first + m);
    }
}

/* A step finds the traces of STATE where the one before left them, unless STATE has changed. */
static void prepare_traces(member *me) {
    const state_buffer input = me->sequence->stages[0].from;
    if (input == STATE && me->engine->fields->traces_match_state)
        return;
    const size_t *first_batch = me->engine->wavefront.first_batch;
    for (size_t b = first_batch[me->first_share]; b < first_batch[me->end_share]; b++)
        dgpml_prepare_batch(me->engine, input, b);
    wait_for_team(me);
}

/* Cuts the sequence into the fewest groups that the wavefront is deep enough for. */
static void run_sequence(member *me) {
    const int count = me->sequence->count, groups = (count - 1) / me->engine->wavefront.depth + 1;
    prepare_traces(me);
    for (int group = 0; group < groups; group++) {
        if (group > 0)
            wait_for_team(me);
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
    const int index = seat->index, shares = engine->wavefront.threads;
    member me = {.engine = engine,
                 .sequence = job->sequence,
                 .seat = *seat,
                 .first_share = index * shares / seat->team,
                 .end_share = (index + 1) * shares / seat->team,
                 .scratch = real_at(engine->layout->precision, engine->scratch.data,
                                    (size_t)index * engine->scratch_reals),
                 .finite = true};
    run_sequence(&me);
    if (!me.finite)
        job->overflowed = true;
}

bool dgpml_run_stages(stage_engine *engine, const stage_sequence *sequence) {
    const rank_block *block = engine->layout->block;
    team_job job = {engine, sequence, false};
    dgpml_pool_run(engine->pool, run_member, &job);
    uint64_t overflowed = job.overflowed;
    team_reduce(&block->team, REDUCE_MAX, 1, &overflowed);
    engine->newest_traces = (engine->newest_traces + sequence->count) % 2;
    engine->fields->traces_match_state = sequence->stages[sequence->count - 1].to == STATE;
    return !overflowed && (block->team.ranks <= 1 || !block->team.breakdown(block->team.context));
}
