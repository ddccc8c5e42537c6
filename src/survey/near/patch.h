/* Small meshes round a source. Each is to be freed as a mesh plan, also after a failure. */
#ifndef DGPML_SURVEY_NEAR_PATCH_H
#define DGPML_SURVEY_NEAR_PATCH_H

#include "survey/near/site.h"

/* Some elements of the mesh `p`, whose solver has this `info`, in layers. */
dgpml_status dgpml_patch_cut(const mesh_plan *p, const element_range *elements,
                             const dgpml_solver_info *info, double accuracy, mesh_plan *patch);

/* A mesh over the same space as `patch` whose elements shrink towards the source, down to single
 * samples of the site if that takes at most `work` nodes times steps in a unit of time. It has no
 * axes if even a tenth of a wavelength takes 8 times more. */
dgpml_status dgpml_patch_refine(const mesh_plan *patch, const number_list *faces,
                                const source_site *site, const double *source, double frequency,
                                double accuracy, double work, mesh_plan *fine);

#endif
