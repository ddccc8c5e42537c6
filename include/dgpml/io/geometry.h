/** @file
 * The shots of a survey, from the trace headers of a SEG-Y or SU file. */
#ifndef DGPML_IO_GEOMETRY_H
#define DGPML_IO_GEOMETRY_H

#include <dgpml/io/gather.h>
#include <dgpml/io/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Shots, each with its source, receivers and time axis, in metres and seconds. It never changes,
 * so threads may share it.
 *
 * A shot is the traces with the same field record number and source position, wherever they lie in
 * the file. Shots and their traces keep the order in which they first appear. Auxiliary traces,
 * such as sweeps and time breaks, are left out. Depth counts down from elevation 0: a receiver's is
 * minus its elevation, and a source's is its depth less the surface's elevation there. */
typedef struct dgpml_geometry dgpml_geometry;

/** How to read a geometry. Zero it, then set `size`. */
typedef struct dgpml_geometry_options {
    size_t size;                 /**< `sizeof(dgpml_geometry_options)`. */
    dgpml_format format;         /**< SEG-Y or SU; 0 goes by the name, then by the content. */
    int dim;                     /**< 2 or 3; 0 means 2 if all points lie on a line of the map. */
    dgpml_byte_order byte_order; /**< Of an SU file that reads in both. */
    int reserved;                /**< Must be 0. */
} dgpml_geometry_options;

/** What a geometry holds. Set `size` before asking for it.
 *
 * In 2D, the point x lies at `line_origin + x * line_direction` on the map. On a line along the
 * map's x or y axis, x is that coordinate. On any other it is the distance from the end with the
 * least map x. A point may be off the line by 1% of the longest offset. */
typedef struct dgpml_geometry_info {
    size_t size;              /**< `sizeof(dgpml_geometry_info)`. */
    dgpml_format format;      /**< SEG-Y or SU. */
    int dim;                  /**< 2 or 3. */
    size_t shots;             /**< At least 1. */
    size_t traces;            /**< Of all shots together. */
    double line_origin[2];    /**< See above; zero in 3D. */
    double line_direction[2]; /**< A unit vector; zero in 3D. */
} dgpml_geometry_info;

/** Reads the headers, applies their scalars and converts feet. `options` may be NULL. Angles for
 * coordinates, a crooked 2D line and a shot whose traces start at different times are refused. */
DGPML_API dgpml_status dgpml_geometry_read(const char *path, const dgpml_geometry_options *options,
                                           dgpml_geometry **out);

/** Fills the first `info->size` bytes of `info`. */
DGPML_API dgpml_status dgpml_geometry_get_info(const dgpml_geometry *geometry,
                                               dgpml_geometry_info *info);

/** Fills the first `gather->size` bytes of `gather` with a shot, counted from 0. Its `points` last
 * as long as the geometry, `shot` is the field record number, and `start` the recording delay. */
DGPML_API dgpml_status dgpml_geometry_get_shot(const dgpml_geometry *geometry, size_t shot,
                                               dgpml_gather *gather);

/** Tells, before a long run, whether dgpml_geometry_write_gather() would accept the shot and may
 * create a file there. It leaves no file. */
DGPML_API dgpml_status dgpml_geometry_check_gather(const dgpml_geometry *geometry, size_t shot,
                                                   const char *path);

/** Writes a shot's `values[receiver][sample]` as dgpml_gather_write() writes SEG-Y, but under the
 * trace headers that were read, and in their unit of length. Bytes 181 to 240 of SU's headers mean
 * other things in SEG-Y and become zero. `title` is a line for the text header, or NULL. */
DGPML_API dgpml_status dgpml_geometry_write_gather(const dgpml_geometry *geometry, size_t shot,
                                                   const char *path, const char *title,
                                                   const double *values);

/** Frees the geometry. NULL is fine. */
DGPML_API void dgpml_geometry_destroy(dgpml_geometry *geometry);

#ifdef __cplusplus
}
#endif

#endif
