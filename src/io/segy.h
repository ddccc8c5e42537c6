/* What needs libsegyio. In a build without it, no_segy.c refuses each of these calls. */
#ifndef DGPML_IO_SEGY_H
#define DGPML_IO_SEGY_H

#include "io/model/model.h"
#include "io/output/output.h"

#include <dgpml/io/gather.h>

/* Finds the layout of a file in `format`, which is SEG-Y or SU. `recognised` tells whether its
 * headers and its size fit that format, even if the model is then refused. */
dgpml_status dgpml_io_describe_traces(dgpml_format format, const dgpml_model_options *options,
                                      dgpml_model *model, bool *recognised);

/* Both take a gather that has passed the checks common to all formats. */
dgpml_status dgpml_io_check_segy(const dgpml_gather *gather);
dgpml_status dgpml_io_put_segy(output_file *file, const dgpml_gather *gather, const double *values);

#endif
