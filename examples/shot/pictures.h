/* The pictures of a shot. The caller frees each figure, also after a failure. */
#ifndef SHOT_PICTURES_H
#define SHOT_PICTURES_H

#include "figure.h"
#include "section.h"

/* The traces side by side in grey, white for positive pressure, with a gain that grows with time.
 */
bool picture_gather(const survey *shot, const double *traces, figure *f);

/* The pressure in red and blue over the model in grey, with the source and receivers marked. */
bool picture_wave_field(const model *earth, const survey *shot, const section *cut, figure *f);

#endif
