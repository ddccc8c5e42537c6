/* Makes the library's calls of the C library fail, one at a time. */
#ifndef DGPML_TESTS_IO_DIVERTED_H
#define DGPML_TESTS_IO_DIVERTED_H

#include <stdbool.h>

typedef enum { NO_MEMORY, FULL_DISK, KILLED } fault;

/* Lets `calls` that are open to this fault succeed, and the next one fail. KILLED ends the
 * process where a full disk would show. */
void arm(fault kind, long calls);

/* Returns whether the fault has struck. */
bool disarm(void);

/* Allocations that have not been freed. */
long live_blocks(void);

#endif
