/* The correction of traces next to the source. */
#ifndef SHOT_NEAR_FIELD_H
#define SHOT_NEAR_FIELD_H

#include "plan.h"

/* How many receivers lie close enough to the source to be corrected. */
size_t near_field_count(const plan *p, const survey *shot);

/* Corrects their `traces`, which are [receiver][sample] from a simulation of `p`. */
bool near_field_correct(const plan *p, const model *earth, const survey *shot, double *traces);

#endif
