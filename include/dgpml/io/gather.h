/** @file
 * Seismograms as NPY, CSV and SEG-Y. */
#ifndef DGPML_IO_GATHER_H
#define DGPML_IO_GATHER_H

#include <dgpml/io/file.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The geometry of one shot's traces, in metres and seconds. The last axis is depth, which grows
 * downwards. Zero it, then set `size` and the rest. */
typedef struct dgpml_gather {
    size_t size;              /**< `sizeof(dgpml_gather)`. */
    size_t receivers;         /**< The number of traces, at least 1. */
    size_t samples;           /**< In each trace, at least 1. */
    const double *points;     /**< The receivers, `dim` coordinates each. Only SEG-Y needs them. */
    const char *const *names; /**< One for each receiver, to head the columns of CSV; or NULL. */
    const char *title;        /**< A line for SEG-Y's text header, or NULL. */
    int dim;                  /**< 2 or 3. Only SEG-Y needs it. */
    int shot;                 /**< SEG-Y's field record number; 0 means 1. */
    double source[3];         /**< The source's `dim` coordinates. */
    double start;             /**< The time of the first sample. */
    double interval;          /**< The positive time between samples. */
    /** The depth of the ground over the source. SEG-Y counts the source's depth from there. */
    double surface_depth;
} dgpml_gather;

/** Tells, before a long run, whether dgpml_gather_write() would accept the same arguments and may
 * create a file there. It leaves no file. What the format cannot hold gives DGPML_ERR_LIMIT. */
DGPML_API dgpml_status dgpml_gather_check(const char *path, dgpml_format format,
                                          const dgpml_gather *gather);

/** Writes `values[receiver][sample]`, as dgpml_solver_get_recording() gives them.
 * DGPML_FORMAT_AUTO goes by the ending of `path`.
 *
 * NPY is that array in double precision. CSV has a header, then a row a sample that starts with the
 * time; its numbers read back exactly. SEG-Y is revision 1 with IEEE floats. It holds at most 32767
 * samples a trace, an interval of 1 to 32767 whole microseconds, and coordinates to 0.1 mm or, if
 * large, to nine digits. */
DGPML_API dgpml_status dgpml_gather_write(const char *path, dgpml_format format,
                                          const dgpml_gather *gather, const double *values);

#ifdef __cplusplus
}
#endif

#endif
