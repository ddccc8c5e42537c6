/* The two ends of a bent mesh's last axis, beyond which a snapshot has no values. */
#ifndef DGPML_IO_MESH_ENDS_H
#define DGPML_IO_MESH_ENDS_H

#include <dgpml/solver.h>
#include <stdbool.h>

/* The same on all ranks, whatever their blocks. */
dgpml_status dgpml_io_is_bent(const dgpml_solver *solver, bool *bent);

/* Moves each point that lies beyond an end onto it, and marks it `beyond` unless that is only by
 * rounding. */
dgpml_status dgpml_io_keep_between_ends(const dgpml_solver *solver, size_t dim, size_t count,
                                        double *points, bool *beyond);

#endif
