/* DGPML_SAMPLE_EFFECTIVE in a form that has a derivative, also where samples are equal. It serves
 * fluids, solids and their losses. */
#ifndef DGPML_MODEL_SMOOTH_SMOOTH_SAMPLER_H
#define DGPML_MODEL_SMOOTH_SMOOTH_SAMPLER_H

#include "model/smooth/samples.h"

typedef struct smooth_sampler smooth_sampler;

/* For the elements of `mesh`. On failure `*out` still has to be destroyed. */
dgpml_status dgpml_smooth_create(const dgpml_grid *grid, const nodal_line *line,
                                 const dgpml_mesh *mesh, smooth_sampler **out);
void dgpml_smooth_destroy(smooth_sampler *sampler);

typedef struct {
    const wave_equation *equation;
    const taped *values; /* [coefficient][room] */
    size_t room;
} taped_medium;

/* The coefficients of `e` at all nodes. They last until the next call. */
taped_medium dgpml_smooth_record(smooth_sampler *sampler, const sample_source *from,
                                 const element_box *box, const wave_equation *e);

/* The same to rounding, as the nodes of an element_medium. Returns whether they vary. */
bool dgpml_smooth_sample(smooth_sampler *sampler, const sample_source *from, const element_box *box,
                         const wave_equation *e, void *nodes);

#endif
