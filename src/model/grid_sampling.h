/* From a gridded material to the nodes of an element. */
#ifndef DGPML_MODEL_GRID_SAMPLING_H
#define DGPML_MODEL_GRID_SAMPLING_H

#include "model/material.h"

typedef struct {
    size_t first, last;
} sample_range;

/* The samples along `axis` that an element from `lower` to `upper` sees. */
sample_range dgpml_grid_reach(const dgpml_grid *grid, int axis, double lower, double upper);

/* The samples of one axis that an element sees, and their weights at its nodes. */
typedef struct {
    int n;
    size_t first, count;
    double *weight; /* [count][n] */
} grid_stencil;

/* By any rule but DGPML_SAMPLE_EFFECTIVE. The weights go to `work`. */
grid_stencil dgpml_grid_stencil(const dgpml_grid *grid, dgpml_sampling rule, const nodal_line *line,
                                const element_box *box, int axis, double *work);

/* Where the samples that an element sees lie in a window, with x fastest. */
typedef struct {
    size_t samples, corner, count[3];
    const size_t *stride;
} sample_walk;

sample_walk dgpml_grid_walk(const dgpml_grid *grid, const grid_window *window,
                            const element_box *box);

static inline size_t walk_offset(const sample_walk *walk, size_t sample) {
    const size_t row = sample / walk->count[0];
    return walk->corner + sample % walk->count[0] * walk->stride[0] +
           row % walk->count[1] * walk->stride[1] + row / walk->count[1] * walk->stride[2];
}

/* For acoustics. `window` holds the samples that the element sees. `work` has n doubles for each of
 * them along each axis. */
void dgpml_grid_sample(const dgpml_material *material, const grid_window *window,
                       const nodal_line *line, const element_box *box, double *work, medium *nodes);

#endif
