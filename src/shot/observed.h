/* --observed: the data that the gathers are compared with. */
#ifndef SHOT_OBSERVED_H
#define SHOT_OBSERVED_H

#include "shot/job.h"

/* Opens them, if there are any. The first rank reads them through, and keeps the warnings. */
bool observed_open(job *j);

/* The shot's gather, which the caller frees, also after a failure. */
bool observed_read(const shot *s, double **data);

/* Sets the shot's misfit. `derivative` may be NULL. */
bool observed_compare(shot *s, const double *traces, double *derivative);

#endif
