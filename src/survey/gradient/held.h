/* What a plan for gradients holds fixed besides its mesh, so that the traces are smooth in the
 * material. */
#ifndef DGPML_SURVEY_GRADIENT_HELD_H
#define DGPML_SURVEY_GRADIENT_HELD_H

#include "survey/gradient/samples.h"

/* Refuses the options that do not combine with `gradient`. */
dgpml_status dgpml_held_check(const dgpml_survey *opt);

/* Fills in `plan->held` once the mesh stands, and lengthens the run. Collective. */
dgpml_status dgpml_held_create(const transport *team, const dgpml_material *material,
                               dgpml_plan *plan);
void dgpml_held_destroy(held_choices *held);

/* A shot's material with its pins. */
typedef struct {
    box_samples samples, impedances;
} held_material;

/* `held` starts zeroed, and is to be freed also after a failure. That zeroes it again. */
dgpml_status dgpml_held_read(const dgpml_plan *plan, const dgpml_material *material,
                             const shot_plan *shot, held_material *held);
void dgpml_held_free(held_material *held);

/* Creates a shot's solver, without sources or receivers. It takes the team over, also if it fails.
 */
dgpml_status dgpml_held_solver(const transport *team, const dgpml_plan *plan, const shot_plan *shot,
                               const held_material *held, dgpml_solver **out);

/* As dgpml_shot_start(). */
dgpml_status dgpml_held_start(const transport *team, const dgpml_plan *plan, const shot_plan *shot,
                              const dgpml_material *material, dgpml_solver **out);

/* Refuses a material that the step or the impedances do not suit. */
dgpml_status dgpml_held_check_material(const dgpml_plan *plan, const dgpml_material *material);

/* A team that a solver may take over without releasing it. */
static inline transport lent_team(const transport *team) {
    transport lent = *team;
    lent.release = NULL;
    return lent;
}

#endif
