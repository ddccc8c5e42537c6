/* The steps that turn a survey into batches. */
#ifndef DGPML_SPACE_LAYOUT_H
#define DGPML_SPACE_LAYOUT_H

#include "space/survey.h"

/* Packs elements of one kind into batches, and shares the batches out among threads. */
dgpml_status dgpml_layout_batches(space *s, const survey *v, int threads);

/* Tells each face of each batch where its neighbours' traces lie. */
dgpml_status dgpml_layout_links(space *s);

/* Collective. Stores what the kernels multiply by. */
dgpml_status dgpml_layout_coefficients(space *s, survey *v);

/* The element across `side`, or `element` itself on the mesh's boundary and on a cut. */
size_t dgpml_neighbour(const space *s, size_t element, int side);

bool dgpml_on_boundary(const space *s, size_t element, int side);
bool dgpml_on_cut(const space *s, size_t element, int side);

#endif
