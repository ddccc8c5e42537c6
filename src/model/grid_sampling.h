/* From a gridded material to the nodes of an element. */
#ifndef DGPML_MODEL_GRID_SAMPLING_H
#define DGPML_MODEL_GRID_SAMPLING_H

#include "model/material.h"

void dgpml_grid_sample(const dgpml_material *material, const nodal_line *line,
                       const element_box *box, double *work, medium *nodes);

#endif
