/* Why a run costs more than its peak frequency suggests. */
#ifndef DGPML_SURVEY_CHOICES_EXCESS_H
#define DGPML_SURVEY_CHOICES_EXCESS_H

#include "survey/choices/dispersion.h"
#include "survey/choices/mesh_plan.h"

/* Fills in the `excess` and the thinnest element of a plan whose mesh stands. */
dgpml_status dgpml_excess_find(const dgpml_survey *opt, const model *earth, const acquisition *s,
                               basis_choice basis, mesh_plan *p);

#endif
