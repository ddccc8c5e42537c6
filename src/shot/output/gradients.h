/* The arrays of a gradient, and their files. */
#ifndef SHOT_GRADIENTS_H
#define SHOT_GRADIENTS_H

#include "shot/job.h"

/* Refuses, before the run, a file by which there is no derivative. */
bool gradients_check(const job *j);

/* Lays the arrays that the job asks for one after another from `values` on, or with NULL only
 * counts them. Returns the number of their values. */
size_t gradients_lay_out(const job *j, double *values, dgpml_parameters *gradient);

/* Takes the arrays to the units of the inputs, in place, and adds them to `files` with their
 * pictures. `whole` covers the model. */
bool gradients_write(const shot *whole, const dgpml_parameters *gradient, file_set *files);

/* The name of the file of gradient `index` without its ending, or NULL beyond the last. */
const char *gradients_stem(size_t index);

#endif
