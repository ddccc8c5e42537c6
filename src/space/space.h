/* The discrete operator, put together from its parts. */
#ifndef DGPML_SPACE_SPACE_H
#define DGPML_SPACE_SPACE_H

#include "space/medium/media.h"
#include "space/stages/engine.h"

/* Each part points only to parts above it, so a space must not be moved or copied. */
typedef struct {
    rank_block block;
    medium_summary medium;
    batch_layout layout;
    halo_plan halo;
    field_store fields;
    stage_engine engine;
} space;

/* What the user described; nothing is NULL. */
typedef struct {
    const nodal_line *line;
    const dgpml_mesh *mesh;
    const dgpml_material *material;
    dgpml_pml pml;
    dgpml_solver_options options;
    transport team;
    partition blocks;
} problem_description;

/* Collective, up to a failure. Then `s` still has to be destroyed. */
dgpml_status dgpml_space_create(const problem_description *problem, space *s);
void dgpml_space_destroy(space *s);

/* For this rank's block. */
double dgpml_space_estimate_bytes(const problem_description *problem, bool varying);

#endif
