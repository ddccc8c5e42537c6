/* A vertical section of the wave field through the source. */
#ifndef SHOT_SECTION_H
#define SHOT_SECTION_H

#include "survey.h"

typedef struct {
    int width, height; /* points, at the centres of equal cells that cover the model */
    double time;
    double *points;   /* [height][width][dim] */
    double *pressure; /* [height][width] */
} section;

/* Lays out a section that will be taken at about `time`, or if that is 0, when the first wave is
 * well inside the model. A zeroed section is safe to free, as is one that failed. */
bool section_create(const model *earth, const survey *shot, double time, section *cut);
void section_free(section *cut);

/* Takes the solver's present pressure and time. */
bool section_capture(section *cut, const dgpml_solver *solver);

#endif
