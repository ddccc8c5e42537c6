/* The basis handle. */
#ifndef DGPML_MODEL_BASIS_H
#define DGPML_MODEL_BASIS_H

#include "model/line.h"

struct dgpml_basis {
    nodal_line line;
};

#endif
