/* The source, the receivers and the time axis of a shot. */
#ifndef SHOT_SURVEY_H
#define SHOT_SURVEY_H

#include "model.h"

typedef struct {
    int dim;
    double source[3];
    double frequency, delay; /* of the Ricker wavelet */
    size_t receivers;
    double *positions; /* [receivers][dim] */
    double duration, interval;
    size_t samples; /* of a trace, the first at t = 0 */
} survey;

/* Lays out the survey and checks it against the model, units included. A zeroed survey is safe to
 * free, as is one that failed. */
bool survey_create(const options *opt, const model *earth, survey *shot);
void survey_free(survey *shot);

/* Warns of what is allowed but unlikely to be meant. */
void survey_warn(const survey *shot, const model *earth, bool free_surface);

/* The frequency above which the wavelet's spectrum is under 3.3% of its peak. */
double survey_highest_frequency(const survey *shot);

const double *survey_receiver(const survey *shot, size_t index);

double distance(int dim, const double *a, const double *b);

#endif
