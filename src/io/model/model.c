/* Opens a model: recognises its format, and holds the file to what the caller stated. */
#include "io/model/model.h"

#include "base/check.h"
#include "base/memory.h"
#include "io/segy.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

shape_text dgpml_io_shape_text(int dim, const size_t *shape) {
    shape_text s;
    if (dim == 2)
        snprintf(s.text, sizeof s.text, "%zu x %zu", shape[0], shape[1]);
    else
        snprintf(s.text, sizeof s.text, "%zu x %zu x %zu", shape[0], shape[1], shape[2]);
    return s;
}

static dgpml_status check_shape(dgpml_model_options *o) {
    if (o->dim != 0)
        TRY(dgpml_check_dim(o->dim));
    if (!o->shape[0] && !o->shape[1] && !o->shape[2])
        return DGPML_OK;
    if (o->dim == 0)
        o->dim = o->shape[2] ? 3 : 2;
    if (!o->shape[0] || !o->shape[1] || (o->dim == 3 ? !o->shape[2] : o->shape[2] > 1))
        return FAIL(DGPML_ERR_ARGUMENT, "shape is %s; a %dD model has %d positive extents",
                    dgpml_io_shape_text(3, o->shape).text, o->dim, o->dim);
    return DGPML_OK;
}

static dgpml_status read_options(const dgpml_model_options *given, dgpml_model_options *o) {
    *o = (dgpml_model_options){0};
    if (given)
        TRY(dgpml_read_struct("dgpml_model_options", given, sizeof *o, sizeof *o, o));
    TRY(dgpml_check_range("format", (int)o->format, 0, DGPML_FORMAT_SU));
    TRY(dgpml_check_range("order", (int)o->order, 0, DGPML_LAST_AXIS_FASTEST));
    TRY(dgpml_check_range("byte_order", (int)o->byte_order, 0, DGPML_BIG_ENDIAN));
    TRY(dgpml_check_range("encoding", (int)o->encoding, 0, DGPML_UINT64));
    TRY(dgpml_check_finite("scale", o->scale));
    if (o->reserved)
        return FAIL(DGPML_ERR_UNSUPPORTED, "reserved is %d; it must be 0", o->reserved);
    return check_shape(o);
}

dgpml_status dgpml_io_pack(dgpml_model *model) {
    const dgpml_model_info *info = &model->info;
    const shape_text shape = dgpml_io_shape_text(info->dim, info->shape);
    uint64_t bytes = dgpml_io_encoding_size(info->encoding);
    for (int rank = 0; rank < info->dim; rank++) {
        const int a = axis_at(info->order, info->dim, rank);
        model->stride[a] = bytes;
        if (__builtin_mul_overflow(bytes, info->shape[a], &bytes) || bytes > INT64_MAX)
            return FAIL(DGPML_ERR_FORMAT, "%s has %ju bytes, but %s samples need more than 2^63",
                        model->file.path, (uintmax_t)model->file.bytes, shape.text);
    }
    if (model->offset + bytes == model->file.bytes)
        return DGPML_OK;
    const bool raw = info->format == DGPML_FORMAT_RAW;
    const uint64_t found = model->file.bytes;
    const char *hint = !raw                 ? " with the header"
                       : found == 2 * bytes ? "; are its numbers twice as wide?"
                       : 2 * found == bytes ? "; are its numbers half as wide?"
                       : found == bytes + 8 ? "; has it the record markers of Fortran?"
                                            : "";
    return FAIL(DGPML_ERR_FORMAT, "%s has %ju bytes, but %s samples of %s need %ju%s",
                model->file.path, (uintmax_t)found, shape.text, dgpml_encoding_name(info->encoding),
                (uintmax_t)(model->offset + bytes), hint);
}

static dgpml_status describe_raw(const dgpml_model_options *o, dgpml_model *model) {
    if (!o->shape[0] || !o->order)
        return FAIL(DGPML_ERR_ARGUMENT,
                    "%s has no header that is known here, so as a raw file it needs its %s",
                    model->file.path, o->shape[0] ? "axis order" : "shape");
    model->info = (dgpml_model_info){
        .format = DGPML_FORMAT_RAW,
        .dim = o->dim,
        .order = o->order,
        .byte_order = o->byte_order ? o->byte_order : DGPML_LITTLE_ENDIAN,
        .encoding = o->encoding ? o->encoding : DGPML_FLOAT32,
        .shape = {o->shape[0], o->shape[1], o->shape[2]},
    };
    model->offset = 0;
    return dgpml_io_pack(model);
}

/* SEG-Y and SU have no signature, so a raw file of just the stated size comes first. */
static dgpml_status describe_unnamed(const dgpml_model_options *o, dgpml_model *model) {
    if (o->shape[0] && o->order && describe_raw(o, model) == DGPML_OK)
        return DGPML_OK;
    for (int format = DGPML_FORMAT_SEGY; format <= DGPML_FORMAT_SU; format++) {
        bool recognised;
        const dgpml_status status =
            dgpml_io_describe_traces((dgpml_format)format, o, model, &recognised);
        if (recognised || status == DGPML_ERR_MEMORY)
            return status;
    }
    return describe_raw(o, model);
}

