/* Gathers as SEG-Y. In a build without libsegyio, no_segy.c refuses each of these calls. */
#ifndef DGPML_IO_OUTPUT_SEGY_H
#define DGPML_IO_OUTPUT_SEGY_H

#include "io/output/output.h"

#include <dgpml/io/gather.h>

/* Trace headers that are written in place of our own. */
typedef struct {
    const char *const *of_receiver; /* 240 big-endian bytes each */
    bool feet;
} given_headers;

/* These take a gather that has passed the checks common to all formats. Under given headers, only
 * its samples need to fit; `given` is otherwise NULL. */
dgpml_status dgpml_io_check_segy_samples(const dgpml_gather *gather);
dgpml_status dgpml_io_check_segy(const dgpml_gather *gather);
dgpml_status dgpml_io_put_segy(output_file *file, const dgpml_gather *gather,
                               const given_headers *given, const double *values);

#endif
