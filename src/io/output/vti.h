/* VTK's XML image format, with the arrays appended as raw bytes. */
#ifndef DGPML_IO_VTI_H
#define DGPML_IO_VTI_H

#include "io/output/output.h"

#include <dgpml/io/snapshot.h>

enum { VTK_HIDDEN_POINT = 2 };

/* Everything before the first array. Each is then its length in bytes, as a uint64_t, and its
 * values with x running fastest. The grid has three axes. If it `hides` points, a last array has a
 * byte for each: 0 or VTK_HIDDEN_POINT. */
dgpml_status dgpml_io_open_vti(output_file *file, const dgpml_snapshot *grid, double time,
                               uint64_t array_bytes, bool hides);
dgpml_status dgpml_io_close_vti(output_file *file);

static inline bool has_field(const dgpml_snapshot *grid, int field) {
    return grid->fields >> field & 1;
}

#endif
