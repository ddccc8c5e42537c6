/* Applies the operator to the whole mesh, a sequence of stages at a time. */
#ifndef DGPML_SPACE_STAGES_STAGES_H
#define DGPML_SPACE_STAGES_STAGES_H

#include "space/stages/engine.h"
#include "space/stages/sequence.h"

/* Collective. Returns false if the last stage left a value on any rank that is not finite, or if
 * the network failed. */
bool dgpml_run_stages(stage_engine *engine, const stage_sequence *sequence);

#endif
