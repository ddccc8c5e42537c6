/* Grids over x and y, such as that of a surface, in the formats of models. */
#ifndef DGPML_IO_MODEL_MAP_H
#define DGPML_IO_MODEL_MAP_H

#include <dgpml/io/model.h>

/* Opens a 2D model whose last axis is y. Its values are depths, in metres if the file has a unit.
 * An array that is named as an elevation, or marked as positive upwards, is negated. */
dgpml_status dgpml_io_open_map(const char *path, const dgpml_model_options *options,
                               dgpml_model **out);

#endif