static dgpml_status describe(const dgpml_model_options *o, dgpml_model *model) {
    dgpml_format format = o->format;
    if (format == DGPML_FORMAT_AUTO)
        format = dgpml_io_has_npy_magic(&model->file) ? DGPML_FORMAT_NPY
                                                      : dgpml_io_format_of_name(model->file.path);
    bool recognised;
    switch (format) {
    case DGPML_FORMAT_RAW:
        return describe_raw(o, model);
    case DGPML_FORMAT_NPY:
        return dgpml_io_describe_npy(o, model);
    case DGPML_FORMAT_SEGY:
    case DGPML_FORMAT_SU:
        return dgpml_io_describe_traces(format, o, model, &recognised);
    case DGPML_FORMAT_CSV:
        return FAIL(DGPML_ERR_UNSUPPORTED, "%s is named as text; a model is raw, NPY, SEG-Y or SU",
                    model->file.path);
    default:
        return describe_unnamed(o, model);
    }
}

static dgpml_status check_statements(const dgpml_model_options *o, const dgpml_model *model) {
    const dgpml_model_info *info = &model->info;
    const char *path = model->file.path;
    const shape_text shape = dgpml_io_shape_text(info->dim, info->shape);
    if (o->shape[0] && (o->dim != info->dim || !same_shape(o->dim, o->shape, info->shape)))
        return FAIL(DGPML_ERR_FORMAT, "%s holds %s samples, not the stated %s", path, shape.text,
                    dgpml_io_shape_text(o->dim, o->shape).text);
    if (o->dim && o->dim != info->dim)
        return FAIL(DGPML_ERR_FORMAT, "%s holds %s samples, which is no %dD model", path,
                    shape.text, o->dim);
    if (o->encoding && o->encoding != info->encoding)
        return FAIL(DGPML_ERR_FORMAT, "%s holds %s, not the stated %s", path,
                    dgpml_encoding_name(info->encoding), dgpml_encoding_name(o->encoding));
    if (o->byte_order && o->byte_order != info->byte_order)
        return FAIL(DGPML_ERR_FORMAT, "%s is %s-endian, against the stated byte order", path,
                    info->byte_order == DGPML_BIG_ENDIAN ? "big" : "little");
    return DGPML_OK;
}

/* The file is the longest part of `path` before a colon that exists, or else all of it. */
static dgpml_status open_file(const char *path, dgpml_model *model) {
    char file[PATH_MAX];
    if (access(path, F_OK) != 0 && snprintf(file, sizeof file, "%s", path) < PATH_MAX)
        for (char *colon; (colon = strrchr(file, ':'));) {
            *colon = '\0';
            if (access(file, F_OK) == 0) {
                model->name = path + (colon - file) + 1;
                return dgpml_io_open_input(file, &model->file);
            }
        }
    return dgpml_io_open_input(path, &model->file);
}

static dgpml_status fill(const char *path, const dgpml_model_options *o, dgpml_model *model) {
    TRY(open_file(path, model));
    /* The formats that are tried in vain are no failures of this call. */
    char earlier[MESSAGE_SIZE];
    snprintf(earlier, sizeof earlier, "%s", dgpml_last_error());
    TRY(describe(o, model));
    if (model->name)
        return FAIL(DGPML_ERR_ARGUMENT, "%s is %s, which has no named arrays; leave out ':%s'",
                    model->file.path, dgpml_format_name(model->info.format), model->name);
    dgpml_set_last_error(earlier);
    if (model->info.dim == 2)
        model->info.shape[2] = 1;
    model->scale = o->scale != 0 ? o->scale : 1;
    return check_statements(o, model);
}

dgpml_status dgpml_model_open(const char *path, const dgpml_model_options *options,
                              dgpml_model **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(path);
    dgpml_model_options ours;
    TRY(read_options(options, &ours));
    dgpml_model *model = dgpml_allocate(1, sizeof *model);
    if (!model)
        return DGPML_ERR_MEMORY;
    const dgpml_status status = fill(path, &ours, model);
    if (status == DGPML_OK)
        *out = model;
    else
        dgpml_model_destroy(model);
    return status;
}

dgpml_status dgpml_model_get_info(const dgpml_model *model, dgpml_model_info *info) {
    REQUIRE(model);
    REQUIRE(info);
    return dgpml_write_struct("dgpml_model_info", &model->info,
                              offsetof(dgpml_model_info, has_spacing), sizeof *info, info);
}

void dgpml_model_destroy(dgpml_model *model) {
    if (!model)
        return;
    dgpml_io_close_input(&model->file);
    dgpml_io_free_pairs(model->pairs);
    free(model);
}
