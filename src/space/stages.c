/* Runs stages on threads. A batch reads nothing of the others but their traces of the stage before,
 * which lie in the other of two buffers, so the order of the batches cannot change a bit. */
#include "space/stages.h"

#include "space/batch_stage.h"
#include "space/halo.h"

#include <stdatomic.h>

/* One member of the team. There may be fewer threads than there are shares of the mesh. */
typedef struct {
    const space *s;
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

/* Only the caller's own thread talks to other ranks. */
static bool talks(const member *me) {
    return me->seat.index == 0 && me->s->team.ranks > 1;
}

static void run_waiting(member *me, const batch_task *next) {
    if (me->has_waiting)
        me->finite &= dgpml_run_batch(me->s, me->sequence, me->waiting, next, me->scratch);
    if (talks(me) && ++me->tasks_run % TASKS_BETWEEN_POLLS == 0)
        me->s->team.keep_moving(me->s->team.context);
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
        dgpml_halo_send(me->s, trace_buffer(me->s, stage));
}

static void run_cuts(member *me, int stage) {
    const halo_plan *halo = &me->s->halo;
    if (halo->batch_count == 0)
        return;
    run_waiting(me, NULL);
    if (talks(me))
        dgpml_halo_receive(me->s, trace_buffer(me->s, stage));
    wait_for_team(me);
    const size_t index = (size_t)me->seat.index, team = (size_t)me->seat.team;
    for (size_t k = index * halo->batch_count / team; k < (index + 1) * halo->batch_count / team;
         k++)
        run_waiting(me, &(batch_task){halo->batches[k], stage});
}

/* Runs `depth` stages from `first`: the wavefront, then what it had to leave, stage by stage. The
 * traces of a stage travel between ranks while the batches that are on no cut take it. */
static void run_group(member *me, int first, int depth) {
    const space *s = me->s;
    const wavefront_plan *plan = &s->wavefront;
    send_traces(me, first);
    for (size_t k = plan->first_task[me->first_share]; k < plan->first_task[me->end_share]; k++)
        if (plan->tasks[k].stage < depth)
            run_waiting(me, &(batch_task){plan->tasks[k].batch, first + plan->tasks[k].stage});
    run_cuts(me, first);
    for (int m = 1; m < depth && (s->threads > 1 || s->team.ranks > 1); m++) {
        wait_for_team(me);
        send_traces(me, first + m);
        for (size_t b = s->first_batch[me->first_share]; b < s->first_batch[me->end_share]; b++)
            if (plan->stages_done[b] <= m && !s->batches[b].on_cut)
                run_waiting(me, &(batch_task){b, first + m});
        run_cuts(me, first + m);
    }
}

typedef struct {
    const space *s;
    const stage_sequence *sequence;
    atomic_bool overflowed;
} team_job;

static void run_member(const pool_member *seat, void *context) {
    team_job *job = context;
    const space *s = job->s;
    const stage_sequence *sequence = job->sequence;
    const int index = seat->index, team = seat->team;
    member me = {.s = s,
                 .sequence = sequence,
                 .seat = *seat,
                 .first_share = index * s->threads / team,
                 .end_share = (index + 1) * s->threads / team,
                 .scratch =
                     real_at(s->precision, s->scratch.data, (size_t)index * s->scratch_reals),
                 .finite = true};
    const state_buffer input = sequence->stages[0].from;
    if (input != STATE || !s->traces_match_state) {
        for (size_t b = s->first_batch[me.first_share]; b < s->first_batch[me.end_share]; b++)
            dgpml_prepare_batch(s, input, b);
        wait_for_team(&me);
    }
    const int groups = (sequence->count - 1) / s->wavefront.depth + 1;
    for (int group = 0; group < groups; group++) {
        if (group > 0)
            wait_for_team(&me);
        const int first = group * sequence->count / groups;
        run_group(&me, first, (group + 1) * sequence->count / groups - first);
    }
    run_waiting(&me, NULL);
    if (!me.finite)
        job->overflowed = true;
}

bool dgpml_run_stages(space *s, const stage_sequence *sequence) {
    team_job job = {s, sequence, false};
    dgpml_pool_run(s->pool, run_member, &job);
    uint64_t overflowed = job.overflowed;
    team_reduce(&s->team, REDUCE_MAX, 1, &overflowed);
    s->newest_traces = (s->newest_traces + sequence->count) % 2;
    s->traces_match_state = sequence->stages[sequence->count - 1].to == STATE;
    return !overflowed && (s->team.ranks <= 1 || !s->team.breakdown(s->team.context));
}
