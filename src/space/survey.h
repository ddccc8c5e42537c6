/* The material and damping of every element, before the elements are sorted into batches. */
#ifndef DGPML_SPACE_SURVEY_H
#define DGPML_SPACE_SURVEY_H

#include "space/space.h"

typedef struct {
    element_kind *kind;
    size_t *first_medium; /* of each element, which has one, or one a node if it varies */
    medium *media;
    size_t media_count, media_capacity;
    double *ghost_impedance; /* [ghost][point], in stored units */
} survey;

/* Collective. Also sets the strengths, units and spectrum of `s`. On failure `v` still has to be
 * destroyed. */
dgpml_status dgpml_survey_create(const problem_description *problem, space *s, survey *v);
void dgpml_survey_destroy(survey *v);

static inline medium medium_at(const survey *v, size_t element, size_t node) {
    return v->media[v->first_medium[element] + (v->kind[element].varying ? node : 0)];
}

#endif
