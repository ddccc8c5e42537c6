/* Samples that lie without gaps, in the file or in memory. */
#include "io/model/layout.h"

#include "base/error.h"
#include "base/text/phrase.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

shape_text dgpml_io_shape_text(int dim, const size_t *shape) {
    shape_text s;
    if (dim == 2)
        snprintf(s.text, sizeof s.text, "%zu x %zu", shape[0], shape[1]);
    else
        snprintf(s.text, sizeof s.text, "%zu x %zu x %zu", shape[0], shape[1], shape[2]);
    return s;
}

dgpml_status dgpml_io_pack(dgpml_model *model) {
    const dgpml_model_info *info = &model->info;
    const shape_text shape = dgpml_io_shape_text(info->dim, info->shape);
    uint64_t bytes = dgpml_io_encoding_size(info->encoding);
    for (int rank = 0; rank < info->dim; rank++) {
        const int a = axis_at(info->order, info->dim, rank);
        model->stride[a] = bytes;
        if (__builtin_mul_overflow(bytes, info->shape[a], &bytes) || bytes > INT64_MAX)
            return FAIL(DGPML_ERR_FORMAT, "%s has %s, but %s samples need more than 2^63",
                        model->file.path, dgpml_counted((uintmax_t)model->file.bytes, "byte").text,
                        shape.text);
    }
    return DGPML_OK;
}

uint64_t dgpml_io_sample_bytes(const dgpml_model_info *info) {
    uint64_t bytes = dgpml_io_encoding_size(info->encoding);
    for (int a = 0; a < info->dim; a++)
        bytes *= info->shape[a];
    return bytes;
}

dgpml_status dgpml_io_check_size(const dgpml_model *model) {
    const dgpml_model_info *info = &model->info;
    const shape_text shape = dgpml_io_shape_text(info->dim, info->shape);
    const uint64_t bytes = dgpml_io_sample_bytes(info);
    if (model->offset + bytes == model->file.bytes)
        return DGPML_OK;
    const uint64_t found = model->file.bytes;
    const char *hint = model->offset        ? " with the header"
                       : found == 2 * bytes ? "; are its numbers twice as wide?"
                       : 2 * found == bytes ? "; are its numbers half as wide?"
                       : found == bytes + 8 ? "; has it the record markers of Fortran?"
                                            : "";
    return FAIL(DGPML_ERR_FORMAT, "%s has %s, but %s samples of %s need %ju%s", model->file.path,
                dgpml_counted((uintmax_t)found, "byte").text, shape.text,
                dgpml_encoding_name(info->encoding), (uintmax_t)(model->offset + bytes), hint);
}

static dgpml_status read_memory(const dgpml_model *model, uint64_t offset, size_t count,
                                void *bytes) {
    memcpy(bytes, (const char *)model->source.state + offset, count);
    return DGPML_OK;
}

void dgpml_io_hold_in_memory(dgpml_model *model, void *bytes) {
    model->source = (sample_source){bytes, .read_bytes = read_memory, .release = free};
}
