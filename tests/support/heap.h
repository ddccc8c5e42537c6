/* Counts the allocations of a program that links the static library, and makes one of them fail. */
#ifndef DGPML_TESTS_HEAP_H
#define DGPML_TESTS_HEAP_H

#include <stddef.h>

typedef struct {
    long requests, live_blocks;
    long failing_request; /* counted from 1; 0 for none */
    size_t requested_bytes;
} heap_account;

extern heap_account heap;

#endif
