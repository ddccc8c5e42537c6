/* SEG-Y and SU in a build without libsegyio. */
#include "io/segy.h"

#include "base/error.h"
#include "io/geometry/headers.h"

#define LACKING "this build of dgpml has no libsegyio, which SEG-Y and SU need"

dgpml_status dgpml_io_describe_traces(dgpml_format format, const dgpml_model_options *options,
                                      dgpml_model *model, bool *recognised) {
    (void)format;
    (void)options;
    *recognised = false;
    return FAIL(DGPML_ERR_UNSUPPORTED, "cannot read %s: " LACKING, model->file.path);
}

dgpml_status dgpml_io_check_segy(const dgpml_gather *gather) {
    (void)gather;
    return FAIL(DGPML_ERR_UNSUPPORTED, LACKING);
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

dgpml_status dgpml_io_read_headers(const input_file *file, const dgpml_geometry_options *options,
                                   dgpml_geometry *geometry) {
    (void)options;
    (void)geometry;
    return FAIL(DGPML_ERR_UNSUPPORTED, "cannot read %s: " LACKING, file->path);
}
