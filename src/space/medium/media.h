/* The material and damping of every element, before the elements are sorted into batches. */
#ifndef DGPML_SPACE_MEDIUM_MEDIA_H
#define DGPML_SPACE_MEDIUM_MEDIA_H

#include "base/sums/digest.h"
#include "equations/kernel.h"
#include "space/block.h"
#include "space/medium/eigenvalues.h"
#include "space/medium/layers.h"
#include "space/medium/units.h"

typedef struct element_media {
    element_kind *kind;
    size_t *first_byte; /* of each element's nodes */
    char *nodes;
    size_t bytes, capacity;
    size_t *first_weight; /* of each element that relaxes, as relaxing_element has them */
    double *weights;
    size_t weight_count, weight_capacity;
    element_lean *lean; /* of each element; NULL unless the mesh is bent */
    size_t varying_elements;
    double *ghost_impedance;      /* [ghost][pair][point], in stored units */
    struct element_media *pinned; /* unless NULL, it gives the fluxes their impedances */
} element_media;

/* What is kept of them. */
typedef struct {
    laid_layers layers;
    const wave_physics *physics;
    size_t damped_elements, fluid_elements, bent_elements, lossy_elements;
    int mechanisms;
    double relaxation_rates[MAX_MECHANISMS];
    digest material_digest;
    double crossing_time; /* of the mesh's diagonal at the lowest speed */
    eigenvalue_bound eigenvalues;
} medium_summary;

/* Collective. Fills a `summary` that was zero, and chooses the units. `dissipation` is the
 * leapfrog's. On failure `v` and `summary` still have to be destroyed. */
dgpml_status dgpml_media_create(const rank_block *block, const dgpml_material *material,
                                const dgpml_pml *pml, double dissipation, element_media *v,
                                medium_summary *summary, stored_units *unit);
void dgpml_summary_destroy(medium_summary *summary);
void dgpml_media_destroy(element_media *v);

static inline element_medium medium_of(const element_media *v, size_t element) {
    return (element_medium){v->kind[element].equation, v->kind[element].varying,
                            v->nodes + v->first_byte[element],
                            v->lean ? v->lean[element] : (element_lean){0}};
}

#endif
