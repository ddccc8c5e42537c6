/* Memory and locales on Windows. */
#include "base/system/system.h"

#include <locale.h>
#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

double dgpml_system_machine_memory(void) {
    MEMORYSTATUSEX status = {.dwLength = sizeof status};
    return GlobalMemoryStatusEx(&status) ? (double)status.ullTotalPhys : (double)INFINITY;
}

/* Windows does not overcommit, so an allocation past a job's limit fails by itself. */
double dgpml_system_process_memory(void) {
    return INFINITY;
}

group_limit dgpml_system_group_memory(void) {
    return (group_limit){.bytes = INFINITY};
}

bool dgpml_system_has_room(size_t bytes) {
    void *start = dgpml_system_map(bytes);
    return start && VirtualFree(start, 0, MEM_RELEASE);
}

void *dgpml_system_map(size_t bytes) {
    return VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void dgpml_system_unmap(void *start, size_t bytes) {
    (void)bytes;
    VirtualFree(start, 0, MEM_RELEASE);
}

/* Large pages take a privilege that programs do not usually have. */
void dgpml_system_prefer_huge_pages(void *start, size_t bytes) {
    (void)start;
    (void)bytes;
}

void *dgpml_system_allocate_aligned(size_t alignment, size_t bytes) {
    return _aligned_malloc(bytes, alignment);
}

void dgpml_system_free_aligned(void *memory) {
    _aligned_free(memory);
}

/* The old msvcrt.dll has no locale for each thread; there the host's stays in force. */
void dgpml_system_format(char *text, size_t room, const char *format, va_list arguments) {
    const int sharing = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
    char *host = sharing == -1 ? NULL : _strdup(setlocale(LC_NUMERIC, NULL));
    if (host)
        setlocale(LC_NUMERIC, "C");
    vsnprintf(text, room, format, arguments);
    if (host)
        setlocale(LC_NUMERIC, host);
    free(host);
    if (sharing != -1)
        _configthreadlocale(sharing);
}
