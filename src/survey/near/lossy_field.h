/* The closed form of a point source's field in a uniform medium that loses energy. */
#ifndef DGPML_SURVEY_NEAR_LOSSY_FIELD_H
#define DGPML_SURVEY_NEAR_LOSSY_FIELD_H

#include "survey/acquisition/acquisition.h"

/* Adds the field of a shot's one source in a uniform, lossy `material` to its `traces`. With
 * `mirrored`, that is a fluid under a free surface. */
dgpml_status dgpml_lossy_field_add(const acquisition *shot, const dgpml_material *material,
                                   bool mirrored, double *traces);

#endif
