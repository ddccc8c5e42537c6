/* How a gather's times and positions become the integers of SEG-Y's headers. */
#ifndef DGPML_IO_SEGY_GEOMETRY_H
#define DGPML_IO_SEGY_GEOMETRY_H

#include <dgpml/io/gather.h>

/* A header holds a value times its divisor, which is a power of ten up to 10000. */
typedef struct {
    int horizontal_divisor, depth_divisor, time_divisor;
} segy_geometry;

/* Refuses what the headers cannot hold. */
dgpml_status dgpml_io_fit_segy(const dgpml_gather *gather, segy_geometry *geometry);

/* The part of that which concerns the number and the interval of the samples. */
dgpml_status dgpml_io_fit_segy_samples(const dgpml_gather *gather);

/* The horizontal distance from the source to a receiver; in 2D it has the sign of x. */
double dgpml_io_offset(const dgpml_gather *gather, const double *receiver);

#endif
