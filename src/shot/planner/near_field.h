/* The correction of traces next to the source. */
#ifndef SHOT_NEAR_FIELD_H
#define SHOT_NEAR_FIELD_H

#include "shot/job.h"

/* Whether the user wants the correction, and the wavelet has the derivatives that it takes. */
bool near_field_applies(const options *opt, const survey *s);

/* How many receivers lie close enough to `source` to be corrected. */
size_t near_field_count(const plan *p, const survey *s, const double *source);

/* Corrects their `traces`, which come from the job's solver. */
bool near_field_correct(const shot *subject, double *traces);

#endif
