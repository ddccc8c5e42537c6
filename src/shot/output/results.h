/* The gathers, the pictures and the record of a shot. */
#ifndef SHOT_RESULTS_H
#define SHOT_RESULTS_H

#include "shot/job.h"

/* Refuses, before the run, what the formats cannot hold. It writes nothing. */
bool results_check(const job *j);

/* Writes all of them, or leaves the folder as it was. `gradient` may be NULL, and is else rescaled.
 */
bool results_write(const shot *s, const double *traces, const dgpml_parameters *gradient);

/* Of shots that have written to folders of their own: the misfit, and the gradient likewise. */
bool results_write_totals(const job *j, const dgpml_parameters *gradient);

#endif
