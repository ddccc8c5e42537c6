/* Random surfaces that bend a mesh. */
#ifndef DGPML_TESTS_HILLS_H
#define DGPML_TESTS_HILLS_H

#include "support.h"

typedef struct {
    int dim;
    double level[4], height[4], wavenumber[4][2], phase[4];
    double from[2], to[2]; /* beyond these they are level, as the layers need */
} hills;

/* Bends up to three faces of a described mesh by `share` (below 0.5) of its thinnest element, and
 * removes its vertical layers. `h` must outlive the solvers' creation. */
void raise_hills(generator *g, double share, hills *h, setup *s);

#endif
