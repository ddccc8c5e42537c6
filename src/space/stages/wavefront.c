/* Plans a wavefront. A batch may take its next stage as soon as its neighbours have caught up with
 * it. Doing so at once, while its data are still in cache, lets the stages follow each other
 * through the mesh a few rows apart. Whatever waits for another thread or rank is left for
 * afterwards. */
#include "space/stages/wavefront.h"

#include "space/layout/links.h"

#include <stdlib.h>

/* A thread's share of a mesh beyond this size does not stay in the cache that it shares. Deeper
 * wavefronts gain nothing, as their own rows then fall out of it. */
enum { CACHE_BYTES = 3 << 20, DEPTH = 6 };

dgpml_status dgpml_wavefront_create(const batch_layout *layout, int threads, size_t bytes,
                                    wavefront_plan *plan) {
    plan->depth = bytes / (size_t)threads > CACHE_BYTES ? DEPTH : 1;
    plan->orders = dgpml_allocate((size_t)threads, sizeof *plan->orders);
    plan->tasks = dgpml_allocate(layout->batch_count * (size_t)plan->depth, sizeof *plan->tasks);
    plan->stages_done = dgpml_allocate(layout->batch_count, 1);
    plan->on_border = dgpml_allocate(layout->batch_count, sizeof *plan->on_border);
    return plan->orders && plan->tasks && plan->stages_done && plan->on_border ? DGPML_OK
                                                                               : DGPML_ERR_MEMORY;
}

void dgpml_wavefront_destroy(wavefront_plan *plan) {
    free(plan->orders);
    free(plan->tasks);
    free(plan->stages_done);
    free(plan->on_border);
}

typedef struct {
    const batch_layout *layout;
    const wavefront_plan *plan;
    size_t first, end; /* the member's batches */
    member_order *order;
} planner;

static bool is_own(const planner *p, size_t b) {
    return b >= p->first && b < p->end;
}

static bool is_ready(const planner *p, size_t b) {
    const unsigned char *done = p->plan->stages_done;
    if (!is_own(p, b) || done[b] == 0 || done[b] == p->plan->depth || p->plan->on_border[b])
        return false;
    const kernel_batch *batch = &p->layout->batches[b].kernel;
    for (size_t k = count_links(batch); k--;)
        if (done[batch->links[k].batch] < done[b])
            return false;
    return true;
}

static void add_task(const planner *p, size_t b) {
    p->order->tasks[p->order->task_count++] = (batch_task){b, p->plan->stages_done[b]++};
}

/* Adds the first stage of b and all that this sets free. The list of tasks serves as the queue. */
static void start_batch(const planner *p, size_t b) {
    size_t next = p->order->task_count;
    for (add_task(p, b); p->plan->depth > 1 && next < p->order->task_count; next++) {
        const size_t advanced = p->order->tasks[next].batch;
        const kernel_batch *batch = &p->layout->batches[advanced].kernel;
        if (is_ready(p, advanced))
            add_task(p, advanced);
        for (size_t k = count_links(batch); k--;)
            if (is_ready(p, batch->links[k].batch))
                add_task(p, batch->links[k].batch);
    }
}

/* The batches on a cut between ranks have a turn of their own, which all members share. */
static void start_border(const planner *p, const batch_shares *shares) {
    size_t lowest = p->first, highest = p->first;
    for (size_t b = p->first; b < p->end; b++) {
        const element_batch *batch = &p->layout->batches[b];
        p->plan->stages_done[b] = 0;
        p->plan->on_border[b] = false;
        for (size_t k = batch->on_cut ? 0 : count_links(&batch->kernel); k--;) {
            const size_t other = batch->kernel.links[k].batch;
            p->plan->on_border[b] |= !is_own(p, other);
            lowest = other < lowest ? other : lowest;
            highest = other > highest ? other : highest;
        }
        if (p->plan->on_border[b])
            add_task(p, b);
    }
    p->order->border_count = p->order->task_count;
    while (shares->first_batch[p->order->first_neighbour] > lowest)
        p->order->first_neighbour--;
    while (p->end > p->first && shares->first_batch[p->order->last_neighbour + 1] <= highest)
        p->order->last_neighbour++;
}

const member_order *dgpml_wavefront_order(const wavefront_plan *plan, const batch_layout *layout,
                                          const batch_shares *shares, int member) {
    const planner p = {layout, plan, shares->first_batch[member], shares->first_batch[member + 1],
                       &plan->orders[member]};
    if (p.order->division == shares->division)
        return p.order;
    *p.order = (member_order){.division = shares->division,
                              .first_neighbour = member,
                              .last_neighbour = member,
                              .tasks = plan->tasks + p.first * (size_t)plan->depth};
    start_border(&p, shares);
    for (size_t b = p.first; b < p.end; b++)
        if (!plan->on_border[b] && !layout->batches[b].on_cut)
            start_batch(&p, b);
    return p.order;
}
