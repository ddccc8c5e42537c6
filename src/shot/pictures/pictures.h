/* The pictures of a shot, as PNG. The caller frees each one's bytes, also after a failure. */
#ifndef SHOT_PICTURES_H
#define SHOT_PICTURES_H

#include "shot/job.h"

/* False also in a build without libpng, whose other functions here do nothing. */
bool pictures_wanted(const options *opt);

/* --snapshot-time, or else a time at which the first wave is well inside the model. */
bool picture_choose_time(const shot *s, double *time);

/* The traces of a field side by side in grey, white for positive, with a gain that grows with
 * time. */
bool picture_gather(const shot *s, dgpml_field field, const double *traces, blob *png);

/* The pressure of the solver, which stands at time `t`, or for elastic waves its velocity along
 * depth, in red and blue over the model in grey, with the source and receivers marked. All ranks
 * take part, and the first gets the picture. */
bool picture_wave_field(const shot *s, double t, blob *png);

/* A map [x][y][z] of the peak pressure; in 3D, its section through the largest value. */
bool picture_peak_map(const shot *s, const double *map, blob *png);

/* A gradient [x][y][z] in red and blue; in 3D, its section with the most of it. */
bool picture_gradient(const shot *s, const char *property_name, const double *map, blob *png);

#endif
