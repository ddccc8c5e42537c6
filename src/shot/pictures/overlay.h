/* What every picture of a section has on top of its colours. */
#ifndef SHOT_OVERLAY_H
#define SHOT_OVERLAY_H

#include "shot/pictures/figure.h"
#include "shot/pictures/section.h"

/* Clears what lies above the surface, and draws that, the horizons, the receivers, the sources and
 * the axes. In 3D the title gets the section's y. */
void overlay_draw(const shot *s, const section *cut, const char *title, figure *f);

#endif
