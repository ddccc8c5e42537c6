/* --verify: the error of a gather against a finer run. */
#ifndef SHOT_VERIFY_H
#define SHOT_VERIFY_H

#include "shot/job.h"

/* Sets and prints the shot's estimated error. Only the first rank has `traces`. A signal stops it
 * with a checkpoint of the finished shot; the finer run has none of its own. */
bool verify(shot *s, const double *traces);

#endif
