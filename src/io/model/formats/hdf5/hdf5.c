/* HDF5, and what is built on it: netCDF-4 and MATLAB's version 7.3. A contiguous dataset is left
 * to the common reader, and the library reads the windows of any other. */
#include "base/error.h"
#include "base/memory.h"
#include "io/model/arrays/conventions.h"
#include "io/model/format.h"
#include "io/model/formats/hdf5/attributes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Leaves the encoding 0 for what is no real number. Returns whether the bits are those of the
 * encoding, which half and extended precision are not. */
static bool read_type(const hdf5_calls *h5, hid_t dataset, dgpml_model_info *info) {
    const hid_t type = h5->H5Dget_type(dataset);
    const size_t size = h5->H5Tget_size(type);
    const H5T_class_t kind = h5->H5Tget_class(type);
    info->encoding = DGPML_ENCODING_AUTO;
    if (kind == H5T_FLOAT)
        info->encoding = size <= 4 ? DGPML_FLOAT32 : DGPML_FLOAT64;
    if (kind == H5T_INTEGER)
        info->encoding = (h5->H5Tget_sign(type) == H5T_SGN_NONE ? DGPML_UINT8 : DGPML_INT8) +
                         (unsigned)((size > 1) + (size > 2) + (size > 4));
    const H5T_order_t order = h5->H5Tget_order(type);
    info->byte_order = order == H5T_ORDER_BE ? DGPML_BIG_ENDIAN : DGPML_LITTLE_ENDIAN;
    const bool plain = size == dgpml_io_encoding_size(info->encoding) &&
                       h5->H5Tget_precision(type) == 8 * size && order != H5T_ORDER_VAX;
    h5->H5Tclose(type);
    return plain;
}

/* netCDF-4 keeps a dimension without coordinates as a dataset that was never written. */
static bool read_shape(const hdf5_calls *h5, hid_t dataset, listed_array *array) {
    const hid_t space = h5->H5Dget_space(dataset);
    hsize_t shape[MOST_AXES];
    array->rank = h5->H5Sget_simple_extent_ndims(space);
    const bool known = array->rank >= 0 && array->rank <= MOST_AXES &&
                       h5->H5Sget_simple_extent_dims(space, shape, NULL) >= 0;
    for (int i = 0; known && i < array->rank; i++)
        array->shape[i] = (size_t)shape[i];
    h5->H5Sclose(space);
    return known && (array->rank > 1 || h5->H5Dget_storage_size(dataset) > 0);
}

/* MATLAB keeps the parts of its cells in groups whose names start with '#'. */
static herr_t list_link(hid_t group, const char *name, const H5L_info_t *link, void *list) {
    const hdf5_file *f = ((catalogue *)list)->file;
    if (link->type != H5L_TYPE_HARD || name[0] == '#' || strlen(name) >= NAME_SIZE)
        return 0;
    const hid_t dataset = f->h5->H5Dopen2(group, name, H5P_DEFAULT);
    if (dataset < 0)
        return 0;
    listed_array array = {.rank = 0};
    snprintf(array.name, sizeof array.name, "%s", name);
    dgpml_model_info type;
    read_type(f->h5, dataset, &type);
    const bool real = type.encoding && read_shape(f->h5, dataset, &array);
    f->h5->H5Dclose(dataset);
    return real && dgpml_io_list_array(list, &array) != DGPML_OK;
}

static dgpml_status read_vector(void *file, const listed_array *array, double *values) {
    const hdf5_file *f = file;
    const hid_t dataset = f->h5->H5Dopen2(f->file, array->name, H5P_DEFAULT);
    const herr_t outcome =
        f->h5->H5Dread(dataset, *f->h5->H5T_NATIVE_DOUBLE_g, H5S_ALL, H5S_ALL, H5P_DEFAULT, values);
    const dgpml_status status = outcome < 0 ? dgpml_io_fail_hdf5(f->path) : DGPML_OK;
    f->h5->H5Dclose(dataset);
    return status;
}

