/** @file
 * Gridded models in files of many formats, read a window at a time. */
#ifndef DGPML_IO_MODEL_H
#define DGPML_IO_MODEL_H

#include <dgpml/io/file.h>
#include <dgpml/material.h>

#ifdef __cplusplus
extern "C" {
#endif

/** An open file of samples on a 2D or 3D grid, whose last axis is depth. Calls that take a const
 * model may run at once. */
typedef struct dgpml_model dgpml_model;

/** The order of the bytes of a number in a file. */
typedef enum dgpml_byte_order {
    DGPML_BYTE_ORDER_AUTO, /**< As the file says; little-endian for a raw one. */
    DGPML_LITTLE_ENDIAN,   /**< Least significant byte first. */
    DGPML_BIG_ENDIAN       /**< Most significant byte first. */
} dgpml_byte_order;

/** How a file stores a number. */
typedef enum dgpml_encoding {
    DGPML_ENCODING_AUTO, /**< As the file says; DGPML_FLOAT32 for a raw one. */
    DGPML_FLOAT32,       /**< IEEE single precision. */
    DGPML_FLOAT64,       /**< IEEE double precision. */
    DGPML_IBM_FLOAT32,   /**< IBM's hexadecimal floating point, in SEG-Y or a raw file. */
    DGPML_INT8,          /**< This and the next three are signed integers. */
    DGPML_INT16,
    DGPML_INT32,
    DGPML_INT64,
    DGPML_UINT8, /**< This and the next three are unsigned integers. */
    DGPML_UINT16,
    DGPML_UINT32,
    DGPML_UINT64
} dgpml_encoding;

/** What a file does not say about itself. Zero it, then set `size`; a zero member is left to the
 * file. A statement that contradicts the file is refused.
 *
 * A raw file, or one of Fortran's records, needs `shape` and `order`.
 *
 * An NPY array is `a[ix, iy, iz]` with DGPML_LAST_AXIS_FASTEST and `a[iz, iy, ix]` with
 * DGPML_FIRST_AXIS_FASTEST, whether NumPy stored it in C or in Fortran order. It needs `order`
 * unless `shape` fits only one of the two. So does an array of NPZ, MATLAB, HDF5 or netCDF, unless
 * the file names its axes or has their coordinates; `order` is then ignored.
 *
 * A trace of SEG-Y or SU runs along depth. If the traces' headers form a full grid of inlines and
 * crosslines and `dim` is not 2, these are x and y in the order of the file. Otherwise a 3D `shape`
 * arranges the traces, along x first with DGPML_FIRST_AXIS_FASTEST and else along y first. */
typedef struct dgpml_model_options {
    size_t size;                 /**< `sizeof(dgpml_model_options)`. */
    dgpml_format format;         /**< Any but CSV and VTK; text is DGPML_FORMAT_XYZ. */
    int dim;                     /**< 2 or 3; a `shape` implies it. */
    dgpml_axis_order order;      /**< See above. */
    dgpml_byte_order byte_order; /**< Of the file's numbers. */
    dgpml_encoding encoding;     /**< Of the file's samples. */
    int reserved;                /**< Must be 0. */
    size_t shape[3];             /**< Samples along each axis, whatever the order; 0 last in 2D. */
    double scale; /**< Multiplies every sample; 0 means the file's unit, or else 1. */
} dgpml_model_options;

/** What a model file holds. Set `size` before asking for it. */
typedef struct dgpml_model_info {
    size_t size;                 /**< `sizeof(dgpml_model_info)`. */
    dgpml_format format;         /**< Never DGPML_FORMAT_AUTO. */
    int dim;                     /**< 2 or 3. */
    dgpml_axis_order order;      /**< The order in which windows are quickest to read. */
    dgpml_byte_order byte_order; /**< Never DGPML_BYTE_ORDER_AUTO. */
    dgpml_encoding encoding;     /**< Never DGPML_ENCODING_AUTO. */
    int interval;      /**< The sample interval in a SEG-Y or SU header, to a whole number; or 0. */
    size_t shape[3];   /**< Samples along each axis; in 2D the last is 1. */
    int has_spacing;   /**< Whether the file states the spacing of every axis. */
    int has_origin;    /**< Whether the file states the origin of every axis. */
    double spacing[3]; /**< `dim` positive distances in metres if `has_spacing`; else zeros. */
    double origin[3];  /**< The first sample's `dim` coordinates if `has_origin`; else zeros. */
} dgpml_model_info;

/** "auto", "float32", "float64", "ibm32", "int8" and so on; NULL for any other value. */
DGPML_API const char *dgpml_encoding_name(dgpml_encoding encoding);

/** Opens a model and checks its headers and its size. `options` may be NULL. A file of no known
 * format by content or name is taken as raw.
 *
 * `path` may be "FILE:NAME" to pick one of a file's arrays, unless a file has that whole name. */
DGPML_API dgpml_status dgpml_model_open(const char *path, const dgpml_model_options *options,
                                        dgpml_model **out);

/** Fills the first `info->size` bytes of `info`. */
DGPML_API dgpml_status dgpml_model_get_info(const dgpml_model *model, dgpml_model_info *info);

/** Reads the scaled samples from index `first` on, `count` along each axis (`dim` of each), into an
 * array of that shape with the given `order` and `precision`. Values are not judged: NaN stays NaN,
 * one that the file marks as missing becomes NaN, and one beyond the range of `precision` becomes
 * infinite. A failure may leave part of them. */
DGPML_API dgpml_status dgpml_model_read(const dgpml_model *model, const size_t *first,
                                        const size_t *count, dgpml_axis_order order,
                                        dgpml_precision precision, void *values);

/** Creates a medium that reads only the windows that a solver needs. `density` may be NULL, and
 * otherwise has the shape of `speed`. `grid` gives the origin, spacing, sampling, precision and
 * uniform density, whatever the file states; its `dim`, `order` and `shape` may be left 0. Both
 * models must stay open until the last dgpml_solver_create() that gets the material returns. */
DGPML_API dgpml_status dgpml_model_create_material(dgpml_model *speed, const dgpml_model *density,
                                                   const dgpml_grid *grid, dgpml_material **out);

/** The same for elastic waves, with a `shear_speed` of the shape of `speed`. */
DGPML_API dgpml_status dgpml_model_create_elastic_material(dgpml_model *speed,
                                                           const dgpml_model *shear_speed,
                                                           const dgpml_model *density,
                                                           const dgpml_grid *grid,
                                                           dgpml_material **out);

/** Closes the file. NULL is fine. */
DGPML_API void dgpml_model_destroy(dgpml_model *model);

#ifdef __cplusplus
}
#endif

#endif
