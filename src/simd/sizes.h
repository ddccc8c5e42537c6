/* The numbers of nodes on a line that vector code is compiled for. */
#ifndef DGPML_SIMD_SIZES_H
#define DGPML_SIMD_SIZES_H

#include "model/line.h"

/* Writes WRITE(n) for each, as C has no other way to make a function for each value of a constant.
 */
#define FOR_EACH_SIZE(WRITE)                                                                       \
    WRITE(2)                                                                                       \
    WRITE(3)                                                                                       \
    WRITE(4) WRITE(5) WRITE(6) WRITE(7) WRITE(8) WRITE(9) WRITE(10) WRITE(11) WRITE(12) WRITE(13)

_Static_assert(MAX_NODES == 13, "FOR_EACH_SIZE must list every number of nodes");

#endif
