/* --gradient: all shots, forward and back. */
#ifndef SHOT_GRADIENT_H
#define SHOT_GRADIENT_H

#include "shot/job.h"

bool gradient_perform(job *j);

#endif
