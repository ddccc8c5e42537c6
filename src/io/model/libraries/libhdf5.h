/* The calls of libhdf5, and the state in which they are made. */
#ifndef DGPML_IO_MODEL_LIBRARIES_LIBHDF5_H
#define DGPML_IO_MODEL_LIBRARIES_LIBHDF5_H

#include "io/model/libraries/loader.h"

#include <hdf5.h>

/* clang-format off */
#define HDF5_SYMBOLS(X) \
    X(H5open) X(H5Aclose) X(H5Aget_space) X(H5Aget_type) X(H5Aopen_by_name) X(H5Aread) \
    X(H5Dclose) X(H5Dget_offset) X(H5Dget_space) X(H5Dget_storage_size) X(H5Dget_type) X(H5Dopen2) \
    X(H5Dread) X(H5Dvlen_reclaim) X(H5Eget_auto2) X(H5Eget_current_stack) X(H5Eset_auto2) \
    X(H5Eset_current_stack) X(H5Ewalk2) X(H5Fclose) X(H5Fopen) X(H5Iget_name) X(H5Lvisit) \
    X(H5Oclose) X(H5Rdereference2) X(H5Sclose) X(H5Screate_simple) X(H5Sget_simple_extent_dims) \
    X(H5Sget_simple_extent_ndims) X(H5Sget_simple_extent_npoints) X(H5Sselect_hyperslab) \
    X(H5Tclose) X(H5Tcopy) X(H5Tget_class) X(H5Tget_order) X(H5Tget_precision) X(H5Tget_sign) \
    X(H5Tget_size) X(H5Tis_variable_str) X(H5Tvlen_create) X(H5T_NATIVE_DOUBLE_g) \
    X(H5T_STD_REF_OBJ_g)
/* clang-format on */

typedef struct {
    HDF5_SYMBOLS(SYMBOL_POINTER)
} hdf5_calls;

/* The host's handler of errors, and its stack of them. */
typedef struct {
    const hdf5_calls *calls; /* NULL if the library does not load */
    bool silenced;
    H5E_auto2_t handler;
    void *data;
    hid_t errors;
} hdf5_visit;

/* Takes the lock, loads the library for the file `path`, and silences it. Leaving must follow,
 * whatever the status. */
dgpml_status dgpml_io_enter_hdf5(const char *path, hdf5_visit *visit);
void dgpml_io_leave_hdf5(const hdf5_visit *visit);

/* Fails with the cause that the last call left on the stack of errors. */
dgpml_status dgpml_io_fail_hdf5(const char *path);

#endif
