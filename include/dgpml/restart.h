/** @file
 * Checkpoints as streams of bytes. dgpml_checkpoint_write() of libdgpml_io puts them in files.
 *
 * A checkpoint holds the time, the state with its PML variables, and the recordings, with a format
 * version, a checksum and a fingerprint of the set-up. It loads in every later release, on any CPU,
 * in either precision, and on any number of threads or ranks. Only the function of rank 0 is
 * called. */
#ifndef DGPML_RESTART_H
#define DGPML_RESTART_H

#include <dgpml/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Takes the next `count` bytes. Returns 0 to go on. */
typedef int (*dgpml_write_fn)(size_t count, const void *bytes, void *user);

/** Gives the next `count` bytes. Returns 0 to go on, and anything else, which becomes
 * DGPML_ERR_CALLBACK, if it has too few. */
typedef int (*dgpml_read_fn)(size_t count, void *bytes, void *user);

/** Hands a checkpoint to `fn`, piece by piece. It may be called from the progress function. A state
 * that has overflowed is refused. */
DGPML_API dgpml_status dgpml_solver_save(const dgpml_solver *solver, dgpml_write_fn fn, void *user);

/** Replaces the time, the state and the recorded samples with those of a checkpoint. With the same
 * kernel, precision and integrator, advancing to the same `t_end` resumes the run bit for bit.
 *
 * The solver must have been given the same basis, mesh, material, layers, walls, point sources and
 * receivers; otherwise DGPML_ERR_ARGUMENT names the part that differs. Functions that are called
 * during a run cannot be compared. A damaged checkpoint gives DGPML_ERR_FORMAT, and one from a
 * later format DGPML_ERR_UNSUPPORTED. After any failure the solver is as it was. */
DGPML_API dgpml_status dgpml_solver_load(dgpml_solver *solver, dgpml_read_fn fn, void *user);

#ifdef __cplusplus
}
#endif

#endif
