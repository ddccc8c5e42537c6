/* Trace headers in a build without libsegyio. */
#include "base/error.h"
#include "io/geometry/headers.h"

dgpml_status dgpml_io_read_headers(const input_file *file, const dgpml_geometry_options *options,
                                   dgpml_geometry *geometry) {
    (void)options;
    (void)geometry;
    return FAIL(DGPML_ERR_UNSUPPORTED,
                "cannot read %s: this build of dgpml has no libsegyio, which SEG-Y and SU need",
                file->path);
}
