/* Plans a wavefront. A batch may take its next stage as soon as its neighbours have caught up with
 * it. Doing so at once, while its data are still in cache, lets the stages follow each other
 * through the mesh a few rows apart. Whatever waits for another thread or rank is left for
 * afterwards. */
#include "space/schedule.h"

/* A thread's share of a mesh beyond this size does not stay in the cache that it shares. Deeper
 * wavefronts gain nothing, as their own rows then fall out of it. */
enum { CACHE_BYTES = 3 << 20, DEPTH = 6 };

typedef struct {
    space *s;
    size_t first, end; /* the thread's batches */
    size_t count;      /* of the tasks so far */
} planner;

static bool is_ready(const planner *p, size_t b) {
    const unsigned char *done = p->s->wavefront.stages_done;
    if (b < p->first || b >= p->end || done[b] == 0 || done[b] == p->s->wavefront.depth)
        return false;
    const kernel_batch *batch = &p->s->batches[b].kernel;
    for (size_t k = count_links(batch); k--;) {
        const size_t other = linked_batch(p->s, batch->links[k]);
        if (other < p->first || other >= p->end || done[other] < done[b])
            return false;
    }
    return true;
}

static void add_task(planner *p, size_t b) {
    p->s->wavefront.tasks[p->count++] = (batch_task){b, p->s->wavefront.stages_done[b]++};
}

/* Adds the first stage of b and all that this sets free. The list of tasks serves as the queue. */
static void start_batch(planner *p, size_t b) {
    size_t next = p->count;
    for (add_task(p, b); next < p->count; next++) {
        const size_t advanced = p->s->wavefront.tasks[next].batch;
        const kernel_batch *batch = &p->s->batches[advanced].kernel;
        if (is_ready(p, advanced))
            add_task(p, advanced);
        for (size_t k = count_links(batch); k--;)
            if (is_ready(p, linked_batch(p->s, batch->links[k])))
                add_task(p, linked_batch(p->s, batch->links[k]));
    }
}

dgpml_status dgpml_schedule_wavefront(space *s) {
    wavefront_plan *plan = &s->wavefront;
    plan->depth = dgpml_space_bytes(s) / (size_t)s->threads > CACHE_BYTES ? DEPTH : 1;
    plan->tasks = dgpml_allocate(s->batch_count * (size_t)plan->depth, sizeof *plan->tasks);
    plan->first_task = dgpml_allocate((size_t)s->threads + 1, sizeof *plan->first_task);
    plan->stages_done = dgpml_allocate(s->batch_count, 1);
    if (!plan->tasks || !plan->first_task || !plan->stages_done)
        return DGPML_ERR_MEMORY;
    planner p = {.s = s};
    for (int thread = 0; thread < s->threads; thread++) {
        p.first = s->first_batch[thread];
        p.end = s->first_batch[thread + 1];
        for (size_t b = p.first; b < p.end; b++)
            if (!s->batches[b].on_cut)
                start_batch(&p, b);
        plan->first_task[thread + 1] = p.count;
    }
    return DGPML_OK;
}
