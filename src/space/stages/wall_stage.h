/* One stage on the walls of one batch. Only for a solver whose walls have states. */
#ifndef DGPML_SPACE_STAGES_WALL_STAGE_H
#define DGPML_SPACE_STAGES_WALL_STAGE_H

#include "space/stages/engine.h"
#include "space/stages/sequence.h"

/* Steps their states from the `own_traces` of `arguments`, and gives that their `boundary_data`,
 * which it keeps in `scratch`. */
void dgpml_step_walls(const field_store *fields, const operator_stage *stage, size_t b,
                      void *scratch, kernel_stage *arguments);

/* The largest magnitude of their states, or NaN if one is. */
double dgpml_largest_in_walls(const wall_store *walls, state_buffer buffer, size_t b);

#endif
