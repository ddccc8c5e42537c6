/* The ways in which files store a number. */
#ifndef DGPML_IO_ENCODING_H
#define DGPML_IO_ENCODING_H

#include <dgpml/io/model.h>

size_t dgpml_io_encoding_size(dgpml_encoding encoding);

/* The value of the sample at `bytes`, unscaled. */
double dgpml_io_decode(const dgpml_model_info *info, const unsigned char *bytes);

#endif
