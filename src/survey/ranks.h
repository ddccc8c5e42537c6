/* The calls of dgpml/survey.h on all ranks of a team, for libdgpml_mpi. */
#ifndef DGPML_SURVEY_RANKS_H
#define DGPML_SURVEY_RANKS_H

#include "base/transport.h"

#include <dgpml/gradient.h>

/* The caller releases the team. */
DGPML_API dgpml_status dgpml_private_plan_create(const transport *team, const dgpml_survey *survey,
                                                 const dgpml_material *material, dgpml_plan **out);

/* It takes the team over, also if it fails. */
DGPML_API dgpml_status dgpml_private_plan_create_solver(const transport *team,
                                                        const dgpml_plan *plan,
                                                        const dgpml_material *material, size_t shot,
                                                        int threads, dgpml_solver **out);

/* The caller releases the team. */
DGPML_API dgpml_status dgpml_private_plan_gradient(const transport *team, const dgpml_plan *plan,
                                                   const dgpml_material *material, size_t first,
                                                   size_t shots, dgpml_misfit_fn fn, double *misfit,
                                                   const dgpml_parameters *gradient,
                                                   dgpml_plan_progress_fn progress, void *user);

#endif
