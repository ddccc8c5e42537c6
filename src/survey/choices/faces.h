/* The depths that get element faces. */
#ifndef DGPML_SURVEY_CHOICES_FACES_H
#define DGPML_SURVEY_CHOICES_FACES_H

#include "survey/earth/earth.h"

/* Takes the host's interfaces, or a choice of them if they are many and close. Without any it finds
 * the strong flat contrasts, if it `may_search`. Elements have about this `size` at the least
 * speed. The caller frees `faces->at`, also after a failure. A flat sea floor always gets one, and
 * with `stairs` every step of any. */
dgpml_status dgpml_faces_choose(const dgpml_survey *opt, const model *earth, double size,
                                bool may_search, bool stairs, number_list *faces);

#endif
