/* Numbers without a header, which the caller describes. */
#include "base/error.h"
#include "io/model/format.h"

dgpml_status dgpml_io_describe_raw(const dgpml_model_options *options, dgpml_model *model) {
    if (!options->shape[0] || !options->order)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "%s has no header that is known here, so as a raw file it needs its %s",
                    model->file.path, options->shape[0] ? "axis order" : "shape");
    model->info = (dgpml_model_info){
        .format = DGPML_FORMAT_RAW,
        .dim = options->dim,
        .order = options->order,
        .byte_order = options->byte_order ? options->byte_order : DGPML_LITTLE_ENDIAN,
        .encoding = options->encoding ? options->encoding : DGPML_FLOAT32,
        .shape = {options->shape[0], options->shape[1], options->shape[2]},
    };
    model->offset = 0;
    TRY(dgpml_io_pack(model));
    return dgpml_io_check_size(model);
}
