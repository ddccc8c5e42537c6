/* The stages of a shot, which both the library and a host may drive. */
#ifndef DGPML_SURVEY_RUN_STAGES_H
#define DGPML_SURVEY_RUN_STAGES_H

#include "survey/plan/plan.h"

/* Creates the shot's solver, ready to advance. It takes the team over, also if it fails. `seen` is
 * as for dgpml_shot_material(). */
dgpml_status dgpml_shot_start(const transport *team, const dgpml_plan *plan, const shot_plan *shot,
                              const dgpml_material *material, const model *seen,
                              dgpml_solver **out);

/* Reads the medium at each source that has a near field to correct; the others get zeros. The
 * caller frees `*media`, also after a failure. */
dgpml_status dgpml_shot_read_media(const dgpml_plan *plan, const shot_plan *shot,
                                   const dgpml_material *material, medium **media);

/* Turns the recordings into the gather, without a call to the host. Collective; a rank other than
 * the first may have neither `traces` nor `media`. */
dgpml_status dgpml_shot_finish(const dgpml_plan *plan, const shot_plan *shot, const medium *media,
                               const dgpml_solver *solver, double *traces);

#endif
