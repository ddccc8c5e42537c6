/* The part of a geometry that needs libsegyio. Without it, no_headers.c refuses the call. */
#ifndef DGPML_IO_GEOMETRY_HEADERS_H
#define DGPML_IO_GEOMETRY_HEADERS_H

#include "io/geometry/shots.h"

/* Fills the headers, the traces in the order of the file, and what all of them share. */
dgpml_status dgpml_io_read_headers(const input_file *file, const dgpml_geometry_options *options,
                                   dgpml_geometry *geometry);

#endif
