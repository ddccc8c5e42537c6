/* From the surfaces of a relief to the faces that follow them. */
#ifndef DGPML_SURVEY_RELIEF_FOLLOW_H
#define DGPML_SURVEY_RELIEF_FOLLOW_H

#include "survey/earth/earth.h"

/* Smooths the surfaces of a scanned earth, lays the faces and flattens them. Nothing in this
 * depends on the mesh or the accuracy, so a pinned plan and a finer one have the same. */
dgpml_status dgpml_relief_follow(const dgpml_survey *opt, double length, model *earth);

#endif
