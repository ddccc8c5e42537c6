/* A SEG-Y or SU file as a sequence of equally long traces, whatever they are used for. */
#ifndef DGPML_IO_TRACES_TRACES_H
#define DGPML_IO_TRACES_TRACES_H

#include "io/traces/file_header.h"

/* In a file of more traces than this, not every header is checked. */
enum { CHECKED_IN_FULL = 1 << 18 };

typedef struct {
    segy_file *segy;
    const input_file *file;
    dgpml_byte_order byte_order;
    dgpml_encoding encoding;
    uint64_t first;   /* the offset of the first trace */
    uint64_t headers; /* the bytes of a trace before its samples */
    uint64_t stride;  /* the bytes from one trace to the next */
    int count, samples;
    double interval; /* as stored: microseconds, or what stands for them in depth */
    bool feet;       /* whether lengths are in feet */
} trace_file;

/* The standard header of a trace, big-endian whatever the file's byte order. */
typedef struct {
    char bytes[SEGY_TRACE_HEADER_SIZE];
} trace_header;

/* Finds the traces of `file`, which must stay open. `format` is SEG-Y or SU, and `su_order` the
 * byte order of SU, if it is known. After a failure there is nothing to close. */
dgpml_status dgpml_io_open_traces(const input_file *file, dgpml_format format,
                                  dgpml_byte_order su_order, trace_file *traces);
void dgpml_io_close_traces(trace_file *traces);

/* Serves one thread at a time. */
dgpml_status dgpml_io_read_trace_header(const trace_file *traces, int index, trace_header *header);

/* `position` is one of libsegyio's SEGY_TR_ constants. */
int32_t dgpml_io_trace_field(const trace_header *header, int position);

#endif
