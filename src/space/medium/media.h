/* The material and damping of every element, before the elements are sorted into batches. */
#ifndef DGPML_SPACE_MEDIUM_MEDIA_H
#define DGPML_SPACE_MEDIUM_MEDIA_H

#include "base/sums/digest.h"
#include "equations/kernel.h"
#include "space/block.h"
#include "space/medium/eigenvalues.h"
#include "space/medium/layers.h"
#include "space/medium/units.h"

typedef struct {
    element_kind *kind;
    size_t *first_medium; /* of each element, which has one, or one a node if it varies */
    medium *media;
    size_t media_count, media_capacity;
    double *ghost_impedance; /* [ghost][point], in stored units */
} element_media;

/* What is kept of them. */
typedef struct {
    laid_layers layers;
    size_t damped_elements;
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

static inline medium medium_at(const element_media *v, size_t element, size_t node) {
    return v->media[v->first_medium[element] + (v->kind[element].varying ? node : 0)];
}

#endif
