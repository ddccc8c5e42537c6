/* The machine's own limits, to hold a solver's speed against. */
#ifndef BENCHMARKS_MACHINE_H
#define BENCHMARKS_MACHINE_H

#include <stddef.h>

/* Each does some work on `threads` threads and returns how much. */

/* Floating-point operations in double precision, by multiply-adds in the widest registers. */
double multiply_and_add(int threads);

/* Bytes loaded and stored by updating the first half of `values` from the second. */
double stream(double *values, size_t count, int threads);

#endif
