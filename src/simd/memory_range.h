/* A stretch of memory that a kernel is told to prefetch. */
#ifndef DGPML_SIMD_MEMORY_RANGE_H
#define DGPML_SIMD_MEMORY_RANGE_H

#include <stddef.h>

typedef struct {
    const void *start;
    size_t bytes;
} memory_range;

#endif
