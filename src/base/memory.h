/* Checked allocation. A failure leaves a message, so callers only return DGPML_ERR_MEMORY. */
#ifndef DGPML_BASE_MEMORY_H
#define DGPML_BASE_MEMORY_H

#include <dgpml/common.h>

/* Zeroed memory for `count` items, to be released with free(); NULL on failure. */
void *dgpml_allocate(size_t count, size_t size);

/* Makes room for `needed` items in `items`, growing geometrically. Returns the array, which may
 * have moved, or NULL on failure, when `items` and `capacity` stay as they were. */
void *dgpml_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* Refuses a need beyond the machine's memory, or the limit of the process or its control group.
 * With overcommitment such an allocation could succeed, and the host would be killed on touching
 * it. */
dgpml_status dgpml_check_memory(const char *what, double bytes);

/* Zeroed memory aligned for any vector. A large block lies on huge pages, and these stay untouched
 * so that they are placed near the thread that first writes them. */
typedef struct {
    void *data;
    size_t bytes;
    void *mapping;
} aligned_block;

dgpml_status dgpml_block_create(size_t bytes, aligned_block *block);
void dgpml_block_destroy(aligned_block *block);

#endif
