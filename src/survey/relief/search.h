/* Looks for a top under air and for a sea floor in the samples. The ranks share the work and its
 * outcome. Unless `interfaces` is auto, only what is certain and not flat is taken. */
#ifndef DGPML_SURVEY_RELIEF_SEARCH_H
#define DGPML_SURVEY_RELIEF_SEARCH_H

#include "survey/earth/earth.h"

/* Scans the earth, and gives it the top that it has under air, zeros or NaN. */
dgpml_status dgpml_scan_under_air(const transport *team, const dgpml_survey *opt,
                                  const dgpml_material *material, model *earth);

/* Adds the floor of the fluid on top of a scanned earth to its relief. */
dgpml_status dgpml_search_floor(const transport *team, const dgpml_survey *opt,
                                const dgpml_material *material, model *earth);

#endif
