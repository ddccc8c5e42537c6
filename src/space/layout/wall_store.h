/* The walls that have states: where they lie, and where their states are kept. */
#ifndef DGPML_SPACE_LAYOUT_WALL_STORE_H
#define DGPML_SPACE_LAYOUT_WALL_STORE_H

#include "model/wall/admittance.h"
#include "space/layout/batches.h"

/* A point of the boundary. Its states start at `offset`, and follow `stride` apart. */
typedef struct {
    int wall; /* counts from 1; 0 is none */
    int states;
    size_t offset, stride;
} wall_point;

/* The points of one side of one batch that have the same wall. Their states are [state][point]. */
typedef struct {
    const wall_admittance *wall;
    int side;
    size_t count, offset;
    uint32_t *places; /* among the reals of the side's traces */
} wall_patch;

/* All zero without such walls. */
typedef struct {
    /* These are the same on all ranks. */
    unsigned sides;
    int wall_count;
    wall_admittance *walls;

    size_t first_point[MAX_SIDES + 1];
    wall_point *points;  /* side by side, element by element */
    size_t *first_patch; /* of each batch, and their end */
    wall_patch *patches;
    uint32_t *places;

    /* STATE and WORK. They are doubles in the host's unit of pressure, and so need no scaling. */
    size_t size;
    double *state[2];
} wall_store;

static inline size_t wall_point_count(const wall_store *store) {
    return store->first_point[MAX_SIDES];
}

/* What is to change on some sides. */
typedef struct {
    unsigned sides;
    double *const *where;        /* [side][point] is 0 where a point stays as it is; may be NULL */
    const wall_admittance *wall; /* NULL takes walls away */
} wall_change;

/* Collective. Makes a store from `old`, whose other points keep their state. */
dgpml_status dgpml_wall_store_create(const batch_layout *layout, const wall_store *old,
                                     const wall_change *change, wall_store *store);
void dgpml_wall_store_destroy(wall_store *store);

size_t dgpml_wall_store_bytes(const batch_layout *layout, const wall_store *store);

#endif
