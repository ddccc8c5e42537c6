/* Lays out the states of walls so that a stage runs through them in order. */
#include "space/layout/wall_store.h"

#include <stdlib.h>
#include <string.h>

static bool changes(const wall_change *change, int side, size_t k) {
    return has_side(change->sides, side) && (!change->where || change->where[side][k] != 0);
}

/* Gives each point its wall, of which the new one is the last. `sides_of` has room for them all. */
static void assign_walls(const batch_layout *layout, const wall_store *old,
                         const wall_change *change, wall_store *store, uint64_t *sides_of) {
    const int added = change->wall && change->wall->branches ? old->wall_count + 1 : 0;
    for (int side = 0; side < MAX_SIDES; side++) {
        const size_t first = store->first_point[side];
        for (size_t i = first; i < store->first_point[side + 1]; i++) {
            const int wall = changes(change, side, i - first) ? added
                             : old->points                    ? old->points[i].wall
                                                              : 0;
            store->points[i].wall = wall;
            sides_of[wall * MAX_SIDES + side] = 1;
        }
    }
    team_reduce(&layout->block->team, REDUCE_MAX, (size_t)(old->wall_count + 2) * MAX_SIDES,
                sides_of);
}

/* Keeps the walls that some rank uses. `sides_of` is used up. */
static void keep_used_walls(const wall_store *old, const wall_change *change, wall_store *store,
                            uint64_t *sides_of) {
    uint64_t *renumbered = sides_of;
    renumbered[0] = 0;
    for (int wall = 1; wall <= old->wall_count + 1; wall++) {
        unsigned sides = 0;
        for (int side = 0; side < MAX_SIDES; side++)
            sides |= (unsigned)sides_of[wall * MAX_SIDES + side] << side;
        const wall_admittance *kept =
            wall <= old->wall_count ? old->walls + wall - 1 : change->wall;
        if (sides && kept)
            store->walls[store->wall_count++] = *kept;
        store->sides |= sides;
        renumbered[wall] = (uint64_t)store->wall_count;
    }
    for (wall_point *p = store->points; p < store->points + wall_point_count(store); p++) {
        p->wall = (int)renumbered[p->wall];
        p->states = p->wall ? states_of(&store->walls[p->wall - 1]) : 0;
        store->size += (size_t)p->states;
    }
}

/* The points of each lane on a side of batch b, or NULL. Returns whether there are any. */
static bool find_faces(const batch_layout *layout, const wall_store *store, size_t b, int side,
                       wall_point **faces) {
    const rank_block *block = layout->block;
    if (!has_side(store->sides, side) || !layout->batches[b].kernel.reflection[side])
        return false;
    for (size_t lane = 0; lane < (size_t)layout->batches[b].used_lanes; lane++) {
        const size_t element = layout->element_in[b * layout->lanes + lane];
        if (dgpml_on_boundary(block, element, side))
            faces[lane] = store->points + store->first_point[side] +
                          dgpml_side_index(block, side, element) * block->points;
    }
    return true;
}

/* Fills a patch with the points that have `wall`. */
static void gather_patch(const batch_layout *layout, wall_point *const *faces, int wall,
                         wall_patch *patch) {
    const size_t lanes = layout->lanes;
    for (size_t place = 0; place < layout->block->points * lanes; place++)
        if (faces[place % lanes] && faces[place % lanes][place / lanes].wall == wall)
            patch->places[patch->count++] = (uint32_t)place;
    for (size_t i = 0; i < patch->count; i++) {
        wall_point *p = &faces[patch->places[i] % lanes][patch->places[i] / lanes];
        p->offset = patch->offset + i;
        p->stride = patch->count;
    }
}

