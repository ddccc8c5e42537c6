/* What differs between operating systems. system_posix.c or system_windows.c defines it. */
#ifndef DGPML_BASE_SYSTEM_SYSTEM_H
#define DGPML_BASE_SYSTEM_SYSTEM_H

#include "base/error.h"
#include "base/system/cgroup.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* Limits on memory, in bytes. Each is infinite if there is none or it is unknown. */
double dgpml_system_machine_memory(void);
double dgpml_system_process_memory(void);
group_limit dgpml_system_group_memory(void);

/* Whether the system would now grant that many more bytes of addresses. None is touched. */
bool dgpml_system_has_room(size_t bytes);

/* Zeroed pages that are placed when they are first written; NULL on failure. */
void *dgpml_system_map(size_t bytes);
void dgpml_system_unmap(void *start, size_t bytes);
void dgpml_system_prefer_huge_pages(void *start, size_t bytes);

/* `bytes` is a multiple of `alignment`. NULL on failure. */
void *dgpml_system_allocate_aligned(size_t alignment, size_t bytes);
void dgpml_system_free_aligned(void *memory);

/* vsnprintf(), with a decimal point whatever the host's locale. */
CHECKED_FORMAT(3, 0)
void dgpml_system_format(char *text, size_t room, const char *format, va_list arguments);

#endif
