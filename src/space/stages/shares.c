/* The shares of the batches. */
#include "space/stages/shares.h"

#include "base/threads/pool.h"

#include <stdlib.h>

/* With less work than this in a stage, a thread waits for others longer than it computes. */
enum { LEAST_VECTORS_PER_THREAD = 700 };

/* The cuts move by this part of what the latest run suggests, which evens out its noise. */
static const double RELAXATION = 0.3;

int dgpml_useful_threads(const batch_layout *layout, int asked) {
    size_t useful = layout->batch_count;
    if (asked == 0) {
        asked = dgpml_default_threads();
        const size_t busy = layout->batch_count * layout->block->nodes / LEAST_VECTORS_PER_THREAD;
        useful = busy < 1 ? 1 : busy < useful ? busy : useful;
    }
    return (size_t)asked < useful ? asked : (int)useful;
}

dgpml_status dgpml_shares_create(const batch_layout *layout, int threads, batch_shares *shares) {
    const size_t ends = (size_t)threads + 1;
    shares->first_batch = dgpml_allocate(ends, sizeof *shares->first_batch);
    shares->busy = dgpml_allocate(3 * ends + layout->batch_count + 1, sizeof *shares->busy);
    if (!shares->first_batch || !shares->busy)
        return DGPML_ERR_MEMORY;
    shares->cuts = shares->busy + ends;
    shares->cost_before = shares->cuts + 2 * ends;
    for (size_t b = 0; b < layout->batch_count; b++) {
        const element_batch *batch = &layout->batches[b];
        const double cost = batch->on_cut ? 0.01
                                          : (batch->fields + 0.5 * batch->kernel.kind.varying) *
                                                (batch->kernel.kind.bent ? 1.4 : 1);
        shares->cost_before[b + 1] = shares->cost_before[b] + cost;
    }
    return DGPML_OK;
}

void dgpml_shares_destroy(batch_shares *shares) {
    free(shares->first_batch);
    free(shares->busy);
}

/* Takes each member's time to be spread evenly over the cost of its share. */
static void move_cuts(const batch_shares *shares) {
    const int team = shares->team;
    double *cuts = shares->cuts, *even = cuts + team + 1, total = 0, before = 0;
    for (int member = 0; member < team; member++)
        total += shares->busy[member];
    if (!(total > 0))
        return;
    for (int cut = 1, member = 0; cut < team; cut++) {
        const double due = total * cut / team;
        while (member + 1 < team && before + shares->busy[member] <= due)
            before += shares->busy[member++];
        const double part = shares->busy[member] > 0 ? (due - before) / shares->busy[member] : 0;
        even[cut] = cuts[member] + part * (cuts[member + 1] - cuts[member]);
    }
    for (int cut = 1; cut < team; cut++)
        cuts[cut] += RELAXATION * (even[cut] - cuts[cut]);
}

/* The batch whose start is nearest to `cost`, sought from `b`. */
static size_t batch_at(const double *cost_before, size_t batch_count, double cost, size_t b) {
    while (b < batch_count && cost_before[b] + cost_before[b + 1] < 2 * cost)
        b++;
    while (b > 0 && cost_before[b - 1] + cost_before[b] >= 2 * cost)
        b--;
    return b;
}

void dgpml_shares_divide(batch_shares *shares, size_t batch_count, int team) {
    bool changed = team != shares->team;
    for (int cut = 0; changed && cut <= team; cut++)
        shares->cuts[cut] = shares->cost_before[batch_count] * cut / team;
    if (!changed)
        move_cuts(shares);
    shares->team = team;
    for (int cut = 1; cut <= team; cut++) {
        const size_t b =
            batch_at(shares->cost_before, batch_count, shares->cuts[cut], shares->first_batch[cut]);
        changed |= b != shares->first_batch[cut];
        shares->first_batch[cut] = b;
    }
    shares->division += changed;
}
