/* Walks over the elements of a mesh, in order, and gives a material's values at their nodes. */
#ifndef DGPML_MODEL_SAMPLER_H
#define DGPML_MODEL_SAMPLER_H

#include "model/backus.h"
#include "model/effective.h"
#include "model/pull_back.h"
#include "model/shape.h"
#include "model/smooth/smooth_sampler.h"

typedef struct {
    const dgpml_material *material;
    const nodal_line *line;
    const dgpml_mesh *mesh;
    double *work;
    effective_sampler *effective; /* for that rule in fluids */
    backus_sampler backus;
    smooth_sampler *smooth; /* takes the place of those two */
    double *properties;     /* [node][property], from a function */
    grid_window window;
    int window_end; /* the first layer of elements along the last axis that it does not cover */
    pulled_material *pulled;     /* where its windows come from, if not from a host */
    struct moved_sampler *moved; /* for a grid on the elements that bending has moved */
} material_sampler;

/* For `mesh`, which is `block` of `whole`. On failure `sampler` still has to be closed. */
dgpml_status dgpml_sampler_open(const dgpml_material *material, const nodal_line *line,
                                const dgpml_mesh *whole, mesh_block block, const dgpml_mesh *mesh,
                                material_sampler *sampler);
void dgpml_sampler_close(material_sampler *sampler);

/* Has an open sampler use the smooth form of DGPML_SAMPLE_EFFECTIVE, if that is its rule. */
dgpml_status dgpml_sampler_smooth(material_sampler *sampler);

/* The most that one element's nodes take. */
static inline size_t element_medium_bytes(const material_sampler *sampler) {
    const int dim = sampler->mesh->dim;
    return power_of(sampler->line->n, dim) *
           node_bytes(equation_in(sampler->material->physics, dim));
}

/* Fills `nodes` for one element, and describes them in `found`. */
dgpml_status dgpml_sampler_read(material_sampler *sampler, size_t element,
                                const element_shape *shape, void *nodes, element_medium *found);

/* For a sampler that has `smooth`: the same on a tape, whose arrays from `first_array` on are the
 * properties. `found` lasts until the next call. */
dgpml_status dgpml_sampler_record(material_sampler *sampler, size_t element,
                                  const element_shape *shape, slope_tape *tape, int first_array,
                                  taped_medium *found);

#endif
