/* From a gridded material to the nodes of an element. */
#ifndef DGPML_MODEL_GRID_SAMPLING_H
#define DGPML_MODEL_GRID_SAMPLING_H

#include "model/material.h"

typedef struct {
    size_t first, last;
} sample_range;

/* The samples along `axis` that an element from `lower` to `upper` sees. */
sample_range dgpml_grid_reach(const dgpml_grid *grid, int axis, double lower, double upper);

/* `window` holds those samples. `work` has n doubles for each of them along each axis. */
void dgpml_grid_sample(const dgpml_material *material, const grid_window *window,
                       const nodal_line *line, const element_box *box, double *work, medium *nodes);

#endif
