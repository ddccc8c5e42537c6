/* Warnings of what is allowed but unlikely to be meant. */
#ifndef SHOT_ADVICE_H
#define SHOT_ADVICE_H

#include "shot/job.h"

void advise(const job *j);

#endif
