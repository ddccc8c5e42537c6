/* The fingerprint of a set-up. Checkpoints hold it, so its terms and their order may never change.
 */
#include "solver/checkpoint/fingerprint.h"

#include "model/wavelet.h"
#include "space/fields/walls.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct {
    uint64_t fact[EXACT_FACTS];
    digest part[DIGESTS];
} fingerprint;

static const char *const FACT_NAMES[EXACT_FACTS] = {"dimension",
                                                    "degree",
                                                    "family of nodes",
                                                    "number of elements along x",
                                                    "number of elements along y",
                                                    "number of elements along z",
                                                    "set of periodic axes",
                                                    "number of sources",
                                                    "number of receivers"};

static const char *const PART_NAMES[DIGESTS] = {"mesh",
                                                "material",
                                                "layers",
                                                "walls",
                                                "positions of the sources",
                                                "wavelets or amplitudes of the sources",
                                                "positions or fields of the receivers",
                                                "sampling of the receivers"};

static digest digest_mesh(const dgpml_mesh *mesh) {
    digest d = {0};
    for (int axis = 0; axis < mesh->dim; axis++)
        for (int i = 0; i <= mesh->elements[axis]; i++)
            digest_add_signed(&d, 3 * (uint64_t)i + (uint64_t)axis, mesh->edges[axis][i],
                              mesh_extent(mesh, axis));
    const mesh_surfaces *all = mesh->surfaces;
    for (int k = 0; all && k < all->count; k++) {
        const size_t count = all->nodes[0] * all->nodes[1];
        const uint64_t first = ((uint64_t)1 << 32) + (uint64_t)all->surface[k].face * (count + 1);
        digest_add_signed(&d, first + count, 1, 1);
        for (size_t i = 0; all->surface[k].shifts && i < count; i++)
            digest_add_signed(&d, first + i, all->surface[k].shifts[i],
                              mesh_extent(mesh, vertical_of(mesh)));
    }
    return d;
}

static digest digest_layers(const rank_block *block, const laid_layers *layers) {
    digest d = {0};
    uint64_t place = 0;
    digest_add(&d, place++, 1 + layers->omega);
    for (int axis = 0; axis < block->dim; axis++) {
        const size_t count = (size_t)block->whole->elements[axis] * (size_t)block->line.n;
        double strongest = DBL_MIN;
        for (size_t i = 0; i < count; i++)
            strongest = fmax(strongest, layers->along[axis][i].damping);
        for (size_t i = 0; i < count; i++) {
            digest_add(&d, place++, strongest + layers->along[axis][i].damping);
            digest_add(&d, place++, layers->along[axis][i].squeeze);
            if (layers->extended) {
                digest_add(&d, place++, strongest + layers->along[axis][i].shift);
                digest_add(&d, place++, strongest + layers->along[axis][i].sponge);
            }
        }
    }
    return d;
}

/* Adds nothing for a point whose wall has no states. */
static void digest_branches(const wall_store *walls, int side, size_t k, uint64_t point,
                            digest *d) {
    const int wall = walls->sides ? walls->points[walls->first_point[side] + k].wall : 0;
    uint64_t place = ((uint64_t)1 << 62) + point * 3 * MAX_BRANCHES;
    for (int i = 0; wall && i < walls->walls[wall - 1].branches; i++) {
        const wall_branch b = walls->walls[wall - 1].branch[i];
        digest_add(d, place++, b.gain > 0 ? b.gain : -b.gain * 0x1p100);
        digest_add(d, place++, b.damping);
        digest_add(d, place++, b.damping + b.resonance);
    }
}

