/* What the headers at the start of a SEG-Y file say of its traces, in revisions 0 to 2.1. */
#ifndef DGPML_IO_TRACES_FILE_HEADER_H
#define DGPML_IO_TRACES_FILE_HEADER_H

#include "io/files.h"

#include <dgpml/io/model.h>
#include <segyio/segy.h>

/* A number that the file leaves open is 0. */
typedef struct {
    dgpml_byte_order byte_order;
    dgpml_encoding encoding;
    uint64_t first; /* the offset of the first trace's header */
    uint64_t traces;
    uint32_t samples;
    double interval;   /* as stored: microseconds, or what stands for them in depth */
    int extra_headers; /* of 240 bytes each, behind a trace's own */
    int trailers;      /* records of 3200 bytes behind the last trace; negative for any number */
    bool fixed_length; /* whether all traces are promised to be equally long */
    bool feet;         /* whether lengths are in feet */
} file_header;

dgpml_status dgpml_io_read_file_header(const input_file *file, segy_file *segy,
                                       file_header *header);

#endif
