/* Walks over the elements of a mesh, in order, and gives a material's values at their nodes. */
#ifndef DGPML_MODEL_SAMPLER_H
#define DGPML_MODEL_SAMPLER_H

#include "model/effective.h"

typedef struct {
    const dgpml_material *material;
    const nodal_line *line;
    const dgpml_mesh *mesh;
    double *work;
    effective_sampler *effective; /* for that rule, which needs no `work` */
    grid_window window;
    int window_end; /* the first layer of elements along the last axis that it does not cover */
} material_sampler;

/* On failure `sampler` still has to be closed. */
dgpml_status dgpml_sampler_open(const dgpml_material *material, const nodal_line *line,
                                const dgpml_mesh *mesh, material_sampler *sampler);
void dgpml_sampler_close(material_sampler *sampler);

/* Fills `nodes` for one element, or only its first entry if `varying` comes back false. */
dgpml_status dgpml_sampler_read(material_sampler *sampler, size_t element, medium *nodes,
                                bool *varying);

#endif
