/** @file
 * Checkpoints in files. dgpml_solver_save() and dgpml_solver_load() say what they hold and what
 * they need. On a distributed solver both calls are collective, and rank 0 alone uses the file. */
#ifndef DGPML_IO_CHECKPOINT_H
#define DGPML_IO_CHECKPOINT_H

#include <dgpml/restart.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Writes a checkpoint. If that fails, or the process is killed, the previous one at `path` still
 * loads. It may be called from the progress function. */
DGPML_API dgpml_status dgpml_checkpoint_write(const dgpml_solver *solver, const char *path);

/** Loads a checkpoint. A file that cannot be read gives DGPML_ERR_IO, and one that is cut short,
 * damaged or followed by other bytes DGPML_ERR_FORMAT. After a failure the solver is as it was. */
DGPML_API dgpml_status dgpml_checkpoint_read(dgpml_solver *solver, const char *path);

#ifdef __cplusplus
}
#endif

#endif
