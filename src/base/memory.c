/* Checked allocation. */
#include "base/memory.h"

#include "base/error.h"
#include "base/system/system.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const size_t CACHE_LINE = 64;
static const size_t HUGE_PAGE = (size_t)2 << 20;

/* Below this, reading the control groups' files would take longer than filling the memory. */
static const double WORTH_READING = 16e6;

static double memory_limit(double need) {
    double limit = (double)(SIZE_MAX / 4);
    if (need >= WORTH_READING)
        limit = fmin(limit, dgpml_system_group_memory().bytes);
    return fmin(limit, fmin(dgpml_system_machine_memory(), dgpml_system_process_memory()));
}

dgpml_status dgpml_check_memory(const char *what, double bytes) {
    if (bytes < (double)HUGE_PAGE) /* Not worth the system calls. */
        return DGPML_OK;
    const double limit = memory_limit(bytes);
    if (bytes > limit)
        return FAIL(DGPML_ERR_MEMORY, "%s needs %.3g GB of memory; this process can have %.3g GB",
                    what, bytes * 1e-9, limit * 1e-9);
    return DGPML_OK;
}

static void *reported(void *memory, size_t bytes) {
    if (!memory)
        dgpml_set_message("out of memory: could not allocate %zu bytes", bytes);
    return memory;
}

void *dgpml_allocate(size_t count, size_t size) {
    if (dgpml_check_memory("an array", (double)count * (double)size) != DGPML_OK)
        return NULL;
    return reported(calloc(count ? count : 1, size), count * size);
}

void *dgpml_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    const size_t geometric = *capacity + *capacity / 2 + 1;
    const size_t count = needed > geometric ? needed : geometric;
    if (dgpml_check_memory("an array", (double)count * (double)size) != DGPML_OK)
        return NULL;
    void *grown = reported(realloc(items, count * size), count * size);
    if (grown)
        *capacity = count;
    return grown;
}

static size_t round_up(size_t value, size_t unit) {
    return (value + unit - 1) / unit * unit;
}

static void *map_huge_pages(size_t bytes, void **mapping) {
    void *start = dgpml_system_map(bytes + HUGE_PAGE);
    if (!start)
        return NULL;
    *mapping = start;
    char *data = (char *)start + (round_up((uintptr_t)start, HUGE_PAGE) - (uintptr_t)start);
    dgpml_system_prefer_huge_pages(data, bytes);
    return data;
}

dgpml_status dgpml_block_create(size_t bytes, aligned_block *block) {
    TRY(dgpml_check_memory("an array", (double)bytes));
    *block = (aligned_block){.bytes = round_up(bytes ? bytes : 1, CACHE_LINE)};
    if (bytes >= HUGE_PAGE) {
        block->data = map_huge_pages(block->bytes, &block->mapping);
    } else {
        block->data = dgpml_system_allocate_aligned(CACHE_LINE, block->bytes);
        if (block->data)
            memset(block->data, 0, block->bytes);
    }
    return reported(block->data, bytes) ? DGPML_OK : DGPML_ERR_MEMORY;
}

void dgpml_block_destroy(aligned_block *block) {
    if (block->mapping)
        dgpml_system_unmap(block->mapping, block->bytes + HUGE_PAGE);
    else
        dgpml_system_free_aligned(block->data);
    *block = (aligned_block){0};
}
