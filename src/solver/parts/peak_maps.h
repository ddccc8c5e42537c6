/* The peak and the RMS of the pressure over a run, on a regular grid. */
#ifndef DGPML_SOLVER_PARTS_PEAK_MAPS_H
#define DGPML_SOLVER_PARTS_PEAK_MAPS_H

#include "base/threads/pool.h"
#include "space/fields/fields.h"

/* Samples lie at their index times the spacing, and those from `first` to before `end` are mapped.
 * Frames are taken at multiples of `interval` from t = 0, of which `intervals` make the run. */
typedef struct {
    size_t shape[3], first[3], end[3];
    double spacing[3];
    double interval;
    size_t intervals;
} map_grid;

/* A peak between frames is that of the polynomial through so many. */
enum { MAP_FRAMES = 7 };

/* The arrays of values. The frames take turns in theirs. */
enum { MAP_PEAK = MAP_FRAMES, MAP_SQUARES, MAP_ARRAYS };

typedef struct {
    map_grid grid;
    double step;               /* the longest that meets the frames */
    size_t first[3], count[3]; /* this rank's samples, with the last axis fastest */
    size_t samples;
    size_t *starts[3];  /* of each of the block's elements along an axis among those, and the end */
    double *weights[3]; /* [node][sample], with room for the samples of all ranks */
    size_t frames;      /* that have been taken */
    double *values;     /* [MAP_ARRAYS][samples] */
} peak_maps;

/* The mesh is not bent. */
dgpml_status dgpml_maps_create(const rank_block *block, const map_grid *grid, peak_maps **out);
void dgpml_maps_destroy(peak_maps *maps);

/* Swaps what two maps on one grid have gathered. */
void dgpml_maps_exchange(peak_maps *a, peak_maps *b);

/* Starts anew at t = 0, and takes the next frame if it is due. `maps` may be NULL. */
void dgpml_maps_follow(peak_maps *maps, const field_store *fields, thread_pool *pool, double t);

static inline size_t map_row_size(const peak_maps *maps) {
    return maps->grid.shape[1] * maps->grid.shape[2];
}

/* Copies this rank's part of the row with the first index `index`, from an array of its samples or
 * back. The rest of the row becomes 0. */
void dgpml_maps_to_row(const peak_maps *maps, const double *own, size_t index, double *row);
void dgpml_maps_from_row(const peak_maps *maps, const double *row, size_t index, double *own);

/* Gives this rank's peaks and then its RMS, once all frames are taken. */
void dgpml_maps_finish(const peak_maps *maps, double *own);

#endif
