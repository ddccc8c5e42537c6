/* The Runge-Kutta schemes of order 4. */
#ifndef DGPML_TIME_RUNGE_KUTTA_H
#define DGPML_TIME_RUNGE_KUTTA_H

#include "time/horner.h"

/* Sets the stages and the sampling of the source. */
void dgpml_set_runge_kutta(time_scheme *scheme, bool low_storage);

#endif
