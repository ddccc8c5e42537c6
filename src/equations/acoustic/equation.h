/* Acoustics: pressure and velocity. */
#ifndef DGPML_EQUATIONS_ACOUSTIC_EQUATION_H
#define DGPML_EQUATIONS_ACOUSTIC_EQUATION_H

#include "model/equation.h"

extern const wave_physics dgpml_acoustic;

/* The layer's variables in the kernels of this folder. With a single damped axis only sigma + psi
 * matters, which obeys one equation. */
static inline int pml_field_count(int dim, unsigned damped_axes) {
    if (damped_axes == 0)
        return 0;
    return dim == 3 && (damped_axes & (damped_axes - 1)) ? 2 : 1;
}

/* The field that the velocity along `axis` feeds: sigma for y, psi for z; 0 if there is none. */
static inline int pml_field_of(int dim, unsigned damped_axes, int axis) {
    if (axis == 0 || !(damped_axes & (1U | 1U << axis)))
        return 0;
    return dim + (axis == 2 ? pml_field_count(dim, damped_axes) : 1);
}

#endif
