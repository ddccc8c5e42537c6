/* Opens a model: finds its file, and holds the file to what the caller stated. */
#include "base/check.h"
#include "base/memory.h"
#include "io/model/formats.h"
#include "io/model/map.h"
#include "io/model/material.h"
#include "io/plain.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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
    if (!dgpml_format_name(o->format))
        return FAIL(DGPML_ERR_ARGUMENT, "format is %d; it must be a dgpml_format value",
                    (int)o->format);
    if (o->format == DGPML_FORMAT_CSV || o->format == DGPML_FORMAT_VTK)
        return FAIL(DGPML_ERR_ARGUMENT, "format is %s, in which no model is read",
                    dgpml_format_name(o->format));
    TRY(dgpml_check_range("order", (int)o->order, 0, DGPML_LAST_AXIS_FASTEST));
    TRY(dgpml_check_range("byte_order", (int)o->byte_order, 0, DGPML_BIG_ENDIAN));
    TRY(dgpml_check_range("encoding", (int)o->encoding, 0, DGPML_UINT64));
    TRY(dgpml_check_finite("scale", o->scale));
    if (o->reserved)
        return FAIL(DGPML_ERR_UNSUPPORTED, "reserved is %d; it must be 0", o->reserved);
    return check_shape(o);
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
    model->scale = 1;
    TRY(dgpml_io_describe_model(o, model));
    dgpml_set_last_error(earlier);
    if (model->info.dim == 2)
        model->info.shape[2] = 1;
    if (o->scale != 0)
        model->scale = o->scale;
    return check_statements(o, model);
}

static dgpml_status create(const char *path, const dgpml_model_options *options, bool is_map,
                           dgpml_model **out) {
    dgpml_model_options ours;
    TRY(read_options(options, &ours));
    dgpml_model *model = dgpml_allocate(1, sizeof *model);
    if (!model)
        return DGPML_ERR_MEMORY;
    model->is_map = is_map;
    const host_mode host = dgpml_io_enter();
    const dgpml_status status = fill(path, &ours, model);
    dgpml_io_leave(&host);
    if (status == DGPML_OK)
        *out = model;
    else
        dgpml_model_destroy(model);
    return status;
}

dgpml_status dgpml_model_open(const char *path, const dgpml_model_options *options,
                              dgpml_model **out) {
    REQUIRE(out);
    *out = NULL;
    REQUIRE(path);
    return create(path, options, false, out);
}

dgpml_status dgpml_io_open_map(const char *path, const dgpml_model_options *options,
                               dgpml_model **out) {
    return create(path, options, true, out);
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
    if (model->source.release)
        model->source.release(model->source.state);
    dgpml_io_close_input(&model->file);
    dgpml_io_free_pairs(model->pairs);
    free(model);
}