static digest digest_walls(const batch_layout *layout, const wall_store *walls) {
    const rank_block *block = layout->block;
    digest d = {0};
    for (int side = 0; side < 2 * block->dim; side++) {
        for (size_t i = 0; i < dgpml_side_elements(block, side); i++) {
            const size_t element = dgpml_side_element(block, side, i);
            const uint64_t face = whole_number_of(block, element) * MAX_SIDES + (uint64_t)side;
            for (size_t point = 0; point < block->points;
                 point++) /* as single precision holds it */
                digest_add(&d, face * block->points + point,
                           2 + (double)(float)dgpml_reflection_at(layout, element, side, point));
            for (size_t point = 0; point < block->points; point++)
                digest_branches(walls, side, i * block->points + point,
                                face * block->points + point, &d);
        }
    }
    return d;
}

static digest digest_signals(const source_list *sources) {
    digest d = {0};
    for (size_t i = 0; i < sources->points.points; i++) {
        dgpml_wavelet_digest(sources->source[i].wavelet, i, &d);
        digest_add_signed(&d, 4 * i + 3, sources->source[i].amplitude, 0);
    }
    return d;
}

static digest digest_sampling(const recorder *r, const peak_maps *maps) {
    digest d = {0};
    for (size_t i = 0; i < r->count; i++) {
        digest_add(&d, 2 * i, r->recordings[i].interval);
        digest_add(&d, 2 * i + 1, (double)r->recordings[i].receivers);
    }
    for (uint64_t axis = 0; maps && axis < 3; axis++) {
        digest_add(&d, 2 * (r->count + axis), maps->grid.interval);
        digest_add(&d, 2 * (r->count + axis) + 1, (double)maps->grid.shape[axis]);
    }
    return d;
}

static fingerprint fingerprint_of(const dgpml_solver *solver) {
    const space *s = &solver->space;
    const dgpml_mesh *mesh = s->block.whole;
    const digest walls = digest_walls(&s->layout, &s->fields.walls);
    uint64_t shared[] = {s->medium.material_digest.sum, s->medium.material_digest.terms, walls.sum,
                         walls.terms};
    team_reduce(&s->block.team, REDUCE_SUM, 4, shared);
    return (fingerprint){{(uint64_t)s->block.dim, (uint64_t)s->block.line.n - 1,
                          line_identity(&s->block.line), (uint64_t)mesh->elements[0],
                          (uint64_t)mesh->elements[1], (uint64_t)mesh->elements[2],
                          mesh->periodic[0] + 2U * mesh->periodic[1] + 4U * mesh->periodic[2],
                          solver->sources.points.points, solver->recorder.points.points},
                         {digest_mesh(mesh),
                          {shared[0], shared[1]},
                          digest_layers(&s->block, &s->medium.layers),
                          {shared[2], shared[3]},
                          solver->sources.points.places,
                          digest_signals(&solver->sources),
                          solver->recorder.points.places,
                          digest_sampling(&solver->recorder, solver->maps)}};
}

void dgpml_fingerprint_take(const dgpml_solver *solver, uint64_t *words) {
    const fingerprint ours = fingerprint_of(solver);
    memcpy(words, ours.fact, sizeof ours.fact);
    for (int i = 0; i < DIGESTS; i++)
        words[EXACT_FACTS + i] = ours.part[i].sum;
}

dgpml_status dgpml_fingerprint_check(const dgpml_solver *solver, const uint64_t *words) {
    const fingerprint ours = fingerprint_of(solver);
    for (int i = 0; i < EXACT_FACTS; i++)
        if (words[i] != ours.fact[i])
            return FAIL(DGPML_ERR_ARGUMENT,
                        "the checkpoint is from another set-up: its %s is %" PRIu64
                        ", the solver's %" PRIu64,
                        FACT_NAMES[i], words[i], ours.fact[i]);
    for (int i = 0; i < DIGESTS; i++)
        if (!digest_matches(ours.part[i], words[EXACT_FACTS + i]))
            return FAIL(DGPML_ERR_ARGUMENT,
                        "the checkpoint is from another set-up: it differs in the %s",
                        PART_NAMES[i]);
    return DGPML_OK;
}