static dgpml_status list_patches(const batch_layout *layout, wall_store *store) {
    size_t count = 0, capacity = 0, offset = 0;
    uint32_t *places = store->places;
    for (size_t b = 0; b < layout->batch_count; store->first_patch[++b] = count) {
        for (int side = 0; side < MAX_SIDES; side++) {
            wall_point *faces[MAX_LANES] = {0};
            if (!find_faces(layout, store, b, side, faces))
                continue;
            for (int wall = 1; wall <= store->wall_count; wall++) {
                wall_patch patch = {store->walls + wall - 1, side, 0, offset, places};
                gather_patch(layout, faces, wall, &patch);
                if (patch.count == 0)
                    continue;
                wall_patch *all = dgpml_grow(store->patches, &capacity, count + 1, sizeof *all);
                if (!all)
                    return DGPML_ERR_MEMORY;
                store->patches = all;
                all[count++] = patch;
                places += patch.count;
                offset += patch.count * (size_t)states_of(patch.wall);
            }
        }
    }
    return DGPML_OK;
}

static void keep_states(const wall_store *old, const wall_change *change, wall_store *store) {
    for (int side = 0; old->points && side < MAX_SIDES; side++) {
        for (size_t i = store->first_point[side]; i < store->first_point[side + 1]; i++) {
            const wall_point from = old->points[i], to = store->points[i];
            if (!changes(change, side, i - store->first_point[side]))
                for (size_t k = 0; k < (size_t)to.states; k++)
                    store->state[0][to.offset + k * to.stride] =
                        old->state[0][from.offset + k * from.stride];
        }
    }
}

static dgpml_status lay_out(const batch_layout *layout, wall_store *store) {
    TRY(dgpml_check_memory("the walls", 2.0 * sizeof(double) * (double)store->size));
    store->first_patch = dgpml_allocate(layout->batch_count + 1, sizeof *store->first_patch);
    store->places = dgpml_allocate(wall_point_count(store), sizeof *store->places);
    for (int i = 0; i < 2; i++)
        store->state[i] = dgpml_allocate(store->size, sizeof(double));
    if (!store->first_patch || !store->places || !store->state[0] || !store->state[1])
        return DGPML_ERR_MEMORY;
    return list_patches(layout, store);
}

dgpml_status dgpml_wall_store_create(const batch_layout *layout, const wall_store *old,
                                     const wall_change *change, wall_store *store) {
    const rank_block *block = layout->block;
    *store = (wall_store){0};
    for (int side = 0; side < MAX_SIDES; side++)
        store->first_point[side + 1] =
            store->first_point[side] + dgpml_side_elements(block, side) * block->points;
    store->points = dgpml_allocate(wall_point_count(store), sizeof *store->points);
    store->walls = dgpml_allocate((size_t)old->wall_count + 1, sizeof *store->walls);
    uint64_t *sides_of = dgpml_allocate((size_t)old->wall_count + 2, MAX_SIDES * sizeof *sides_of);
    dgpml_status status =
        agree(&block->team, store->points && store->walls && sides_of ? DGPML_OK : DGPML_ERR_MEMORY,
              THIS_CALL);
    if (status == DGPML_OK) {
        assign_walls(layout, old, change, store, sides_of);
        keep_used_walls(old, change, store, sides_of);
        status = agree(&block->team, lay_out(layout, store), THIS_CALL);
    }
    free(sides_of);
    if (status == DGPML_OK && store->sides)
        keep_states(old, change, store);
    else
        dgpml_wall_store_destroy(store);
    return status;
}

void dgpml_wall_store_destroy(wall_store *store) {
    free(store->walls);
    free(store->points);
    free(store->first_patch);
    free(store->patches);
    free(store->places);
    free(store->state[0]);
    free(store->state[1]);
    *store = (wall_store){0};
}

size_t dgpml_wall_store_bytes(const batch_layout *layout, const wall_store *store) {
    if (!store->sides)
        return 0;
    return wall_point_count(store) * (sizeof *store->points + sizeof *store->places) +
           layout->batch_count * sizeof *store->first_patch +
           store->first_patch[layout->batch_count] * sizeof *store->patches +
           2 * store->size * sizeof(double);
}
