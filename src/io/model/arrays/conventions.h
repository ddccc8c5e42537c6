/* What a file's other arrays and its attributes say of a model. */
#ifndef DGPML_IO_MODEL_ARRAYS_CONVENTIONS_H
#define DGPML_IO_MODEL_ARRAYS_CONVENTIONS_H

#include "io/model/arrays/catalogue.h"

/* Orients and places `array` as the model, whose encoding is set, and takes its unit and packing.
 */
dgpml_status dgpml_io_adopt_array(const dgpml_model_options *options, const catalogue *list,
                                  const listed_array *array, dgpml_model *model);

#endif
