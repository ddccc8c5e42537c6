/* The choices that come before the mesh: node family, integrator, precision and near field. */
#ifndef DGPML_SURVEY_CHOICES_SCHEME_H
#define DGPML_SURVEY_CHOICES_SCHEME_H

#include "survey/choices/mesh_plan.h"

dgpml_status dgpml_scheme_choose(const dgpml_survey *opt, const acquisition *s, mesh_plan *p);

/* Names the option that leaves only the acoustic kernels' whole stages to run on; or gives NULL. */
static inline const char *limiting_option(int family, int kernel) {
    return family == DGPML_GLR           ? "`nodes` glr"
           : kernel == DGPML_KERNEL_BLAS ? "`kernel` blas"
                                         : NULL;
}

/* The share of the upwind flux's penalty that the scheme keeps. */
static inline double dissipation_of(const mesh_plan *p) {
    return p->solver.integrator == DGPML_LEAPFROG ? p->solver.leapfrog_dissipation : 1;
}

#endif
