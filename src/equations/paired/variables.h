/* The layer's variables in the paired kernels. */
#ifndef DGPML_EQUATIONS_PAIRED_VARIABLES_H
#define DGPML_EQUATIONS_PAIRED_VARIABLES_H

#include "model/equation.h"

/* There is one for each derivative along a damped axis, as [damped axis][pair][2]: the first goes
 * with the rate of the pair's first field, and the second with the second's. */
static inline int paired_variable(const wave_equation *e, unsigned damped_axes, int axis,
                                  int pair) {
    int before = 0;
    for (int lower = 0; lower < axis; lower++)
        before += (int)(damped_axes >> lower & 1);
    return e->fields + 2 * (before * e->pairs + pair);
}

#endif
