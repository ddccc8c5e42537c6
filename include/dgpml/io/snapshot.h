/** @file
 * Series of snapshots of the wave field on a regular grid, for ParaView or NumPy. */
#ifndef DGPML_IO_SNAPSHOT_H
#define DGPML_IO_SNAPSHOT_H

#include <dgpml/io/file.h>
#include <dgpml/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What each frame of a series holds. Zero it, then set `size` and the rest. */
typedef struct dgpml_snapshot {
    size_t size;               /**< `sizeof(dgpml_snapshot)`. */
    dgpml_format format;       /**< DGPML_FORMAT_VTK, which is the default, or DGPML_FORMAT_NPY. */
    dgpml_precision precision; /**< Of the values in the files. */
    unsigned fields;           /**< The sum of `1 << field` over the fields; see below for 0. */
    int reserved;              /**< Must be 0. */
    size_t shape[3];           /**< Points along each of the solver's axes, all inside the mesh. */
    double origin[3];          /**< The position of the first point. */
    double spacing[3];         /**< Positive distances between points. */
    double map_offset[3];      /**< Added to the positions that a VTK file states. */
} dgpml_snapshot;

/** Writes the solver's present state as frame number `frame` of the series `stem`, a path without
 * an ending. It may be called from the progress function, and needs little memory for any grid.
 *
 * With `fields` 0 it writes the pressure of an acoustic solver, and every field of any other. The
 * fields follow in the order of dgpml_field.
 *
 * VTK's frame 12 is `stem_000012.vti`, and `stem.pvd` lists the frames with their times. NPY's is
 * `stem_000012.npy`, listed in `stem.csv`: an array `a[ix, iy, iz]`, or `a[field, ix, iy, iz]` for
 * several fields. The list keeps the earlier frames that it has and drops the later ones, so frame
 * 0 begins a series and a resumed run simply carries on.
 *
 * On a bent mesh the points are true positions too. Those beyond an end of its last axis, as above
 * hills, are allowed there: they get NaN, and VTK hides them.
 *
 * On a distributed solver the call is collective, and rank 0 writes. */
DGPML_API dgpml_status dgpml_snapshot_write(const dgpml_solver *solver, const char *stem,
                                            const dgpml_snapshot *snapshot, size_t frame);

#ifdef __cplusplus
}
#endif

#endif
