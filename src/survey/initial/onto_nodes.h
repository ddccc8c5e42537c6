/* From the samples of an initial pressure to a solver's nodes. */
#ifndef DGPML_SURVEY_INITIAL_ONTO_NODES_H
#define DGPML_SURVEY_INITIAL_ONTO_NODES_H

#include "survey/initial/initial_pressure.h"

/* Collective. Outside the model the pressure is 0. */
dgpml_status dgpml_initial_set(const initial_pressure *p, const model *earth, dgpml_solver *solver);

#endif
