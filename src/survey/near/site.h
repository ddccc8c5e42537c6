/* What the correction of a source's near field needs to know of the earth. */
#ifndef DGPML_SURVEY_NEAR_SITE_H
#define DGPML_SURVEY_NEAR_SITE_H

#include "survey/earth/part.h"
#include "survey/near/solid_patch.h"

typedef struct {
    bool corrected;         /* whether any receiver is near, and can be helped */
    bool varies;            /* whether the correction takes the samples */
    double spread;          /* of the density there */
    medium around;          /* the mean at the source */
    element_range elements; /* of the patch */
    dgpml_material *rough;  /* the samples there; NULL if the mean can stand for them */
    model grid;             /* of those samples, whose positions count from the first */
    double shear;           /* the mean speed of shear waves at the source; 0 in a fluid */
    bool feels_solid;      /* whether the patch has any or is bent; only then does the rest count */
    double slowest, ratio; /* the speed of the slowest wave there, and the fastest over that */
    splitting fine;        /* the mesh that gives the better answer, unless a closed form does */
    bool spreads;          /* whether the source is spread on that mesh */
    double unsure_within;  /* the distance up to which near traces stay wrong, or 0 */
    double loss[WAVE_KINDS]; /* the mean of its values at the source */
} source_site;

/* All but the samples. `s` is a single shot. */
dgpml_status dgpml_site_judge(const dgpml_survey *opt, const dgpml_material *material,
                              const region *near, const acquisition *s, source_site *site);

/* A zeroed site is safe to free, as is one that failed. `box` has the samples of the shot. */
dgpml_status dgpml_site_read(const dgpml_survey *opt, const model *earth,
                             const dgpml_material *material, const sample_box *box,
                             const region *near, const acquisition *s, source_site *site);
void dgpml_site_free(source_site *site);

/* The mean medium at a source on another mesh of a rough site. */
dgpml_status dgpml_site_medium(const source_site *site, const region *near, medium *found);

/* About the error that is left by changes of the medium at a source.
 */
dgpml_status dgpml_site_doubt(const model *earth, const dgpml_material *material,
                              const region *near, double *error);

#endif
