/* Memory and locales on Linux, macOS and other POSIX systems. */
#include "base/system/system.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(__APPLE__)
#include <xlocale.h>
#endif

#ifndef MAP_NORESERVE
#define MAP_NORESERVE 0
#endif

double dgpml_system_machine_memory(void) {
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : (double)INFINITY;
}

static double cap_on(int resource) {
    struct rlimit cap;
    const bool capped = getrlimit(resource, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY;
    return capped ? (double)cap.rlim_cur : (double)INFINITY;
}

double dgpml_system_process_memory(void) {
    return fmin(cap_on(RLIMIT_AS), cap_on(RLIMIT_DATA));
}

group_limit dgpml_system_group_memory(void) {
    return dgpml_cgroup_limit("/proc/self/cgroup", "/sys/fs/cgroup");
}

static void *map_with(size_t bytes, int flags) {
    void *start =
        mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

bool dgpml_system_has_room(size_t bytes) {
    void *start = map_with(bytes, MAP_NORESERVE);
    return start && munmap(start, bytes) == 0;
}

void *dgpml_system_map(size_t bytes) {
    return map_with(bytes, 0);
}

void dgpml_system_unmap(void *start, size_t bytes) {
    munmap(start, bytes);
}

void dgpml_system_prefer_huge_pages(void *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
    madvise(start, bytes, MADV_HUGEPAGE);
#else
    (void)start;
    (void)bytes;
#endif
}

void *dgpml_system_allocate_aligned(size_t alignment, size_t bytes) {
    return aligned_alloc(alignment, bytes);
}

void dgpml_system_free_aligned(void *memory) {
    free(memory);
}

void dgpml_system_format(char *text, size_t room, const char *format, va_list arguments) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const locale_t host = plain ? uselocale(plain) : (locale_t)0;
    vsnprintf(text, room, format, arguments);
    if (plain) {
        uselocale(host);
        freelocale(plain);
    }
}
