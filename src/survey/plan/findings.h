/* What a plan has found and chosen, by name. */
#ifndef DGPML_SURVEY_PLAN_FINDINGS_H
#define DGPML_SURVEY_PLAN_FINDINGS_H

#include "survey/plan/text.h"

/* Answers with a finding, or else an option, of the whole plan or of `shot`. The caller frees the
 * answer, also after a failure. */
dgpml_status dgpml_plan_ask(const dgpml_plan *plan, const shot_plan *shot, const char *name,
                            answer *a);

#endif
