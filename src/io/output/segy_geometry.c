/* Chooses SEG-Y's scalars, and refuses what its integers cannot hold. */
#include "io/output/segy_geometry.h"

#include "base/check.h"

#include <stdint.h>
#include <stdio.h>

enum { LARGEST_DIVISOR = 10000 };

/* Rounding may move a point by this share of the survey's extent. */
static const double POSITION_TOLERANCE = 1e-3;

/* Index 0 is the source, and the receivers follow. */
static const double *point_of(const dgpml_gather *gather, size_t index) {
    return index == 0 ? gather->source : gather->points + (index - 1) * (size_t)gather->dim;
}

double dgpml_io_offset(const dgpml_gather *gather, const double *receiver) {
    const double along_x = receiver[0] - gather->source[0];
    return gather->dim == 2 ? along_x : hypot(along_x, receiver[1] - gather->source[1]);
}

static double rounding_error(double value, int divisor) {
    return fabs(round(value * divisor) / divisor - value);
}

static dgpml_status check_points(const dgpml_gather *gather, double *extent) {
    *extent = 0;
    for (size_t i = 0; i <= gather->receivers; i++) {
        const double *x = point_of(gather, i);
        for (int a = 0; a < gather->dim; a++) {
            char name[64] = "a coordinate of the source";
            if (i > 0 && !is_within(x[a], -INT32_MAX, INT32_MAX))
                snprintf(name, sizeof name, "a coordinate of receiver %zu", i - 1);
            TRY(dgpml_check_finite(name, x[a]));
            if (fabs(x[a]) > INT32_MAX)
                return FAIL(DGPML_ERR_LIMIT, "%s is %g; SEG-Y holds up to 2.1e9", name, x[a]);
            *extent = fmax(*extent, fabs(x[a] - gather->source[a]));
        }
        if (fabs(dgpml_io_offset(gather, x)) > INT32_MAX)
            return FAIL(DGPML_ERR_LIMIT, "an offset is %g; SEG-Y holds up to 2.1e9",
                        dgpml_io_offset(gather, x));
    }
    return DGPML_OK;
}

/* The largest magnitude among the surface's elevation and the source's depth below it, with room
 * for rounding both. */
static double ground_extent(const dgpml_gather *gather) {
    const double ground = gather->surface_depth;
    return ground == 0 ? 0 : 1 + fmax(fabs(ground), fabs(gather->source[gather->dim - 1] - ground));
}

/* The least divisor that holds the axes from `first` to `last` exactly, or else the largest that
 * does not overflow. */
static dgpml_status fit_axes(const dgpml_gather *gather, int first, int last, double extent,
                             int *divisor) {
    for (*divisor = 1;; *divisor *= 10) {
        const bool of_depth = last == gather->dim - 1;
        double largest = of_depth ? ground_extent(gather) : 0;
        double error = of_depth ? rounding_error(gather->surface_depth, *divisor) : 0;
        for (size_t i = 0; i <= gather->receivers; i++)
            for (int a = first; a <= last; a++) {
                largest = fmax(largest, fabs(point_of(gather, i)[a]));
                error = fmax(error, rounding_error(point_of(gather, i)[a], *divisor));
            }
        if (error <= 1e-14 * largest)
            return DGPML_OK;
        if (*divisor < LARGEST_DIVISOR && largest * *divisor * 10 <= INT32_MAX)
            continue;
        if (extent > 0 && error > POSITION_TOLERANCE * extent)
            return FAIL(DGPML_ERR_LIMIT,
                        "SEG-Y holds these coordinates in steps of %g, which is too coarse for a "
                        "survey that spans %g; write NPY or CSV",
                        1.0 / *divisor, extent);
        return DGPML_OK;
    }
}

dgpml_status dgpml_io_fit_segy_samples(const dgpml_gather *gather) {
    const double microseconds = gather->interval * 1e6;
    if (gather->samples > INT16_MAX)
        return FAIL(DGPML_ERR_LIMIT,
                    "a trace has %zu samples; SEG-Y holds 32767, so record at a longer interval",
                    gather->samples);
    if (!is_within(round(microseconds), 1, INT16_MAX) ||
        rounding_error(microseconds, 1) > 1e-7 * microseconds)
        return FAIL(DGPML_ERR_LIMIT,
                    "the interval is %.9g microseconds; SEG-Y holds a whole number of them from 1 "
                    "to 32767",
                    microseconds);
    return DGPML_OK;
}

static dgpml_status fit_times(const dgpml_gather *gather, segy_geometry *geometry) {
    const double milliseconds = gather->start * 1e3;
    for (int divisor = 1; divisor <= LARGEST_DIVISOR; divisor *= 10) {
        geometry->time_divisor = divisor;
        if (fabs(round(milliseconds * divisor)) <= INT16_MAX &&
            rounding_error(milliseconds, divisor) <= 1e-6 * gather->interval * 1e3)
            return DGPML_OK;
    }
    return FAIL(DGPML_ERR_LIMIT,
                "start is %.9g ms; SEG-Y holds up to 32767 steps of 1, 0.1, ... or 0.0001 ms",
                milliseconds);
}

dgpml_status dgpml_io_fit_segy(const dgpml_gather *gather, segy_geometry *geometry) {
    TRY(dgpml_check_dim(gather->dim));
    if (!gather->points)
        return FAIL(DGPML_ERR_ARGUMENT, "points is NULL; SEG-Y needs the receivers' positions");
    if (gather->shot < 0)
        return FAIL(DGPML_ERR_ARGUMENT, "shot is %d; it may not be negative", gather->shot);
    TRY(dgpml_io_fit_segy_samples(gather));
    if (gather->receivers > INT32_MAX)
        return FAIL(DGPML_ERR_LIMIT, "there are %zu receivers; SEG-Y holds %d", gather->receivers,
                    INT32_MAX);
    TRY(fit_times(gather, geometry));
    double extent;
    TRY(check_points(gather, &extent));
    TRY(dgpml_check_finite("surface_depth", gather->surface_depth));
    if (ground_extent(gather) > INT32_MAX)
        return FAIL(DGPML_ERR_LIMIT, "surface_depth is %g; SEG-Y holds up to 2.1e9",
                    gather->surface_depth);
    const int depth = gather->dim - 1;
    TRY(fit_axes(gather, 0, depth - 1, extent, &geometry->horizontal_divisor));
    return fit_axes(gather, depth, depth, extent, &geometry->depth_divisor);
}
