/* The gathers, the pictures and the record of a shot. */
#ifndef SHOT_RESULTS_H
#define SHOT_RESULTS_H

#include "shot/job.h"

/* Refuses, before the run, what the formats cannot hold. It writes nothing. */
bool results_check(const job *j);

/* Writes all of them, or leaves the folder as it was. */
bool results_write(const shot *s, const double *traces);

#endif
