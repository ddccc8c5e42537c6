/* The stages of a shot, which both the library and a host may drive. */
#ifndef DGPML_SURVEY_RUN_STAGES_H
#define DGPML_SURVEY_RUN_STAGES_H

#include "survey/near/near_field.h"
#include "survey/plan/plan.h"

/* Creates the shot's solver, ready to advance. It takes the team over, also if it fails. `seen` is
 * as for dgpml_shot_material(). */
dgpml_status dgpml_shot_start(const transport *team, const dgpml_plan *plan, const shot_plan *shot,
                              const dgpml_material *material, const model *seen,
                              dgpml_solver **out);

/* One for each source. */
typedef struct {
    size_t count;
    source_site *at;
} shot_sites;

/* `sites` starts zeroed, and is to be freed also after a failure. That zeroes it again. */
dgpml_status dgpml_shot_read_sites(const dgpml_plan *plan, const shot_plan *shot,
                                   const dgpml_material *material, shot_sites *sites);
void dgpml_shot_free_sites(shot_sites *sites);

/* From the computed traces to the gather. Rows without a receiver, and samples before t = 0, are
 * zero. */
void dgpml_shot_spread_rows(const dgpml_plan *plan, size_t shot, const double *recorded,
                            double *traces);

/* Turns the recordings into the gather. It calls nothing of the host's but `watch`, which may be
 * NULL, and may stop it. Collective; a rank other than the first may have neither `traces` nor
 * `sites`. */
dgpml_status dgpml_shot_finish(const dgpml_plan *plan, const shot_plan *shot,
                               const shot_sites *sites, const dgpml_solver *solver,
                               dgpml_progress_fn watch, void *user, double *traces);

#endif
