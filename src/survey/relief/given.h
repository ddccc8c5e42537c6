/* The surfaces that the options give. */
#ifndef DGPML_SURVEY_RELIEF_GIVEN_H
#define DGPML_SURVEY_RELIEF_GIVEN_H

#include "survey/earth/earth.h"

/* Gives the earth a relief with a plain top, unless it has one. */
dgpml_status dgpml_relief_begin(const dgpml_survey *opt, model *earth);

/* Adds the `surface` and the `horizons`, if there are any. */
dgpml_status dgpml_relief_take_given(const dgpml_survey *opt, model *earth);

/* Such as "`horizons`: horizon 2", to begin a message. */
phrase dgpml_boundary_phrase(const boundary *b);

/* Such as "x = 30", in the host's coordinates. */
phrase dgpml_column_phrase(const model *earth, const double *x);

#endif
