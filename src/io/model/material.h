/* What a model keeps for the materials made from it. */
#ifndef DGPML_IO_MODEL_MATERIAL_H
#define DGPML_IO_MODEL_MATERIAL_H

#include "io/model/layout.h"

void dgpml_io_free_pairs(model_pair *pairs);

#endif
