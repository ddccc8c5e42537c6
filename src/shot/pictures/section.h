/* A vertical section of the wave field and the model through the source. */
#ifndef SHOT_SECTION_H
#define SHOT_SECTION_H

#include "shot/job.h"

/* Both arrays are [height][width], at the centres of equal cells that cover the shot's model. */
typedef struct {
    int width, height;
    dgpml_field field;
    double *values;
    double *medium; /* from 0 to 1: the first to vary of shear speed, speed and density */
} section;

/* Takes the solver's present field. A zeroed section is safe to free, as is one that failed. */
bool section_capture(const shot *s, section *cut);
void section_free(section *cut);

/* Point `index` of a list on the map, from the model's first sample. */
void locate_on_model(const model *earth, const numbers *points, size_t index, double *x);

/* Reads the speed of the shot's sample that lies nearest to such a point. */
bool speed_near(const shot *s, const double *x, double *speed);

#endif
