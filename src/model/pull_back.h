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
    size_t cells; /* along the vertical, in each element */
} pulled_material;

/* For the elements of `block`. On failure `pulled->mesh` still has to be destroyed. */
dgpml_status dgpml_pull_back(const dgpml_material *given, const dgpml_mesh *whole, mesh_block block,
                             int n, pulled_material *pulled);

/* Fills a window of `pulled->material`, as dgpml_window_fetch() would. */
dgpml_status dgpml_pull_back_fetch(const pulled_material *pulled, const grid_window *window);

#endif
