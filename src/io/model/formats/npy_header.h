/* The header of an array in NumPy's format, alone or in an archive. */
#ifndef DGPML_IO_MODEL_FORMATS_NPY_HEADER_H
#define DGPML_IO_MODEL_FORMATS_NPY_HEADER_H

#include "io/model/layout.h"

/* NumPy itself reads no longer header than 10000 bytes, which 12 precede. */
enum { LONGEST_NPY_HEADER = 10012, LONGEST_WORD = 16 };

typedef struct {
    char descr[LONGEST_WORD];
    bool fortran_order;
    int rank;
    size_t shape[MOST_AXES];
    size_t bytes; /* before the first sample */
} npy_header;

/* `start` has the first `count` bytes of the array: all, or LONGEST_NPY_HEADER. */
dgpml_status dgpml_io_parse_npy(const char *path, const unsigned char *start, size_t count,
                                npy_header *header);

/* Sets the encoding and the byte order. */
dgpml_status dgpml_io_read_npy_type(const char *path, const npy_header *header,
                                    dgpml_model_info *info);

#endif
