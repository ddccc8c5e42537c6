/* Plans a wavefront. A batch may take its next stage as soon as its neighbours have caught up with
 * it. Doing so at once, while its data are still in cache, lets the stages follow each other
 * through the mesh a few rows apart. Whatever waits for another thread or rank is left for
 * afterwards. */
#include "space/stages/wavefront.h"

#include "base/threads/pool.h"
#include "space/layout/links.h"

#include <stdlib.h>

/* A thread's share of a mesh beyond this size does not stay in the cache that it shares. Deeper
 * wavefronts gain nothing, as their own rows then fall out of it. */
enum { CACHE_BYTES = 3 << 20, DEPTH = 6 };

/* With less work than this in a stage, a thread waits at barriers longer than it computes. */
enum { LEAST_VECTORS_PER_THREAD = 2000 };

int dgpml_useful_threads(const batch_layout *layout, int asked) {
    size_t useful = layout->batch_count;
    if (asked == 0) {
        asked = dgpml_default_threads();
        const size_t busy = layout->batch_count * layout->block->nodes / LEAST_VECTORS_PER_THREAD;
        useful = busy < 1 ? 1 : busy < useful ? busy : useful;
    }
    return (size_t)asked < useful ? asked : (int)useful;
}

/* The batches on a cut have a turn of their own, which all threads share. */
static double batch_cost(const element_batch *batch) {
    return batch->on_cut ? 0 : batch->fields + 0.5 * batch->kernel.kind.varying;
}

static void share_out(const batch_layout *layout, wavefront_plan *plan) {
    double total = 0, done = 0;
    for (size_t b = 0; b < layout->batch_count; b++)
        total += batch_cost(&layout->batches[b]);
    size_t b = 0;
    for (int thread = 0; thread < plan->threads; thread++) {
        plan->first_batch[thread] = b;
        while (b < layout->batch_count && done < total * (thread + 1) / plan->threads)
            done += batch_cost(&layout->batches[b++]);
    }
    plan->first_batch[plan->threads] = layout->batch_count;
}

typedef struct {
    const batch_layout *layout;
    wavefront_plan *plan;
    size_t first, end; /* the thread's batches */
    size_t count;      /* of the tasks so far */
} planner;

static bool is_ready(const planner *p, size_t b) {
    const unsigned char *done = p->plan->stages_done;
    if (b < p->first || b >= p->end || done[b] == 0 || done[b] == p->plan->depth)
        return false;
    const kernel_batch *batch = &p->layout->batches[b].kernel;
    for (size_t k = count_links(batch); k--;) {
        const size_t other = linked_batch(p->layout, batch->links[k]);
        if (other < p->first || other >= p->end || done[other] < done[b])
            return false;
    }
    return true;
}

static void add_task(planner *p, size_t b) {
    p->plan->tasks[p->count++] = (batch_task){b, p->plan->stages_done[b]++};
}

/* Adds the first stage of b and all that this sets free. The list of tasks serves as the queue. */
static void start_batch(planner *p, size_t b) {
    size_t next = p->count;
    for (add_task(p, b); next < p->count; next++) {
        const size_t advanced = p->plan->tasks[next].batch;
        const kernel_batch *batch = &p->layout->batches[advanced].kernel;
        if (is_ready(p, advanced))
            add_task(p, advanced);
        for (size_t k = count_links(batch); k--;)
            if (is_ready(p, linked_batch(p->layout, batch->links[k])))
                add_task(p, linked_batch(p->layout, batch->links[k]));
    }
}

dgpml_status dgpml_wavefront_create(const batch_layout *layout, int threads, size_t bytes,
                                    wavefront_plan *plan) {
    plan->threads = threads;
    plan->first_batch = dgpml_allocate((size_t)threads + 1, sizeof *plan->first_batch);
    plan->depth = bytes / (size_t)plan->threads > CACHE_BYTES ? DEPTH : 1;
    plan->tasks = dgpml_allocate(layout->batch_count * (size_t)plan->depth, sizeof *plan->tasks);
    plan->first_task = dgpml_allocate((size_t)plan->threads + 1, sizeof *plan->first_task);
    plan->stages_done = dgpml_allocate(layout->batch_count, 1);
    if (!plan->first_batch || !plan->tasks || !plan->first_task || !plan->stages_done)
        return DGPML_ERR_MEMORY;
    share_out(layout, plan);
    planner p = {.layout = layout, .plan = plan};
    for (int thread = 0; thread < plan->threads; thread++) {
        p.first = plan->first_batch[thread];
        p.end = plan->first_batch[thread + 1];
        for (size_t b = p.first; b < p.end; b++)
            if (!layout->batches[b].on_cut)
                start_batch(&p, b);
        plan->first_task[thread + 1] = p.count;
    }
    return DGPML_OK;
}

void dgpml_wavefront_destroy(wavefront_plan *plan) {
    free(plan->first_batch);
    free(plan->tasks);
    free(plan->first_task);
    free(plan->stages_done);
}