static dgpml_status read_slab(const dgpml_model *model, const size_t *first, const size_t *count,
                              double *values) {
    const hdf5_file *f = model->source.state;
    const hdf5_calls *h5 = f->h5;
    hsize_t start[MOST_AXES], extent[MOST_AXES];
    for (int i = 0; i < model->rank; i++) {
        start[i] = first[i];
        extent[i] = count[i];
    }
    const hid_t stored = h5->H5Dget_space(f->dataset);
    const hid_t wanted = h5->H5Screate_simple(model->rank, extent, NULL);
    const bool failed =
        h5->H5Sselect_hyperslab(stored, H5S_SELECT_SET, start, NULL, extent, NULL) < 0 ||
        h5->H5Dread(f->dataset, *h5->H5T_NATIVE_DOUBLE_g, wanted, stored, H5P_DEFAULT, values) < 0;
    const dgpml_status status = failed ? dgpml_io_fail_hdf5(model->file.path) : DGPML_OK;
    h5->H5Sclose(wanted);
    h5->H5Sclose(stored);
    return status;
}

static dgpml_status read_box(const dgpml_model *model, const size_t *first, const size_t *count,
                             double *values) {
    hdf5_visit visit;
    dgpml_status status = dgpml_io_enter_hdf5(model->file.path, &visit);
    if (status == DGPML_OK)
        status = read_slab(model, first, count, values);
    dgpml_io_leave_hdf5(&visit);
    return status;
}

static void release(void *state) {
    hdf5_file *f = state;
    if (f->file >= 0) {
        hdf5_visit visit;
        if (dgpml_io_enter_hdf5("", &visit) == DGPML_OK) {
            f->h5->H5Dclose(f->dataset);
            f->h5->H5Fclose(f->file);
        }
        dgpml_io_leave_hdf5(&visit);
    }
    free(f);
}

static dgpml_status describe(const dgpml_model_options *o, hdf5_file *f, catalogue *list,
                             dgpml_model *model) {
    const hdf5_calls *h5 = f->h5;
    /* The macro for reading only would call the library by its name. */
    const unsigned read_only = 0;
    f->file = h5->H5Fopen(f->path, read_only, H5P_DEFAULT);
    const herr_t outcome =
        f->file < 0 ? -1 : h5->H5Lvisit(f->file, H5_INDEX_NAME, H5_ITER_INC, list_link, list);
    if (outcome != 0)
        return outcome < 0 ? dgpml_io_fail_hdf5(f->path) : DGPML_ERR_MEMORY;
    const listed_array *array;
    TRY(dgpml_io_pick_array(list, model->name, &array));
    f->dataset = h5->H5Dopen2(f->file, array->name, H5P_DEFAULT);
    const bool plain = read_type(h5, f->dataset, &model->info);
    TRY(dgpml_io_adopt_array(o, list, array, model));
    const haddr_t offset = h5->H5Dget_offset(f->dataset);
    if (plain && offset < model->file.bytes &&
        h5->H5Dget_storage_size(f->dataset) == dgpml_io_sample_bytes(&model->info)) {
        model->offset = offset;
        model->source.read_box = NULL;
    }
    return DGPML_OK;
}

dgpml_status dgpml_io_describe_hdf5(const dgpml_model_options *options, dgpml_model *model) {
    hdf5_file *f = dgpml_allocate(1, sizeof *f);
    if (!f)
        return DGPML_ERR_MEMORY;
    *f = (hdf5_file){.path = model->file.path, .file = -1, .dataset = -1};
    model->source = (sample_source){f, .read_box = read_box, .release = release};
    catalogue list = {.path = f->path,
                      .file = f,
                      .read = read_vector,
                      .attribute = dgpml_io_hdf5_attribute,
                      .name_axis = dgpml_io_name_hdf5_axis};
    /* MATLAB's indices are the reverse of the dataset's. */
    dgpml_model_options stated = *options;
    if (stated.order && dgpml_io_starts_with(&model->file, "MATLAB"))
        stated.order = DGPML_FIRST_AXIS_FASTEST + DGPML_LAST_AXIS_FASTEST - stated.order;
    hdf5_visit visit;
    dgpml_status status = dgpml_io_enter_hdf5(f->path, &visit);
    f->h5 = visit.calls;
    if (status == DGPML_OK)
        status = describe(&stated, f, &list, model);
    dgpml_io_leave_hdf5(&visit);
    free(list.arrays);
    return status;
}
