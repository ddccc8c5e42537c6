/* The choice among the formats of models. */
#ifndef DGPML_IO_MODEL_FORMATS_H
#define DGPML_IO_MODEL_FORMATS_H

#include "io/model/layout.h"

/* Recognises the format of the model's open file, and has it fill in the rest. */
dgpml_status dgpml_io_describe_model(const dgpml_model_options *options, dgpml_model *model);

#endif
