/* The linker's --wrap sends the program's allocations here. */
#include "heap.h"

#include <stdbool.h>
#include <sys/mman.h>

heap_account heap;

static bool grants(size_t bytes) {
    heap.requested_bytes += bytes;
    return ++heap.requests != heap.failing_request;
}

static void *counted(void *block) {
    heap.live_blocks += block != NULL;
    return block;
}

// NOLINTBEGIN(*-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp): the linker sets these names.
#define WRAPPED(type, name, ...)                                                                   \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

WRAPPED(void *, malloc, size_t bytes) {
    return grants(bytes) ? counted(__real_malloc(bytes)) : NULL;
}

WRAPPED(void *, calloc, size_t count, size_t size) {
    return grants(count * size) ? counted(__real_calloc(count, size)) : NULL;
}

WRAPPED(void *, aligned_alloc, size_t alignment, size_t bytes) {
    return grants(bytes) ? counted(__real_aligned_alloc(alignment, bytes)) : NULL;
}

WRAPPED(void *, realloc, void *block, size_t bytes) {
    if (!grants(bytes))
        return NULL;
    return block ? __real_realloc(block, bytes) : counted(__real_realloc(block, bytes));
}

WRAPPED(void, free, void *block) {
    heap.live_blocks -= block != NULL;
    __real_free(block);
}

WRAPPED(void *, mmap, void *at, size_t bytes, int protection, int flags, int file, off_t offset) {
    return grants(bytes) ? counted(__real_mmap(at, bytes, protection, flags, file, offset))
                         : MAP_FAILED;
}

WRAPPED(int, munmap, void *at, size_t bytes) {
    heap.live_blocks--;
    return __real_munmap(at, bytes);
}
// NOLINTEND(*-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)
