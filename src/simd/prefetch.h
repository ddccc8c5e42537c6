/* Fetches the next batch a little at a time while this one is computed. */
#ifndef DGPML_SIMD_PREFETCH_H
#define DGPML_SIMD_PREFETCH_H

/* A sweep's strided loads defeat the CPU's own prefetchers, and a burst would stall. */

#include "simd/memory_range.h"
#include "simd/simd.h"

enum { CACHE_LINE = 64 };

typedef struct {
    const char *next;
    ptrdiff_t left;
    const memory_range *following;
} prefetcher;

INLINE prefetcher start_prefetching(const memory_range *ranges) {
    return (prefetcher){ranges->start, (ptrdiff_t)ranges->bytes, ranges + 1};
}

/* Asks for about `vectors` more, into the second-level cache. */
INLINE void prefetch(prefetcher *p, int vectors) {
    if (p->left <= 0)
        return;
    const int lines = (vectors * KERNEL_BYTES + CACHE_LINE - 1) / CACHE_LINE;
    /* An address past the range's end is harmless to prefetch, but not a valid pointer. */
    const uintptr_t address = (uintptr_t)p->next;
    UNROLLED (i, lines) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        __builtin_prefetch((const void *)(address + (uintptr_t)i * CACHE_LINE), 0, 2);
    }
    p->left -= lines * CACHE_LINE;
    if (p->left > 0)
        p->next += lines * CACHE_LINE;
    else
        *p = start_prefetching(p->following);
}

#endif
