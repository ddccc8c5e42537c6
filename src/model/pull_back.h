/* A gridded material as the moved elements of a bent mesh see it: on a grid that follows them. */
#ifndef DGPML_MODEL_PULL_BACK_H
#define DGPML_MODEL_PULL_BACK_H

#include "model/material.h"
#include "model/surfaces.h"

/* In `mesh` and `material` the vertical coordinate counts the elements of the whole mesh. */
typedef struct {
    const dgpml_material *given;
    const dgpml_mesh *whole;
    dgpml_mesh *mesh;
    dgpml_material material;
    size_t cells;       /* along the vertical, in each element */
    grid_window source; /* of `given`: what the last window was made of */
} pulled_material;

/* For the elements of `block`. On failure `pulled->mesh` still has to be destroyed. */
dgpml_status dgpml_pull_back(const dgpml_material *given, const dgpml_mesh *whole, mesh_block block,
                             int n, pulled_material *pulled);

/* Fills a window of `pulled->material`, as dgpml_window_fetch() would. Its `source` has to be
 * released. */
dgpml_status dgpml_pull_back_fetch(pulled_material *pulled, const grid_window *window);
void dgpml_pull_back_release(pulled_material *pulled);

/* A column between two surfaces, in spacings of the given grid, whose sample k fills k to k + 1. */
typedef struct {
    const mesh_surface *surface;
    double from, to;
    size_t first, last; /* the samples that it may take */
} pulled_stratum;

/* The samples of one cell, and the ends of the cell. */
typedef struct {
    double from, to;
    size_t first, last;
} pulled_cell;

/* The stratum of one cell in the column at `index`, which becomes that of the given grid's column.
 */
pulled_stratum dgpml_pull_back_column(const pulled_material *pulled, size_t cell, size_t *index);
pulled_cell dgpml_pull_back_cell(const pulled_material *pulled, const pulled_stratum *in,
                                 size_t index);

static inline double share_of_cell(pulled_cell c, size_t sample) {
    return ((sample == c.last ? c.to : (double)sample + 1) -
            (sample == c.first ? c.from : (double)sample)) /
           (c.to - c.from);
}

#endif
