/* Recursive bisection of a mesh, by cost. */
#include "space/partition.h"

#include "base/error.h"

#include <math.h>

/* The time that an element takes, beside an undamped one, if one axis is damped or more. */
static const double ONE_AXIS_COST = 1.4, MORE_AXES_COST = 1.7;

/* What a face on a cut adds to that. Batches run along x, so a cut across x touches the most. */
static const double FACE_COST[3] = {0.5, 0.35, 0.3};

/* A block and the ranks that share it. */
typedef struct {
    mesh_block block;
    int first_rank, ranks;
} territory;

static int larger(int a, int b) {
    return a > b ? a : b;
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

dgpml_status dgpml_partition_create(const dgpml_mesh *mesh, const dgpml_pml *pml, int ranks,
                                    partition *p) {
    *p = (partition){.mesh = mesh, .ranks = larger(ranks, 1)};
    if (ranks > block_elements(whole_block(mesh)))
        return FAIL(DGPML_ERR_ARGUMENT, "there are %d ranks for %.0f elements; use fewer ranks",
                    ranks, block_elements(whole_block(mesh)));
    for (int axis = 0; axis < mesh->dim; axis++) {
        const double *edge = mesh->edges[axis];
        int first = 0, end = mesh->elements[axis];
        while (first < end && dgpml_pml_depth(pml, mesh, 2 * axis, edge[first]) > 0)
            first++;
        while (first < end && dgpml_pml_depth(pml, mesh, 2 * axis + 1, edge[end]) > 0)
            end--;
        p->first_plain[axis] = first;
        p->end_plain[axis] = end;
    }
    return DGPML_OK;
}

damped_shares dgpml_partition_shares(const partition *p, mesh_block block) {
    damped_shares shares = {1, 0};
    for (int axis = 0; axis < p->mesh->dim; axis++) {
        const int first = larger(block.first[axis], p->first_plain[axis]);
        const int end = smaller(block.first[axis] + block.shape[axis], p->end_plain[axis]);
        const double plain = (double)larger(end - first, 0) / block.shape[axis];
        shares.one = shares.one * plain + shares.none * (1 - plain);
        shares.none *= plain;
    }
    return shares;
}

double dgpml_partition_cost(const partition *p, mesh_block block) {
    const damped_shares shares = dgpml_partition_shares(p, block);
    return block_elements(block) * (shares.none + ONE_AXIS_COST * shares.one +
                                    MORE_AXES_COST * (1 - shares.none - shares.one));
}

/* Cuts after `count` elements along `axis`, and shares the ranks out so that each has an element.
 * Returns the cost for a rank of the busier half. */
static double cut_at(const partition *p, territory whole, int axis, int count, territory *half) {
    half[0] = half[1] = whole;
    half[0].block.shape[axis] = count;
    half[1].block.first[axis] += count;
    half[1].block.shape[axis] -= count;
    const double low = dgpml_partition_cost(p, half[0].block),
                 high = dgpml_partition_cost(p, half[1].block);
    const double least = fmax(1, whole.ranks - block_elements(half[1].block));
    const double most = fmin(whole.ranks - 1, block_elements(half[0].block));
    half[0].ranks = (int)fmin(fmax(round(whole.ranks * low / (low + high)), least), most);
    half[1].first_rank += half[0].ranks;
    half[1].ranks -= half[0].ranks;
    const double faces = block_elements(whole.block) / whole.block.shape[axis];
    return fmax(low / half[0].ranks, high / half[1].ranks) +
           2 * FACE_COST[axis] * faces / whole.ranks;
}

/* The most elements along `axis`, but at least one, that cost no more than half the ranks' share.
 */
static int middle_of(const partition *p, territory whole, int axis) {
    const int half_of_ranks = whole.ranks / 2;
    const double share = dgpml_partition_cost(p, whole.block) * half_of_ranks / whole.ranks;
    int fits = 1;
    for (int above = whole.block.shape[axis] - 1; fits < above;) {
        whole.block.shape[axis] = fits + (above - fits + 1) / 2;
        if (dgpml_partition_cost(p, whole.block) <= share)
            fits = whole.block.shape[axis];
        else
            above = whole.block.shape[axis] - 1;
    }
    return fits;
}

static void bisect(const partition *p, territory whole, territory *half) {
    double best = INFINITY;
    int best_axis = 0, best_count = 1;
    for (int axis = 0; axis < p->mesh->dim; axis++) {
        const int middle = middle_of(p, whole, axis);
        for (int count = middle; count < smaller(middle + 2, whole.block.shape[axis]); count++) {
            const double cost = cut_at(p, whole, axis, count, half);
            if (cost < best) {
                best = cost;
                best_axis = axis;
                best_count = count;
            }
        }
    }
    cut_at(p, whole, best_axis, best_count, half);
}

mesh_block dgpml_partition_block(const partition *p, int rank) {
    territory at = {whole_block(p->mesh), 0, p->ranks};
    while (at.ranks > 1) {
        territory half[2];
        bisect(p, at, half);
        at = half[rank >= half[1].first_rank];
    }
    return at.block;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the bisection.
static void visit_territory(const partition *p, territory at, mesh_block region,
                            part_visitor *visit, void *context) {
    for (int axis = 0; axis < 3; axis++) {
        const int end = smaller(region.first[axis] + region.shape[axis],
                                at.block.first[axis] + at.block.shape[axis]);
        region.first[axis] = larger(region.first[axis], at.block.first[axis]);
        region.shape[axis] = end - region.first[axis];
        if (region.shape[axis] <= 0)
            return;
    }
    if (at.ranks == 1) {
        visit(at.first_rank, region, context);
        return;
    }
    territory half[2];
    bisect(p, at, half);
    for (int i = 0; i < 2; i++)
        visit_territory(p, half[i], region, visit, context);
}

void dgpml_partition_visit(const partition *p, mesh_block region, part_visitor *visit,
                           void *context) {
    visit_territory(p, (territory){whole_block(p->mesh), 0, p->ranks}, region, visit, context);
}
