/* DGPML_SAMPLE_EFFECTIVE: the smooth medium that waves take a grid of blocks for. */
#ifndef DGPML_MODEL_EFFECTIVE_H
#define DGPML_MODEL_EFFECTIVE_H

#include "model/material.h"

typedef struct effective_sampler effective_sampler;

/* For the elements of `mesh`, which sees at most `widest[axis]` samples in one. The handles must
 * outlive it. On failure `*out` still has to be destroyed. */
dgpml_status dgpml_effective_create(const dgpml_material *material, const nodal_line *line,
                                    const dgpml_mesh *mesh, const size_t *widest,
                                    effective_sampler **out);
void dgpml_effective_destroy(effective_sampler *sampler);

/* `window` holds the samples that the element sees. If they are all alike, this fills only the
 * first of `nodes` and returns false. */
bool dgpml_effective_sample(effective_sampler *sampler, const grid_window *window,
                            const element_box *box, medium *nodes);

#endif
