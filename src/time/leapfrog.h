/* The leapfrog, in which velocity and pressure take turns. */
#ifndef DGPML_TIME_LEAPFROG_H
#define DGPML_TIME_LEAPFROG_H

#include "time/horner.h"

/* Sets the stages and the sampling of the forcing. */
void dgpml_set_leapfrog(time_scheme *scheme);

/* The weights of the stage values at t + theta dt. A time on a substep needs only that one's. */
void dgpml_leapfrog_weights(double theta, bool velocity, double *weights);

#endif
