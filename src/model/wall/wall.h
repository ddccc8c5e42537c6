/* The wall handle. */
#ifndef DGPML_MODEL_WALL_WALL_H
#define DGPML_MODEL_WALL_WALL_H

#include "model/wall/admittance.h"

#include <dgpml/wall.h>

struct dgpml_wall {
    wall_admittance admittance;
    double error;
};

#endif
