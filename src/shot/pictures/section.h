/* A vertical section of the wave field and the model through the shot's focus. */
#ifndef SHOT_SECTION_H
#define SHOT_SECTION_H

#include "shot/job.h"

/* Both arrays are [height][width], at the centres of equal cells that cover the shot's model. */
typedef struct {
    int width, height;
    double y; /* of its plane, in 3D */
    dgpml_field field;
    double *values;
    double *medium; /* from 0 to 1: the first to vary of shear speed, speed and density */
} section;

/* Takes the solver's present field. A zeroed section is safe to free, as is one that failed. */
bool section_capture(const shot *s, section *cut);
void section_free(section *cut);

/* Positions count from the model's first sample. */

/* The cells alone, without arrays. */
section section_through(const shot *s, const double *x);

/* The centre of a cell. The second moves it down until the nearest sample lies under the top. */
void section_locate(const shot *s, const section *cut, int column, int row, double *x);
void section_locate_in_ground(const shot *s, const section *cut, int column, int row, double *x);

/* The value of a map [x][y][z] at that sample. */
double section_map_value(const shot *s, const double *map, const double *x);

/* Reads the speed of the shot's sample that lies nearest to a point, or gives the least if that is
 * air. */
bool speed_near(const shot *s, const double *x, double *speed);

#endif
