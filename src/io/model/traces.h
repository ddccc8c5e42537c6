/* A SEG-Y or SU file as a sequence of equally long traces. libsegyio reads the headers. The samples
 * go through the common reader, which serves threads at once and knows more encodings. */
#ifndef DGPML_IO_MODEL_TRACES_H
#define DGPML_IO_MODEL_TRACES_H

#include "io/model/model.h"

#include <segyio/segy.h>

typedef struct {
    segy_file *segy;
    const input_file *file;
    dgpml_byte_order byte_order;
    dgpml_encoding encoding;
    long first; /* the offset of the first trace's header */
    int count, samples, interval;
    int bytes; /* of a trace without its header */
} trace_file;

typedef struct {
    int32_t line[2]; /* inline and crossline */
    int samples, interval;
} trace_header;

dgpml_status dgpml_io_read_trace_header(const trace_file *traces, int index, trace_header *header);

/* Sets the shape and the strides of a model whose traces have been counted. */
dgpml_status dgpml_io_arrange_traces(const trace_file *traces, const dgpml_model_options *options,
                                     dgpml_model *model);

#endif
