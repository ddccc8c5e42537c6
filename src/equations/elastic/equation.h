/* Isotropic elasticity: stress and velocity. */
#ifndef DGPML_EQUATIONS_ELASTIC_EQUATION_H
#define DGPML_EQUATIONS_ELASTIC_EQUATION_H

#include "model/equation.h"

extern const wave_physics dgpml_elastic;

#endif
