/* MATLAB's files up to version 7. They are compressed as a rule, so an array is read whole. */
#include "base/error.h"
#include "base/memory.h"
#include "io/model/arrays/conventions.h"
#include "io/model/format.h"
#include "io/model/libraries/loader.h"

#include <matio.h>
#include <stdio.h>
#include <stdlib.h>

/* clang-format off */
#define MATIO_SYMBOLS(X) \
    X(Mat_Close) X(Mat_Open) X(Mat_VarFree) X(Mat_VarReadDataAll) X(Mat_VarReadInfo) \
    X(Mat_VarReadNextInfo)
/* clang-format on */
#define WANTED(name) WANTED_SYMBOL(matio, name)

static struct { MATIO_SYMBOLS(SYMBOL_POINTER) } matio;
static bool loaded;

enum { HEADER = 128, TAG = 8, VERSION_5 = 0x100 };

typedef struct {
    const char *path;
    mat_t *mat;
} mat_file;

static dgpml_status damaged(const char *path) {
    return FAIL(DGPML_ERR_FORMAT, "%s is cut short or damaged as a MATLAB file", path);
}

/* The library may pass over a missing end. Version 4 has neither a header nor tags. */
static dgpml_status check_length(const input_file *file) {
    if (!dgpml_io_starts_with(file, "MATLAB"))
        return DGPML_OK;
    unsigned char bytes[TAG];
    TRY(dgpml_io_read_at(file, HEADER - 4, 4, bytes));
    const bool big_endian = bytes[2] == 'M';
    if (unsigned_from(bytes, 2, big_endian) != VERSION_5)
        return damaged(file->path);
    uint64_t at = HEADER;
    for (; at + TAG <= file->bytes; at += TAG + unsigned_from(bytes + 4, 4, big_endian))
        TRY(dgpml_io_read_at(file, at, TAG, bytes));
    return at <= file->bytes ? DGPML_OK : damaged(file->path);
}

static dgpml_encoding encoding_of(const matvar_t *v) {
    static const dgpml_encoding encodings[MAT_C_UINT64 + 1] = {
        [MAT_C_DOUBLE] = DGPML_FLOAT64, [MAT_C_SINGLE] = DGPML_FLOAT32,
        [MAT_C_INT8] = DGPML_INT8,      [MAT_C_UINT8] = DGPML_UINT8,
        [MAT_C_INT16] = DGPML_INT16,    [MAT_C_UINT16] = DGPML_UINT16,
        [MAT_C_INT32] = DGPML_INT32,    [MAT_C_UINT32] = DGPML_UINT32,
        [MAT_C_INT64] = DGPML_INT64,    [MAT_C_UINT64] = DGPML_UINT64};
    const bool real = v->class_type <= MAT_C_UINT64 && !v->isComplex && !v->isLogical;
    return real ? encodings[v->class_type] : DGPML_ENCODING_AUTO;
}

static dgpml_status list_variables(const mat_file *f, catalogue *list) {
    for (matvar_t *v; (v = matio.Mat_VarReadNextInfo(f->mat));) {
        const bool usable = encoding_of(v) && v->name && v->dims && v->rank <= MOST_AXES;
        listed_array array = {.rank = v->rank, .handle = encoding_of(v)};
        snprintf(array.name, sizeof array.name, "%s", usable ? v->name : "");
        for (int i = 0; usable && i < v->rank; i++)
            array.shape[i] = v->dims[i];
        matio.Mat_VarFree(v);
        if (usable)
            TRY(dgpml_io_list_array(list, &array));
    }
    return DGPML_OK;
}

/* The numbers are the host's, of the encoding that is the array's handle. */
static dgpml_status read_whole(const mat_file *f, const listed_array *array, void **numbers) {
    double bytes = (double)dgpml_io_encoding_size((dgpml_encoding)array->handle);
    for (int i = 0; i < array->rank; i++)
        bytes *= (double)array->shape[i];
    TRY(dgpml_check_memory(array->name, bytes));
    matvar_t *v = matio.Mat_VarReadInfo(f->mat, array->name);
    if (v && matio.Mat_VarReadDataAll(f->mat, v) == 0 && (double)v->nbytes == bytes &&
        encoding_of(v) == array->handle) {
        *numbers = v->data;
        v->data = NULL;
    }
    matio.Mat_VarFree(v);
    return *numbers ? DGPML_OK : damaged(f->path);
}

static dgpml_status read_vector(void *file, const listed_array *array, double *values) {
    const dgpml_model_info type = {.encoding = (dgpml_encoding)array->handle,
                                   .byte_order = host_byte_order()};
    void *numbers = NULL;
    TRY(read_whole(file, array, &numbers));
    const size_t size = dgpml_io_encoding_size(type.encoding);
    for (size_t i = 0; i < dgpml_io_vector_length(array); i++)
        values[i] = dgpml_io_decode(&type, (unsigned char *)numbers + i * size);
    free(numbers);
    return DGPML_OK;
}

static dgpml_status describe(const dgpml_model_options *o, mat_file *f, catalogue *list,
                             dgpml_model *model) {
    static const wanted_symbol symbols[] = {MATIO_SYMBOLS(WANTED){0}};
    TRY(dgpml_io_load_library(MATIO_LOCATION, symbols, f->path, &loaded));
    f->mat = matio.Mat_Open(f->path, MAT_ACC_RDONLY);
    if (!f->mat)
        return damaged(f->path);
    TRY(list_variables(f, list));
    const listed_array *array;
    TRY(dgpml_io_pick_array(list, model->name, &array));
    model->info.encoding = (dgpml_encoding)array->handle;
    model->info.byte_order = host_byte_order();
    TRY(dgpml_io_adopt_array(o, list, array, model));
    void *numbers = NULL;
    TRY(read_whole(f, array, &numbers));
    dgpml_io_hold_in_memory(model, numbers);
    return DGPML_OK;
}

dgpml_status dgpml_io_describe_mat(const dgpml_model_options *options, dgpml_model *model) {
    TRY(check_length(&model->file));
    mat_file f = {.path = model->file.path};
    catalogue list = {.path = f.path, .column_major = true, .file = &f, .read = read_vector};
    dgpml_io_lock_libraries();
    const dgpml_status status = describe(options, &f, &list, model);
    if (f.mat)
        matio.Mat_Close(f.mat);
    dgpml_io_unlock_libraries();
    free(list.arrays);
    return status;
}
