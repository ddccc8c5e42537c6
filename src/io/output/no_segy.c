/* SEG-Y in a build without libsegyio. */
#include "io/output/segy.h"

#include "base/error.h"

dgpml_status dgpml_io_check_segy(const dgpml_gather *gather) {
    (void)gather;
    return FAIL(DGPML_ERR_UNSUPPORTED, "this build of dgpml has no libsegyio, which SEG-Y needs");
}

dgpml_status dgpml_io_put_segy(output_file *file, const dgpml_gather *gather,
                               const given_headers *given, const double *values) {
    (void)given;
    (void)file;
    (void)values;
    return dgpml_io_check_segy(gather);
}

dgpml_status dgpml_io_check_segy_samples(const dgpml_gather *gather) {
    return dgpml_io_check_segy(gather);
}
