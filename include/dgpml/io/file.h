/** @file
 * File formats, and writing that never leaves half a file.
 *
 * Every file of libdgpml_io is written under a temporary name in its folder, synced and renamed.
 * After a failure, or if the process is killed, an earlier file of that name is as it was. A
 * symbolic link is followed, and a device or pipe is written directly. So is a descriptor by its
 * name, such as /dev/stdout or /dev/fd/3, from where it stands; flush your own stream first.
 *
 * A pipe without a reader, or the limit on a file's size, gives DGPML_ERR_IO and no signal. */
#ifndef DGPML_IO_FILE_H
#define DGPML_IO_FILE_H

#include <dgpml/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A file format. One whose library the build lacks gives DGPML_ERR_UNSUPPORTED. */
typedef enum dgpml_format {
    DGPML_FORMAT_AUTO,    /**< Told from the file's content and name. */
    DGPML_FORMAT_RAW,     /**< Numbers without a header. */
    DGPML_FORMAT_NPY,     /**< NumPy's ".npy". */
    DGPML_FORMAT_SEGY,    /**< SEG-Y: ".sgy" or ".segy". */
    DGPML_FORMAT_SU,      /**< Seismic Unix: ".su". */
    DGPML_FORMAT_CSV,     /**< Comma-separated text: ".csv". */
    DGPML_FORMAT_VTK,     /**< VTK's XML images, listed in a ".pvd". */
    DGPML_FORMAT_HDF5,    /**< HDF5, and netCDF-4, which is built on it. */
    DGPML_FORMAT_NETCDF,  /**< Classic netCDF. */
    DGPML_FORMAT_RSF,     /**< A header of Madagascar: ".rsf". */
    DGPML_FORMAT_SEP,     /**< A header of SEPlib: ".H". */
    DGPML_FORMAT_NPZ,     /**< NumPy's archive of arrays: ".npz". */
    DGPML_FORMAT_MAT,     /**< MATLAB's ".mat". */
    DGPML_FORMAT_FORTRAN, /**< Fortran's unformatted sequential records. */
    DGPML_FORMAT_XYZ      /**< Text with a point and its value in each row. */
} dgpml_format;

/** The last word of the constant in lower case, such as "npy"; NULL for a value that is no format.
 */
DGPML_API const char *dgpml_format_name(dgpml_format format);

/** Replaces the file at `path` with `count` bytes, or leaves it as it was. */
DGPML_API dgpml_status dgpml_file_write(const char *path, size_t count, const void *bytes);

/** Turns any `text` into a part of a file name that is harmless in a path, in a shell and on
 * Windows. It keeps ASCII letters, digits, '-', '_' and '.', and UTF-8 beyond ASCII; anything else,
 * and a '.' or '-' at the start, becomes '_'. The result is never empty and is cut to `capacity`
 * >= 2 bytes with its terminator. Different texts can give the same name. */
DGPML_API dgpml_status dgpml_file_safe_name(const char *text, size_t capacity, char *name);

/** Writes `values`, of type `double` or `float`, as an NPY array with `rank` <= 32 axes of which
 * the last runs fastest. */
DGPML_API dgpml_status dgpml_npy_write(const char *path, int rank, const size_t *shape,
                                       dgpml_precision precision, const void *values);

#ifdef __cplusplus
}
#endif

#endif
