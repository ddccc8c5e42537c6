/* The sources, the receivers and the time axis. Each source is one shot, into all receivers. */
#ifndef SHOT_SURVEY_H
#define SHOT_SURVEY_H

#include "shot/planner/points.h"
#include "shot/planner/wavelet.h"

typedef struct {
    int dim;
    points sources, receivers;
    wavelet signal;
    tuple force; /* with no components, the source injects volume */
    int fields;  /* those of dgpml_field below this are recorded */
    double duration, interval;
    size_t samples; /* of a trace, the first at t = 0 */
} survey;

/* Lays out the survey and checks it against the model, units included. A zeroed survey is safe to
 * free, as is one that failed. */
bool survey_create(const options *opt, const model *earth, survey *s);
void survey_free(survey *s);

/* The values of one field in one shot. A shot's traces are [field][receiver][sample]. */
size_t survey_gather_size(const survey *s);

#endif
